"""The composite wavelet vocoder (Oguchi and Sagayama, sections 2.3 and 3).

A Gaussian's inverse Fourier transform is a Gabor wavelet (equation 12), so a mixture's is their
sum. One such composite wavelet is placed at each pitch period.
"""

from dataclasses import dataclass

import numpy as np

from engine.constants import FRAME_SAMPLES, SAMPLE_RATE, Floats
from engine.dsp.cepstrum import RADIANS_PER_HZ
from engine.dsp.mixture import Mixture, fit_mixture
from engine.dsp.trajectories import Trajectories, midi_to_hz
from engine.dsp.vocoders.aperiodicity import band_matrix, noise_share
from engine.dsp.vocoders.fast import phasors

COMPONENTS = 40
"""Spread over the mel scale, 28 or so lie under 8 kHz, where the paper has 25."""
JITTER_S = 0.003

_ITERATIONS = 15
_UNVOICED_HZ = 500.0
_CHUNK_FRAMES = 64
_FFT_SIZE = 2048
_CENTRE = _FFT_SIZE // 2
_HZ = np.fft.rfftfreq(_FFT_SIZE, 1.0 / SAMPLE_RATE).astype(np.float32)
_BANDS = band_matrix(_HZ)
_JITTER_BAND_HZ = 375.0
_MOST_INCOHERENCE = 0.993
"""Where the spread of a band's delay reaches about ±3 ms."""


@dataclass(frozen=True, slots=True)
class WaveletForm:
    jitter: bool
    """Whether voiced wavelets stray from the period. Unvoiced ones always do."""
    improved: bool
    """Minimum phase against the buzz, and each band jittered by its own aperiodicity."""


WITHOUT_JITTER = WaveletForm(jitter=False, improved=False)
PAPER = WaveletForm(jitter=True, improved=False)
IMPROVED = WaveletForm(jitter=True, improved=True)


def _pulse_frames(rate_hz: Floats) -> Floats:
    """The times of the periods, in frames, when each frame has its own rate."""
    edges = np.arange(len(rate_hz) + 1) - 0.5
    cycles = np.concatenate([[0.0], np.cumsum(rate_hz * (FRAME_SAMPLES / SAMPLE_RATE))])
    return np.interp(np.arange(np.ceil(cycles[-1])), cycles, edges)


def _minimum_phase(log_magnitude: Floats) -> Floats:
    cepstrum = np.fft.irfft(log_magnitude)
    return 2.0 * np.fft.rfft(cepstrum[:, :_CENTRE], _FFT_SIZE).imag


def _band_jitter(share: Floats, random: np.random.Generator) -> Floats:
    """(pulses, bins) radians. Gaussian phase of variance v leaves exp(-v) of the power periodic."""
    position = _HZ / _JITTER_BAND_HZ
    below = position.astype(np.intp)
    turn = 0.5 * np.pi * (position % 1.0)
    draws = random.standard_normal((len(share), below[-1] + 2), np.float32)
    unit = draws[:, below] * np.cos(turn) + draws[:, below + 1] * np.sin(turn)
    return unit * np.sqrt(-np.log1p(-np.minimum(share, _MOST_INCOHERENCE)))


def _spectra(
    chunk: Trajectories, mixture: Mixture, at: Floats, form: WaveletForm, seed: int
) -> tuple[Floats, Floats, Floats]:
    """For pulses `at` frames of the chunk: magnitude, phase, and jitter in samples."""
    random = np.random.default_rng(seed)
    nearest = np.floor(at + 0.5).astype(np.intp)
    between = np.maximum(1.0 - np.abs(at[:, None] - np.arange(len(chunk))), 0.0).astype(np.float32)
    envelope = mixture.envelope(_HZ)
    envelope += 1e-6 * envelope.max(axis=1, keepdims=True)
    share = noise_share(chunk, _BANDS)
    magnitude = between @ envelope
    phase = np.zeros_like(magnitude)
    if form.improved:
        phase = between @ _minimum_phase(np.log(envelope)) + _band_jitter(share[nearest], random)
        # The whole wavelet strays only by what all the bands have in common.
        aperiodicity = share.min(axis=1) ** 2
    else:
        power = envelope.astype(float) ** 2
        aperiodicity = np.sqrt((share * power).sum(axis=1) / power.sum(axis=1))
    reach = np.where(chunk.voiced, aperiodicity * form.jitter, 1.0) * JITTER_S * SAMPLE_RATE
    return magnitude, phase, reach[nearest] * random.uniform(-1.0, 1.0, len(at))


def place_wavelets(trajectories: Trajectories, mixture: Mixture, form: WaveletForm) -> Floats:
    """At least the samples from the first frame to the last, with `mixture` as the envelope."""
    rate_hz = np.where(trajectories.voiced, midi_to_hz(trajectories.pitch_midi), _UNVOICED_HZ)
    pulses = _pulse_frames(rate_hz.astype(float))
    samples = np.zeros(len(trajectories) * FRAME_SAMPLES + 3 * _FFT_SIZE, np.float32)
    for first in range(0, len(trajectories) - 1, _CHUNK_FRAMES):
        span = slice(first, min(first + _CHUNK_FRAMES + 1, len(trajectories)))
        at = pulses[slice(*np.searchsorted(pulses, [span.start, span.stop - 1]))]
        chunk = trajectories[span]
        magnitude, phase, jitter = _spectra(chunk, mixture[span], at - first, form, seed=first)
        nearest = np.floor(at + 0.5).astype(np.intp)
        # A train of wavelets must carry no DC; the notch ends below the first harmonic.
        notch_hz = np.where(trajectories.voiced[nearest], 0.4 * rate_hz[nearest], 50.0)
        magnitude *= -np.expm1(-((_HZ / notch_hz[:, None].astype(np.float32)) ** 2))
        magnitude *= np.sqrt(SAMPLE_RATE / rate_hz[nearest, None])
        starts, fraction = np.divmod(at * FRAME_SAMPLES + jitter + _CENTRE, 1.0)
        phase -= np.outer(fraction.astype(np.float32), _HZ * RADIANS_PER_HZ)
        wavelets = np.fft.fftshift(np.fft.irfft(phasors(magnitude, phase)), axes=1)
        for start, wavelet in zip(starts.astype(int).tolist(), wavelets, strict=True):
            samples[start : start + _FFT_SIZE] += wavelet
    return samples[_FFT_SIZE:]


def synthesize_wavelets(trajectories: Trajectories, form: WaveletForm = IMPROVED) -> Floats:
    mixture = fit_mixture(trajectories.cepstrum, COMPONENTS, _ITERATIONS)
    return place_wavelets(trajectories, mixture, form)

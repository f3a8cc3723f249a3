"""The live vocoder: one wavetable a frame for the harmonics, and one block a frame of noise.

A frame's table is one period of its minimum-phase response. All tables are read at one running
phase and cross-faded, so high notes cost no more than low ones, and no response is ever cut short.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from engine.constants import FRAME_SAMPLES, SAMPLE_RATE, Floats
from engine.dsp.cepstrum import log_response_at, to_log_spectrum
from engine.dsp.trajectories import Trajectories, midi_to_hz
from engine.dsp.vocoders.aperiodicity import band_matrix, noise_share

_CHUNK_FRAMES = 160
"""Keeps the working arrays in the processor's cache, however long the phrase."""
_HIGHEST_HARMONIC_HZ = 16_000.0
_TABLE_POINTS_PER_CYCLE = 5
"""Of the highest harmonic. The images of linear interpolation then lie under the breath noise."""
_SMALLEST_TABLE = 512
"""A high voice has its strongest harmonics further up the table, and needs more points for each."""
_NOISE_FFT = 512
_NOISE_BINS = _NOISE_FFT // 2 + 1
_NOISE_FRAMES = 8 * _CHUNK_FRAMES

_STEPS = np.arange(FRAME_SAMPLES, dtype=np.float32)
_FADE = np.sin(0.5 * np.pi * _STEPS / FRAME_SAMPLES) ** 2
_PHASE_TERMS = np.array([np.ones_like(_STEPS), _STEPS, _STEPS**2 / (2 * FRAME_SAMPLES)])
_NOISE_WINDOW = np.sqrt(np.concatenate([_FADE, 1.0 - _FADE]))
_NOISE_HZ = np.fft.rfftfreq(_NOISE_FFT, 1.0 / SAMPLE_RATE).astype(np.float32)
# Towards the highest harmonic the aperiodicity rises to 0 dB, so that noise takes over the power.
_NOISE_BANDS = band_matrix(_NOISE_HZ) * np.clip((_HIGHEST_HARMONIC_HZ - _NOISE_HZ) / 2000.0, 0, 1)


def phasors(magnitude: Floats, radians: Floats) -> NDArray[np.complex64]:
    """magnitude × exp(j radians), several times faster than NumPy's complex exponential."""
    result = np.empty(radians.shape, np.complex64)
    result.real = magnitude * np.cos(radians)
    result.imag = magnitude * np.sin(radians)
    return result


@cache
def _white_spectra() -> NDArray[np.complex64]:
    """Random phases at one level: unlike Gaussian noise, each block has the envelope exactly."""
    turns = np.random.default_rng(0).random((_NOISE_FRAMES + 1, _NOISE_BINS), np.float32)
    level = np.full(_NOISE_BINS, np.sqrt(_NOISE_FFT), np.float32)
    level[[0, -1]] = 0.0
    spectra = phasors(level, turns * (2.0 * np.pi))
    spectra[-1] = spectra[0]
    return spectra


def _noise(chunk: Trajectories, share: Floats, first: int) -> Floats:
    """(frames - 1, 240): the noise between each frame and the next."""
    magnitude = np.exp(to_log_spectrum(chunk.cepstrum, _NOISE_BINS)) * np.sqrt(share)
    white = _white_spectra()[first % _NOISE_FRAMES :][: len(chunk)]
    blocks = np.fft.irfft(white * magnitude)[:, : 2 * FRAME_SAMPLES] * _NOISE_WINDOW
    return blocks[:-1, FRAME_SAMPLES:] + blocks[1:, :FRAME_SAMPLES]


def _wavetables(cepstrum: Floats, share: Floats, f0_hz: Floats) -> Floats:
    """(frames, a power of two). One period of each frame."""
    count = max(int(_HIGHEST_HARMONIC_HZ / f0_hz.min()), 1)
    size = max(1 << (_TABLE_POINTS_PER_CYCLE * count - 1).bit_length(), _SMALLEST_TABLE)
    numbers = np.arange(count + 1, dtype=np.float32)
    hz = f0_hz[:, None] * numbers
    response = log_response_at(cepstrum, hz)
    bins = np.minimum(hz * (_NOISE_FFT / SAMPLE_RATE) + 0.5, _NOISE_BINS - 1).astype(np.intp)
    periodic = 1.0 - share.take(bins + _NOISE_BINS * np.arange(len(share))[:, None])
    # Each harmonic carries the power of a band F0 wide.
    magnitude = np.exp(response.real) * np.sqrt(np.abs(periodic) * (f0_hz[:, None] / SAMPLE_RATE))
    magnitude *= size / np.sinc(numbers / size) ** 2  # undoes the droop of linear interpolation
    magnitude[:, 0] = 0.0
    # Padded here, because NumPy transforms several rows at once only when they need no padding.
    spectra = np.zeros((len(hz), size // 2 + 1), np.complex64)
    spectra[:, : count + 1] = phasors(magnitude, response.imag)
    return np.fft.irfft(spectra)


def _harmonics(chunk: Trajectories, share: Floats, f0_hz: Floats, turns: Floats) -> Floats:
    """(frames - 1, 240), given F0 and the phase in turns at each frame."""
    voiced = chunk.voiced
    periods = _wavetables(chunk.cepstrum[voiced], share[voiced], f0_hz[voiced])
    size = periods.shape[1]
    tables = np.zeros((len(chunk), size + 1), np.float32)
    tables[voiced, :-1] = periods
    tables[:, -1] = tables[:, 0]
    step = f0_hz / SAMPLE_RATE
    position = (np.column_stack([turns[:-1], step[:-1], np.diff(step)]) * size) @ _PHASE_TERMS
    below = np.floor(position)
    position -= below
    index = below.astype(np.intp) & (size - 1)
    index += (size + 1) * np.arange(len(index))[:, None]
    flat = tables.ravel()
    # Nothing wraps, but NumPy gathers a third faster in that mode.
    low, high, next_low, next_high = (
        flat[offset:].take(index, mode="wrap") for offset in (0, 1, size + 1, size + 2)
    )
    return _towards(_towards(low, high, position), _towards(next_low, next_high, position), _FADE)


def _towards(start: Floats, end: Floats, share: Floats) -> Floats:
    """Linear interpolation that uses `end` up, and so makes no new array."""
    end -= start
    end *= share
    end += start
    return end


def synthesize_fast(trajectories: Trajectories) -> Floats:
    """The 240 × (frames - 1) samples from the first frame to the last."""
    f0_hz = midi_to_hz(trajectories.pitch_midi).astype(np.float32)
    cycles = (f0_hz[:-1].astype(float) + f0_hz[1:]) * (0.5 * FRAME_SAMPLES / SAMPLE_RATE)
    turns = (np.concatenate([[0.0], np.cumsum(cycles)]) % 1.0).astype(np.float32)
    samples = np.empty((len(trajectories) - 1, FRAME_SAMPLES), np.float32)
    for first in range(0, len(samples), _CHUNK_FRAMES):
        span = slice(first, first + _CHUNK_FRAMES + 1)
        chunk = trajectories[span]
        share = noise_share(chunk, _NOISE_BANDS)
        block = _noise(chunk, share, first)
        if chunk.voiced.any():
            block += _harmonics(chunk, share, f0_hz[span], turns[span])
        samples[first : first + _CHUNK_FRAMES] = block
    return samples.ravel()

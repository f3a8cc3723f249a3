"""Samples to trajectories: pitch, envelope, and WORLD's aperiodicity."""

from dataclasses import dataclass

import numpy as np
import scipy.fft

from engine.constants import FRAME_S, FRAME_SAMPLES, SAMPLE_RATE, Floats
from engine.dsp.cepstrum import from_log_spectrum
from engine.dsp.envelope import LOWEST_HZ, envelope
from engine.dsp.pitch import track_pitch
from engine.dsp.trajectories import APERIODICITY_BANDS_HZ, CEPSTRUM_SIZE, Trajectories, hz_to_midi

ANALYSIS_VERSION = 3
"""Raised whenever `analyse` gives other numbers, so that cached features are computed again."""

_UNVOICED_WINDOW_HZ = 500.0
_NOISE_FLOOR = 2e-11
"""A little under 16-bit rounding: an empty band must not make the cepstrum ring."""
_APERIODICITY_STEP, _SAMPLING_STEP = 3, 11
"""D4C costs more than all the rest together, and its result moves slowly."""
_MOST_SAMPLES = 40
_CHUNK_FRAMES = 64
"""Keeps the working arrays in the processor's cache."""
_PITCH_OF_SILENCE_MIDI = 57.0


def _without_rumble(samples: Floats) -> Floats:
    """Removes DC and what lies below any voice, with zero phase."""
    length = scipy.fft.next_fast_len(len(samples) + SAMPLE_RATE // 10, real=True)
    spectrum = scipy.fft.rfft(samples.astype(np.float32), length)
    hz = np.arange(int(60.0 * length / SAMPLE_RATE)) * SAMPLE_RATE / length
    spectrum[: len(hz)] *= np.sin(0.5 * np.pi * np.clip((hz - 30.0) / 30.0, 0.0, 1.0)) ** 2
    return scipy.fft.irfft(spectrum, length)[: len(samples)]


def _cepstrum(signal: Floats, f0_hz: Floats) -> Floats:
    window_hz = np.where(f0_hz > 0, np.maximum(f0_hz, LOWEST_HZ), _UNVOICED_WINDOW_HZ)
    cepstrum = np.empty((len(f0_hz), CEPSTRUM_SIZE), np.float32)
    for first in range(0, len(f0_hz), _CHUNK_FRAMES):
        span = slice(first, first + _CHUNK_FRAMES)
        power = envelope(signal, first, window_hz[span])
        cepstrum[span] = from_log_spectrum(0.5 * np.log(power + _NOISE_FLOOR), CEPSTRUM_SIZE)
    return cepstrum


def _aperiodicity_db(signal: Floats, f0_hz: Floats, sampled: bool) -> Floats:
    import pyworld

    voiced = f0_hz > 0
    bands = np.zeros((len(f0_hz), len(APERIODICITY_BANDS_HZ)), np.float32)
    inside = np.pad(voiced, 1)
    edge = ~(inside[:-2] & inside[2:])
    measured = np.flatnonzero(voiced & (edge | (np.arange(len(f0_hz)) % _APERIODICITY_STEP == 0)))
    if sampled:
        measured = np.flatnonzero(voiced)[:: max(_SAMPLING_STEP, voiced.sum() // _MOST_SAMPLES)]
    if len(measured):
        # With 16 points D4C's bins fall every 3 kHz, on its own bands. The tracker decides voicing.
        ratio = pyworld.d4c(
            signal, f0_hz[measured], measured * FRAME_S, SAMPLE_RATE, threshold=0.0, fft_size=16
        )[:, 1 : 1 + bands.shape[1]]
        level_db = 20.0 * np.log10(np.clip(np.nan_to_num(ratio, nan=1.0), 1e-3, 1.0))
        for band, column in zip(bands.T, level_db.T, strict=True):
            band[voiced] = np.interp(np.flatnonzero(voiced), measured, column)
    return bands


def continuous_pitch(f0_hz: Floats) -> Floats:
    """In MIDI keys, with straight lines where there is no voice."""
    voiced = np.flatnonzero(f0_hz)
    if not len(voiced):
        return np.full(len(f0_hz), _PITCH_OF_SILENCE_MIDI)
    return np.interp(np.arange(len(f0_hz)), voiced, hz_to_midi(f0_hz[voiced]))


@dataclass(frozen=True, eq=False)
class Tracked:
    """The first step of `analyse`, for those who need no aperiodicity."""

    signal: Floats
    """Whole frames of float64, without rumble."""
    f0_hz: Floats
    """(frames,): 0 where there is no voice."""

    def cepstrum(self) -> Floats:
        return _cepstrum(self.signal, self.f0_hz)


def track(samples: Floats, *, singing: bool) -> Tracked:
    frames = max(-(-len(samples) // FRAME_SAMPLES), 1)
    padded = np.pad(np.nan_to_num(samples), (0, frames * FRAME_SAMPLES - len(samples)))
    clean = _without_rumble(padded)
    return Tracked(clean.astype(float), track_pitch(clean, frames, singing=singing).astype(float))


def analyse(samples: Floats, *, singing: bool, sampled: bool = False) -> Trajectories:
    """Analyses mono 48 kHz samples into ceil(samples / 240) frames, at least one, of float32.

    Aperiodicity is 0 dB in unvoiced frames. If `sampled`, it is measured only often enough to give
    its mean. WORLD holds the GIL meanwhile.
    """
    tracked = track(samples, singing=singing)
    return Trajectories(
        tracked.cepstrum(),
        _aperiodicity_db(tracked.signal, tracked.f0_hz, sampled),
        continuous_pitch(tracked.f0_hz).astype(np.float32),
        tracked.f0_hz > 0,
    )

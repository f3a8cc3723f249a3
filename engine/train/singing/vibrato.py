"""Measures the vibrato of a long note."""

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.voices.singing.tones import smoothed

_RATES_HZ = np.arange(4.0, 8.01, 0.1)
_ONSETS = np.arange(0.0, 0.61, 0.1)
_SHORTEST_S = 0.35
_TREND_DEGREE = 2
_BAND_HZ = (2.5, 3.8, 7.5, 9.5)
_TREND_FRAMES = 44
_ATTACK_FRAMES = (16, 40)
_RELEASE_FRAMES = 14
_WIDEST_SEMITONES = 2.5


def trace_vibrato(semitones: Floats) -> tuple[Floats, Floats, Floats]:
    """A vowel's vibrato, with its depth and its rate in Hz at each frame, by the analytic signal.

    The swings of the attack are no part of it. The rates add up to its phase, from 0.
    """
    frames = np.arange(len(semitones))
    attack, release = np.interp(frames, _ATTACK_FRAMES, (0, 1)), frames[::-1] / _RELEASE_FRAMES
    window = np.sin(np.pi / 2 * np.minimum(attack, release)) ** 2
    trend = smoothed(window * semitones, _TREND_FRAMES) / (smoothed(window, _TREND_FRAMES) + 1e-6)
    wobble = window * np.clip(semitones - trend, -_WIDEST_SEMITONES, _WIDEST_SEMITONES)
    hz = np.fft.fftfreq(len(frames) + round(1 / FRAME_S), FRAME_S)
    band = np.interp(hz, _BAND_HZ, (0, 2, 2, 0))
    analytic = np.fft.ifft(np.fft.fft(wobble, len(hz)) * band)[: len(frames)]
    turns = np.unwrap(np.angle(analytic)) / (2 * np.pi) + 0.25
    rate_hz = np.clip(np.gradient(turns) / FRAME_S, _BAND_HZ[0], _BAND_HZ[-1])
    depth = np.sqrt(window) * np.abs(analytic)
    # The silent frames of the attack take up whatever puts the strongest swing in phase.
    lag = (turns - np.cumsum(rate_hz) * FRAME_S)[depth.argmax()]
    rate_hz[: _ATTACK_FRAMES[0]] += ((lag + 0.5) % 1 - 0.5) / (_ATTACK_FRAMES[0] * FRAME_S)
    return np.sqrt(window) * analytic.real, depth, rate_hz


def measure_vibrato(pitch_midi: Floats) -> tuple[float, float, float] | None:
    """Depth in cents, rate in Hz and onset as a share, of the sinusoid that explains the most.

    None for a stretch too short to hold two cycles.
    """
    times_s = FRAME_S * np.arange(len(pitch_midi))
    best: tuple[float, tuple[float, float, float] | None] = (-1.0, None)
    for onset in _ONSETS:
        first = round(onset * len(times_s))
        if (len(times_s) - first) * FRAME_S < _SHORTEST_S:
            break
        times, pitch = times_s[first:], pitch_midi[first:]
        wobble = pitch - np.polynomial.Polynomial.fit(times, pitch, _TREND_DEGREE)(times)
        # The glides into and out of a note are not vibrato, and must not outweigh it.
        wobble = np.clip(wobble, *np.array([-3, 3]) * np.median(np.abs(wobble)))
        depths = 2 * np.abs(np.exp(2j * np.pi * np.outer(_RATES_HZ, times)) @ wobble) / len(times)
        explained = float(depths.max() ** 2 * len(times))
        if explained > best[0]:
            best = (
                explained,
                (100 * float(depths.max()), float(_RATES_HZ[depths.argmax()]), float(onset)),
            )
    return best[1]

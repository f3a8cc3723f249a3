"""Measures the vibrato of a long note."""

import numpy as np

from engine.constants import FRAME_S, Floats

_RATES_HZ = np.arange(4.0, 8.01, 0.1)
_ONSETS = np.arange(0.0, 0.61, 0.1)
_SHORTEST_S = 0.35
_TREND_DEGREE = 2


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

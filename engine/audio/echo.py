"""Measures a round trip from the speakers to the microphone with sweeps."""

import numpy as np

from engine.audio.mixer import Clip
from engine.constants import SAMPLE_RATE, Floats

EARLIEST_S, LATEST_S = -0.2, 0.6
"""The delays that can be measured. A device may overstate its latency."""
_STARTS_S = (0.5, 1.4, 2.3, 3.2, 4.1)
LENGTH_S = _STARTS_S[-1] + LATEST_S + 0.3
_SWEEP_S, _LOW_HZ, _HIGH_HZ = 0.08, 400.0, 6000.0
_LEAST_PROMINENCE = 8.0
"""Of the match over its root mean square. Noise alone reaches about 4.5."""
_AGREEMENT_S = 0.002


def _sweep() -> Floats:
    time_s = np.arange(round(_SWEEP_S * SAMPLE_RATE)) / SAMPLE_RATE
    cycles = time_s * (_LOW_HZ + (_HIGH_HZ - _LOW_HZ) * time_s / (2 * _SWEEP_S))
    return (0.3 * np.hanning(len(time_s)) * np.sin(2 * np.pi * cycles)).astype(np.float32)


def sweeps() -> tuple[Clip, ...]:
    return tuple(Clip.at(start_s, _sweep()) for start_s in _STARTS_S)


def echo_delay_s(heard: Floats) -> float | None:
    """How late `sweeps` are in a recording that starts at their time 0. None unless most agree."""
    sweep, delays_s = _sweep(), []
    for start_s in _STARTS_S:
        first, last = (round((start_s + s) * SAMPLE_RATE) for s in (EARLIEST_S, LATEST_S))
        size = last - first + len(sweep)
        spectrum = np.fft.rfft(heard[first : first + size], size) * np.fft.rfft(sweep, size).conj()
        match = np.abs(np.fft.irfft(spectrum, size)[: last - first])
        if match.max() > _LEAST_PROMINENCE * np.sqrt(np.mean(match**2)):
            delays_s.append(EARLIEST_S + int(match.argmax()) / SAMPLE_RATE)
    for delay_s in delays_s:
        if 2 * sum(abs(other - delay_s) < _AGREEMENT_S for other in delays_s) > len(_STARTS_S):
            return delay_s
    return None

"""When a stream's frames meet the air, on a clock that all processes share."""

import math
import time
from collections import deque

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from engine.constants import SAMPLE_RATE

_MOST_READINGS = 1 << 15
_POOLED_READINGS = 25


def now_s() -> float:
    return time.perf_counter()


class StreamClock:
    """Many readings are pooled, since a process may be held up in the middle of one."""

    def __init__(self) -> None:
        self._readings: deque[tuple[int, float]] = deque(maxlen=_MOST_READINGS)

    def note(self, frame: int, at_s: float) -> None:
        self._readings.append((frame, at_s - frame / SAMPLE_RATE))

    def origin_s(self, since_frame: float = -math.inf) -> float | None:
        """The time of frame 0, by the readings from that frame on. None if there are none."""
        origins_s = [origin_s for frame, origin_s in self._readings if frame >= since_frame]
        return float(np.median(origins_s)) if origins_s else None

    def lost_s(self) -> float:
        """The most time that passed without frames. A reading may be late, but is never early."""
        origins_s = np.array([origin_s for _, origin_s in self._readings])
        if len(origins_s) < 2 * _POOLED_READINGS:
            return 0.0
        before_s = sliding_window_view(origins_s, _POOLED_READINGS).min(axis=1)
        ever_after_s = np.minimum.accumulate(before_s[::-1])[::-1]
        return float(np.max(ever_after_s[_POOLED_READINGS:] - before_s[:-_POOLED_READINGS]))

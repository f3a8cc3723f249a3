"""The outline of a waveform, at any zoom in time that does not grow with its length."""

import numpy as np

from engine.constants import SAMPLE_RATE, Floats

_BIN_FRAMES = 256


class Peaks:
    def __init__(self, samples: Floats) -> None:
        """`samples` is (n,) or (n, channels) at 48 kHz."""
        self._channels = samples.shape[1] if samples.ndim == 2 else 1
        self._flat = samples.reshape(-1)
        starts = np.arange(0, len(self._flat), _BIN_FRAMES * self._channels)
        self._lows = np.minimum.reduceat(self._flat, starts)
        self._highs = np.maximum.reduceat(self._flat, starts)

    def between(self, start_s: float, end_s: float, columns: int) -> tuple[Floats, Floats]:
        """(lows, highs), each (columns,). Zero outside the sound."""
        frames = np.linspace(start_s, end_s, columns + 1) * SAMPLE_RATE
        if (end_s - start_s) * SAMPLE_RATE >= _BIN_FRAMES * columns:
            lows, highs, edges = self._lows, self._highs, np.floor(frames / _BIN_FRAMES)
        else:
            lows, highs, edges = self._flat, self._flat, np.floor(frames) * self._channels
        inside = np.flatnonzero((edges[1:] > 0) & (edges[:-1] < len(lows)))
        outline = np.zeros((2, columns), np.float32)
        if len(inside) and len(lows):
            starts = np.maximum(edges[inside], 0).astype(int)
            end = max(int(edges[inside[-1] + 1]), starts[-1] + 1)
            outline[0, inside] = np.minimum.reduceat(lows[:end], starts)
            outline[1, inside] = np.maximum.reduceat(highs[:end], starts)
        return outline[0], outline[1]

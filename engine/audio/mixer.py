"""Sums clips into stereo."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from engine.audio.levels import soft_limit
from engine.constants import SAMPLE_RATE, Floats


@dataclass(frozen=True, eq=False)
class Clip:
    """Sound at a place in time. A frame, in this package, is one sample of every channel."""

    start_frame: int
    samples: Floats
    """(n,), (n, 1) or (n, 2) at 48 kHz."""
    gains: tuple[float, float] = (1.0, 1.0)

    @classmethod
    def at(cls, start_s: float, samples: Floats, gains: tuple[float, float] = (1.0, 1.0)) -> "Clip":
        return cls(round(start_s * SAMPLE_RATE), samples, gains)

    @property
    def end_frame(self) -> int:
        return self.start_frame + len(self.samples)


def mix(clips: Iterable[Clip], start_frame: int, count: int, channels: int = 2) -> Floats:
    """(count, channels) float32, limited: the clips from `start_frame` on. Mono is the left."""
    block = np.zeros((count, channels), np.float32)
    for clip in clips:
        first, last = max(clip.start_frame, start_frame), min(clip.end_frame, start_frame + count)
        if first < last:
            part = clip.samples[first - clip.start_frame : last - clip.start_frame]
            columns = part.reshape(len(part), -1).T
            for channel in range(channels):  # NumPy broadcasts slowly along so short an axis
                sound = columns[channel % len(columns)] * clip.gains[channel]
                block[first - start_frame : last - start_frame, channel] += sound
    return soft_limit(block)

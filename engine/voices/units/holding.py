"""Keeps a held vowel alive with the small movements of the bank's own long vowels."""

from functools import lru_cache

import numpy as np

from engine.constants import Floats
from engine.voices.units.samples import Samples

_UNSETTLED_FRAMES, _FADE_FRAMES = 16, 6
_MOST_STRETCHES = 24
_USUAL_RATIO = 1.5
"""A stretch that moves more than this times the median has a slip or the next sound in it."""


def _movement(frames: Floats) -> Floats:
    """About their trend, with ends that fade by equal power."""
    times = np.linspace(-1, 1, len(frames))
    basis = np.column_stack([np.ones(len(frames)), times])
    movement = frames - basis @ np.linalg.lstsq(basis, frames, rcond=None)[0]
    depth = np.minimum(np.arange(len(frames)), np.arange(len(frames))[::-1]) + 0.5
    return movement * np.sin(np.pi / 2 * np.minimum(depth / _FADE_FRAMES, 1))[:, None]


@lru_cache(maxsize=48)
def _movements(samples: Samples, vowel: str) -> list[Floats]:
    rows = samples.spans[samples.units_by_name.get((vowel,), []), 0]
    starts, ends = samples.edges[rows] + _UNSETTLED_FRAMES, samples.edges[rows + 1]
    longest = np.argsort(starts - ends, kind="stable")[:_MOST_STRETCHES]
    found = [
        _movement(samples.frames[start:end].astype(float))
        for start, end in zip(starts[longest], ends[longest], strict=True)
        if end - start > 2 * _FADE_FRAMES
    ]
    sizes = [each[:, 1:20].std() for each in found]
    return [
        e for e, size in zip(found, sizes, strict=True) if size <= _USUAL_RATIO * np.median(sizes)
    ]


def held_movement(samples: Samples, vowel: str, count: int) -> Floats:
    """(count, columns), around zero. Stretches come in no order, forwards or backwards, and
    either way up, so that nothing recurs at a steady interval."""
    movements, random = _movements(samples, vowel), np.random.default_rng(count)
    total, at = np.zeros((count, samples.frames.shape[1])), 0
    while movements and at < count:
        piece = movements[random.integers(len(movements))][:: random.choice([1, -1])]
        total[at : at + len(piece)] += random.choice([1, -1]) * piece[: count - at]
        at += len(piece) - _FADE_FRAMES
    return total

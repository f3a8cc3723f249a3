"""Lets the timbre of a long vowel drift from state to state, where it would step."""

import numpy as np

from engine.constants import Floats, Ints
from engine.japanese.syllables import SINGABLE, Line

_UNTOUCHED_FRAMES = 10
"""At each end of a vowel, where quick movement belongs."""
_WIDENING = 0.7
_WIDEST_FRAMES = 40


def smooth_sustains(cepstrum: Floats, line: Line, edges: Ints) -> Floats:
    """A moving average that widens with the distance from the vowel's nearer end.

    Parameter generation joins two states in a few frames however long they are held.
    """
    smoothed = cepstrum.copy()
    for name, start, end in zip(line.phonemes, edges.tolist(), edges[1:].tolist(), strict=False):
        if name in SINGABLE and end - start > 4 * _UNTOUCHED_FRAMES:
            frames = np.arange(end - start)
            depth = np.minimum(frames, frames[::-1]) - _UNTOUCHED_FRAMES
            reach = np.clip(_WIDENING * depth, 0, _WIDEST_FRAMES).astype(int)
            sums = np.zeros((len(frames) + 1, cepstrum.shape[1]))
            np.cumsum(cepstrum[start:end], axis=0, out=sums[1:])
            totals = sums[frames + reach + 1] - sums[frames - reach]
            smoothed[start:end] = totals / (2 * reach + 1)[:, None]
    return smoothed

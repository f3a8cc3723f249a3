"""A user's curves, from their anchors onto the frames."""

from collections.abc import Sequence

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.score.edits import Curve
from engine.synth.performance import Anchor

FADE_S = 0.04
"""How far past a free end a curve takes to fade into the voice's own value."""


def evaluate_curves(
    curves: Sequence[tuple[Curve, ...]],
    anchors: Sequence[Anchor],
    times_s: Floats,
    own: Floats | None = None,
) -> Floats:
    """The value at each time of the curves that lie on each anchor.

    Without `own`, the values are as stored, and 0 where there is no curve. With `own`, the voice's
    pitch, they are cents from each anchor's reference and the result is a pitch: `own` where there
    is no curve. Where curves overlap, the later one counts.
    """
    change = np.zeros(len(times_s))
    covered = np.zeros(len(times_s), bool)
    for anchor, pieces in zip(anchors, curves, strict=True):
        for piece in filter(None, pieces):
            positions, values = np.array(piece, float).T
            points_s = anchor.start_s + positions * (anchor.end_s - anchor.start_s)
            reach_s = (points_s[0] - FRAME_S / 2, points_s[-1] + FRAME_S / 2)
            inside = slice(*np.searchsorted(times_s, reach_s))
            change[inside] = np.interp(times_s[inside], points_s, values)
            if own is not None:
                change[inside] = anchor.reference_midi + change[inside] / 100 - own[inside]
            covered[inside] = True
    if covered.any():
        change = _fade_outwards(change, np.flatnonzero(covered), times_s)
    return change if own is None else own + change


def _fade_outwards(change: Floats, covered: np.ndarray, times_s: Floats) -> Floats:
    """Outside the covered frames, the nearest change on each side dies away as a raised cosine.

    In a gap shorter than the fade the two sides cross-fade instead, so they meet without a dip.
    """
    frames = np.arange(len(change))
    following = np.searchsorted(covered, frames)
    after = covered[np.minimum(following, len(covered) - 1)]
    before = covered[np.maximum(following - 1, 0)]
    since_s = np.where(before < frames, times_s - times_s[before], np.inf)
    until_s = np.where(after >= frames, times_s[after] - times_s, np.inf)
    fade_s = np.minimum(since_s + until_s, FADE_S)

    def share(distance_s: Floats) -> Floats:
        return 0.5 + 0.5 * np.cos(np.pi * np.minimum(distance_s / fade_s, 1))

    return share(since_s) * change[before] + share(until_s) * change[after]

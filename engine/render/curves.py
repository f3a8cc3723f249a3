"""A user's curves, from their anchors onto the frames."""

from collections.abc import Sequence

import numpy as np

from engine.constants import FRAME_S, Floats, Ints
from engine.project.edits import FADE_S, Curve, Edits
from engine.render.joins import Piece, handed_over, joins, placed
from engine.voices.performance import Anchor, Performance

_SEAM_FRAMES = 5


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
    return _evaluate(placed(curves, anchors), times_s, own)


def _evaluate(pieces: Sequence[Piece], times_s: Floats, own: Floats | None = None) -> Floats:
    target = np.zeros(len(times_s))
    owners = np.full(len(times_s), -1)

    def values(piece: Piece) -> Floats:
        return piece.values if own is None else piece.anchor.reference_midi + piece.values / 100

    def lay(points_s: Floats, line: Floats, owner: int) -> None:
        reach_s = (points_s[0] - FRAME_S / 2, points_s[-1] + FRAME_S / 2)
        inside = slice(*np.searchsorted(times_s, reach_s))
        target[inside], owners[inside] = np.interp(times_s[inside], points_s, line), owner

    for gap in joins(pieces, from_key=own is not None):
        if gap.outlasts_fade:
            ends = np.array([values(gap.before)[-1], values(gap.after)[0]])
            lay(np.array(gap.ends_s), ends, gap.before.owner)
    for piece in pieces:
        lay(piece.times_s, values(piece), piece.owner)
    base = np.zeros(len(times_s)) if own is None else own
    covered = np.flatnonzero(owners >= 0)
    if not len(covered):
        return base
    return base + _fade_outwards(_blend_seams(target, owners) - base, covered, times_s)


def edited_pitch(performance: Performance, edits: Sequence[Edits]) -> Floats:
    """The voice's pitch with what is drawn and shifted on each of its anchors."""
    anchors, times_s = performance.anchors, performance.times_s
    own = performance.trajectories.pitch_midi
    drawn = placed([each.pitch_drawn for each in edits], anchors)
    shifts = handed_over(placed([each.pitch_shift for each in edits], anchors), drawn)
    return _evaluate(drawn, times_s, own) + _evaluate(shifts, times_s) / 100


def _blend_seams(target: Floats, owners: Ints) -> Floats:
    """Two pieces of one stroke part when one of their notes is transposed: the step is spread."""
    blended = target.copy()
    steps, joined = np.diff(target), (owners[:-1] >= 0) & (owners[1:] >= 0)
    slopes = np.pad(np.where(joined, steps, 0), 1)
    for at in np.flatnonzero(joined & (np.diff(owners) != 0)).tolist():
        jump = steps[at] - np.median([slopes[at], steps[at], slopes[at + 2]])
        near = np.arange(max(at - _SEAM_FRAMES + 1, 0), min(at + _SEAM_FRAMES + 1, len(target)))
        glide = 0.5 + 0.5 * np.sin(np.pi / 2 * (near - at - 0.5) / _SEAM_FRAMES)
        blended[near] += jump * (glide - (near > at))
    return blended


def _fade_outwards(change: Floats, covered: Ints, times_s: Floats) -> Floats:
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

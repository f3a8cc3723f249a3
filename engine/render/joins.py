"""Which gaps between the pieces of a curve are part of one line.

Pieces are stored in shares of their anchors, so a gap too short to hear opens when the tempo slows
or a note grows. The editor therefore stores a continuous line as pieces that touch, and doubles the
point at an end that is meant to be free. A gap with neither mark is judged by its size: projects of
version 1 have a margin of `FADE_S`, at a tempo that they do not record, around each redrawn part.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

import numpy as np

from engine.constants import Floats
from engine.project.edits import FADE_S, Curve
from engine.voices.performance import Anchor

_SAME_S = 2e-4
_MARGIN_S = 2.5 * FADE_S
_MARGIN_SHARE = 0.06
"""Of its anchor: a margin on a note that lasted two thirds of a second."""
_TWIN_SHARE = 0.17
"""Likewise for a quarter of a second. Redrawing leaves two margins of just the same length."""


@dataclass(frozen=True, eq=False)
class Piece:
    owner: int
    anchor: Anchor
    times_s: Floats
    values: Floats
    """As stored."""
    free_start: bool
    free_end: bool


@dataclass(frozen=True)
class Gap:
    before: Piece
    after: Piece

    @property
    def ends_s(self) -> tuple[float, float]:
        return self.before.times_s[-1], self.after.times_s[0]

    @property
    def length_s(self) -> float:
        return self.after.times_s[0] - self.before.times_s[-1]

    @property
    def outlasts_fade(self) -> bool:
        return self.length_s > FADE_S + _SAME_S

    @property
    def meant(self) -> bool:
        return self.before.free_end or self.after.free_start


def placed(curves: Sequence[tuple[Curve, ...]], anchors: Sequence[Anchor]) -> list[Piece]:
    """The pieces of each anchor in turn."""
    pieces = []
    for owner, (anchor, stored) in enumerate(zip(anchors, curves, strict=True)):
        for curve in filter(None, stored):
            positions, values = np.array(curve, float).T
            times_s = anchor.start_s + positions * (anchor.end_s - anchor.start_s)
            free = curve[:1] == curve[1:2], curve[-1:] == curve[-2:-1]
            pieces.append(Piece(owner, anchor, times_s, values, *free))
    return pieces


def joins(pieces: Sequence[Piece], *, from_key: bool) -> list[Gap]:
    """The gaps that the line runs across."""
    cuts = [gap for gap in _seams(pieces) if not gap.meant and _is_cut(gap, from_key)]
    margins = _margins([gap for gap in _gaps(pieces) if not gap.meant])
    return list(dict.fromkeys([*cuts, *margins]))


def handed_over(shifts: Sequence[Piece], drawn: Sequence[Piece]) -> list[Piece]:
    """A shift that ends a margin away from a drawn line keeps just one fade away from it.

    Then the one fades out as the other fades in.
    """
    moved = {piece: piece for piece in shifts}
    gaps = _gaps([*shifts, *drawn])
    mixed = [gap for gap in gaps if (gap.before in moved) != (gap.after in moved) and not gap.meant]
    for gap in _margins(mixed):
        if abs(gap.length_s - FADE_S) < _SAME_S:
            continue
        start_s, end_s = gap.ends_s
        if gap.before in moved:
            piece = moved[gap.before]
            moved[gap.before] = _spanning(piece, piece.times_s[0], end_s - FADE_S)
        else:
            piece = moved[gap.after]
            moved[gap.after] = _spanning(piece, start_s + FADE_S, piece.times_s[-1])
    return list(moved.values())


def _spanning(piece: Piece, start_s: float, end_s: float) -> Piece:
    if start_s >= end_s:
        return piece
    inner_s = piece.times_s[(start_s < piece.times_s) & (piece.times_s < end_s)]
    times_s = np.array([start_s, *inner_s, end_s])
    return replace(piece, times_s=times_s, values=np.interp(times_s, piece.times_s, piece.values))


def _gaps(pieces: Sequence[Piece]) -> Iterator[Gap]:
    furthest = None
    for piece in sorted(pieces, key=lambda piece: piece.times_s[0]):
        if furthest and piece.times_s[0] - furthest.times_s[-1] > _SAME_S:
            yield Gap(furthest, piece)
        if not furthest or piece.times_s[-1] > furthest.times_s[-1]:
            furthest = piece


def _seams(pieces: Sequence[Piece]) -> Iterator[Gap]:
    """From each anchor's last piece to the next one's first, whatever else hangs over them."""
    groups = [list(group) for _, group in groupby(pieces, lambda piece: piece.owner)]
    for earlier, later in pairwise(groups):
        last = max(earlier, key=lambda piece: piece.times_s[-1])
        gap = Gap(last, min(later, key=lambda piece: piece.times_s[0]))
        if gap.length_s > _SAME_S:
            yield gap


def _margins(gaps: Sequence[Gap]) -> list[Gap]:
    lengths_s = np.sort([gap.length_s for gap in gaps])

    def is_margin(gap: Gap) -> bool:
        low, high = np.searchsorted(lengths_s, (gap.length_s - _SAME_S, gap.length_s + _SAME_S))
        anchor_s = max(each.anchor.end_s - each.anchor.start_s for each in (gap.before, gap.after))
        share = _TWIN_SHARE if high - low > 1 else _MARGIN_SHARE
        return gap.length_s <= max(_MARGIN_S, share * anchor_s)

    return list(filter(is_margin, gaps))


def _is_cut(gap: Gap, from_key: bool) -> bool:
    """Whether one line was cut here, between two anchors that have since moved apart."""
    before, after = gap.before, gap.after
    step = after.values[0] - before.values[-1]
    if from_key:
        step = (step + 50) % 100 - 50  # each is measured from its own key
    return (
        after.owner == before.owner + 1
        and before.times_s[-1] > before.anchor.end_s - _SAME_S
        and after.times_s[0] < after.anchor.start_s + _SAME_S
        and abs(step) < 0.002
    )

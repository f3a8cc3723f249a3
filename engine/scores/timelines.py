"""Curves over a whole part, as other programs keep them, to and from edits on its notes."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from operator import itemgetter

from engine.messages import Message
from engine.project.edits import CURVES, Curve, CurveKind, with_pieces
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.tempo import TempoMap
from engine.scores.draft import Part, Timeline
from engine.storage.limits import MAX_NOTES
from engine.storage.reading import check_count

# A consonant sounds before its note and a release after it, so curves reach into a rest.
_REACH_TICKS = TICKS_PER_QUARTER // 2
_RAMP_TICKS = TICKS_PER_QUARTER // 16
_tick = itemgetter(0)


def value_at(line: Timeline, tick: float) -> float:
    """Past either end, the value of that end."""
    after = bisect_right(line, tick, key=_tick)
    if after in (0, len(line)):
        return line[max(after - 1, 0)][1]
    (start, low), (end, high) = line[after - 1], line[after]
    return low + (high - low) * (tick - start) / (end - start)


def key_of_log_f0(log_f0: float) -> float:
    return 69 + 12 * (log_f0 - math.log(440)) / math.log(2)


def summed(lines: Iterable[Timeline]) -> Timeline:
    lines = list(filter(None, lines))
    ticks = sorted({tick for line in lines for tick, _ in line})
    return [(tick, sum(value_at(line, tick) for line in lines)) for tick in ticks]


def held_steps(steps: Timeline, end_tick: float) -> Timeline:
    """A controller's values, each of which holds until the next."""
    line: Timeline = []
    for tick, value in steps:
        if line and tick - 1 > line[-1][0]:
            line.append((tick - 1, line[-1][1]))
        line.append((tick, value))
    return [*line, (max(end_tick, line[-1][0]), line[-1][1])] if line else []


def simplified(line: Timeline, tolerance: float) -> Timeline:
    """Without the points that a straight line would pass within `tolerance` of. One pass."""
    kept, low, high = line[:1], -float("inf"), float("inf")
    for previous, (tick, value) in pairwise(line):
        span = tick - kept[-1][0]
        if span <= 0 or not low <= (value - kept[-1][1]) / span <= high:
            if previous is not kept[-1]:
                kept.append(previous)
            span, low, high = tick - previous[0], -float("inf"), float("inf")
        if span > 0:
            low = max(low, (value - tolerance - kept[-1][1]) / span)
            high = min(high, (value + tolerance - kept[-1][1]) / span)
    return kept + line[-1:] if len(line) > 1 else kept


def _shares(notes: Sequence[Note]) -> list[tuple[float, float]]:
    """The ticks that each note's curves cover."""
    middles = [(note.end_tick + following.start_tick) / 2 for note, following in pairwise(notes)]
    bounds = pairwise([-float("inf"), *middles, float("inf")])
    return [
        (max(low, note.start_tick - _REACH_TICKS), min(high, note.end_tick + _REACH_TICKS))
        for note, (low, high) in zip(notes, bounds, strict=True)
    ]


def _with_levels(
    lines: list[Timeline], levels: list[float], shares: list[tuple[float, float]]
) -> Timeline:
    """The lines, which are 0 where they give nothing, plus a level over each share."""
    steps: Timeline = []
    for level, (start, end) in zip(levels, shares, strict=True):
        if steps and steps[-1][0] == start:
            steps[-1] = max(start - _RAMP_TICKS, (steps[-2][0] + start) / 2), steps[-1][1]
        steps += [(start, level), (end, level)]
    edges = [(tick, 0.0) for line in lines if line for tick in (line[0][0] - 1, line[-1][0] + 1)]
    return summed([steps, sorted([*edges, *(p for line in lines for p in line)], key=_tick)])


def _pieces(line: Timeline, shares: list[tuple[float, float]]) -> Iterator[tuple[int, Timeline]]:
    first = bisect_right(shares, line[0][0], key=itemgetter(1))
    for index in range(first, bisect_left(shares, line[-1][0], key=_tick)):
        start, end = max(shares[index][0], line[0][0]), min(shares[index][1], line[-1][0])
        inner = line[bisect_right(line, start, key=_tick) : bisect_left(line, end, key=_tick)]
        if start < end:
            yield index, [(start, value_at(line, start)), *inner, (end, value_at(line, end))]


def _curve(piece: Timeline, kind: CurveKind, note: Note, tempo_map: TempoMap) -> Curve:
    start_s = tempo_map.seconds(note.start_tick)
    length_s = tempo_map.seconds(note.end_tick) - start_s

    def stored(value: float) -> float:
        value = 100 * (value - note.key) if kind.from_key else value
        return round(min(max(value, -kind.import_limit), kind.import_limit), kind.import_decimals)

    return tuple(
        (round((tempo_map.seconds(tick) - start_s) / length_s, 6), stored(value))
        for tick, value in piece
    )


def with_curves(notes: Sequence[Note], part: Part, tempo_map: TempoMap) -> list[Note]:
    """Cuts the part's curves into a piece on each note. The notes must not overlap."""
    edited = list(notes)
    shares = _shares(notes) if notes else []
    for kind in CURVES:
        lines = part.curves.get(kind, [])
        if levels := part.levels.get(kind):
            lines = [_with_levels(lines, [levels.get(n.start_tick, 0) for n in notes], shares)]
        curves: dict[int, list[Curve]] = {}
        pieces = 0
        for line in filter(None, lines):
            for index, piece in _pieces(simplified(line, kind.import_tolerance), shares):
                pieces += 1
                check_count(pieces, 2 * MAX_NOTES, Message("pieces of curves"))
                if kind.from_key or any(value for _, value in piece):
                    curve = _curve(piece, kind, notes[index], tempo_map)
                    curves.setdefault(index, []).append(curve)
        for index, found in curves.items():
            edits = with_pieces(edited[index].edits, {kind.field: found})
            edited[index] = replace(edited[index], edits=edits)
    return edited

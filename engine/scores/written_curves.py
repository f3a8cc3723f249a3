"""The curves on a track's notes as lines over the whole track, which is how others keep them."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import itemgetter

from engine.project.edits import FADE_S, PITCH_DRAWN, PITCH_SHIFT, CurveKind
from engine.project.notes import Note
from engine.project.tempo import TempoMap
from engine.scores.draft import Timeline
from engine.scores.timelines import simplified, value_at

Span = tuple[float, float]
_tick = itemgetter(0)


@dataclass(frozen=True, slots=True)
class Contour:
    line: Timeline
    spans: list[Span]
    """The ticks that the user has shaped, in order and apart."""

    def within(self, start: float, end: float) -> list[Span]:
        first = bisect_right(self.spans, start, key=itemgetter(1))
        return self.spans[first : bisect_left(self.spans, end, key=_tick)]


def later(tick: float, by_s: float, tempo_map: TempoMap) -> float:
    return tempo_map.tick(tempo_map.seconds(tick) + by_s)


def merged(spans: Iterable[Span]) -> list[Span]:
    apart: list[Span] = []
    for start, end in sorted(spans):
        if apart and start <= apart[-1][1]:
            apart[-1] = (apart[-1][0], max(end, apart[-1][1]))
        else:
            apart.append((start, end))
    return apart


def between(line: Timeline, start: float, end: float) -> Timeline:
    """Where the line steps at either end, the value on the inner side."""
    inner = line[bisect_right(line, start, key=_tick) : bisect_left(line, end, key=_tick)]
    return [(start, value_at(line, start + 1e-6)), *inner, (end, value_at(line, end - 1e-6))]


def _lay_over(lines: list[Timeline], piece: Timeline) -> None:
    start, end = piece[0][0], piece[-1][0]
    first = bisect_right(lines, start, key=lambda line: line[-1][0])
    stop = bisect_left(lines, end, key=lambda line: line[0][0])
    under = lines[first:stop]
    before = [between(line, line[0][0], start) for line in under if line[0][0] < start]
    after = [between(line, end, line[-1][0]) for line in under if line[-1][0] > end]
    lines[first:stop] = [*before, piece, *after]


def _lines(notes: Sequence[Note], kind: CurveKind, tempo_map: TempoMap) -> list[Timeline]:
    """In order and apart. Where pieces overlap, the later one counts."""
    lines: list[Timeline] = []
    for note in notes:
        start_s = tempo_map.seconds(note.start_tick)
        length_s = tempo_map.seconds(note.end_tick) - start_s
        for curve in kind.pieces(note.edits):
            piece = [
                (
                    round(tempo_map.tick(start_s + position * length_s), 3),
                    note.key + value / 100 if kind.from_key else value,
                )
                for position, value in curve
            ]
            if piece and piece[0][0] < piece[-1][0]:
                _lay_over(lines, simplified(piece, kind.import_tolerance / 2))
    return lines


def contour(
    notes: Sequence[Note], kind: CurveKind, tempo_map: TempoMap, base: Timeline | None = None
) -> Contour:
    """The notes' curves, and `base` (or 0) where they have none."""
    base = base or [(0.0, 0.0)]
    line: Timeline = []
    spans: list[Span] = []
    free = -math.inf
    for piece in _lines(notes, kind, tempo_map):
        if (until := later(piece[0][0], -FADE_S, tempo_map)) > free:
            line += [point for point in between(base, free, until) if point[0] > -math.inf]
            spans.append((piece[0][0], piece[-1][0]))
        line += piece
        spans[-1] = (spans[-1][0], piece[-1][0])
        free = later(piece[-1][0], FADE_S, tempo_map)
    return Contour(line + between(base, free, math.inf)[:-1] if line else base, spans)


def borders(notes: Sequence[Note]) -> list[Span]:
    """The ticks that are nearer to each note than to any other."""
    middles = [(note.end_tick + after.start_tick) / 2 for note, after in pairwise(notes)]
    return list(pairwise([-math.inf, *middles, math.inf]))


def pitch_contour(
    notes: Sequence[Note], tempo_map: TempoMap, keys: Timeline, *, shifted: bool
) -> Contour:
    """MIDI pitch: what is drawn, or else `keys`; and if `shifted`, with the shift added."""
    drawn = contour(notes, PITCH_DRAWN, tempo_map, keys)
    shift = contour(notes if shifted else (), PITCH_SHIFT, tempo_map)
    if not shift.spans:
        return drawn
    line = [(tick, pitch + value_at(shift.line, tick) / 100) for tick, pitch in drawn.line]
    known = set(map(_tick, line))
    line += [(t, value_at(drawn.line, t) + c / 100) for t, c in shift.line if t not in known]
    return Contour(sorted(line, key=_tick), merged(drawn.spans + shift.spans))

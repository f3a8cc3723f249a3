"""Drawn pitch as the points of UTAU's and OpenUtau's notes.

OpenUtau adds up the bends that overlap, so each tick belongs to one note. The glide into a note
belongs to that note, unless the one before has points too: they then meet at their boundary.
"""

from collections.abc import Sequence
from itertools import pairwise

from engine.project.edits import FADE_S
from engine.project.notes import Note
from engine.project.tempo import TempoMap
from engine.scores.draft import Timeline
from engine.scores.utau.notation import BendPoint
from engine.scores.written_curves import Contour, between, borders, later, pitch_contour

GLIDE_MS = 40
"""Either side of a note's start."""
_LEAP_MS = 0.001
_CLEARANCE_MS = 0.4
"""Between the points of two notes, so that rounding leaves them apart."""


def _glides(notes: Sequence[Note], tempo_map: TempoMap) -> list[float]:
    """In ticks, either side of each note's start and of the last one's end. 0 at a rest."""
    inner = [
        min(
            later(note.start_tick, GLIDE_MS / 1000, tempo_map) - note.start_tick,
            before.length_ticks / 2,
            note.length_ticks / 2,
        )
        * (before.end_tick == note.start_tick)
        for before, note in pairwise(notes)
    ]
    return [0.0, *inner, 0.0]


def _keys(notes: Sequence[Note], glides: list[float]) -> Timeline:
    line: Timeline = []
    for note, (into, out), (low, high) in zip(notes, pairwise(glides), borders(notes), strict=True):
        start, end = max(low, 0) + into, min(high, notes[-1].end_tick) - out
        line += [(start, note.key), (end, note.key)]
    return line


def _points(
    pitch: Contour, start: float, end: float, note: Note, tempo_map: TempoMap
) -> list[BendPoint]:
    origin_s = tempo_map.seconds(note.start_tick)
    line = between(pitch.line, start, end)
    if len(line) == 2:
        line.insert(1, ((start + end) / 2, (line[0][1] + line[1][1]) / 2))
    points = [
        BendPoint(
            round(1000 * (tempo_map.seconds(tick) - origin_s), 1),
            round(100 * (value - note.key), 1),
        )
        for tick, value in line
    ]
    # Two points, or none off the key, would be taken for the glide that every new note has.
    if not any(point.cents for point in points):
        points[1] = BendPoint(points[1].time_ms, 0.1)
    return points


def bends(
    sung: Sequence[Note], written: Sequence[Note], tempo_map: TempoMap, *, shifted: bool
) -> list[list[BendPoint]]:
    """The points of each written note; none where nothing is drawn. `sung` has the curves."""
    glides, limits = _glides(written, tempo_map), borders(written)
    pitch = pitch_contour(sung, tempo_map, _keys(written, glides), shifted=shifted)
    shaped = [
        pitch.within(
            later(low - into, -FADE_S, tempo_map) if into else low,
            later(high, FADE_S, tempo_map) if out else high,
        )
        for (low, high), (into, out) in zip(limits, pairwise(glides), strict=True)
    ]
    found: list[list[BendPoint]] = [[] for _ in written]
    for at, (note, spans, (low, high)) in enumerate(zip(written, shaped, limits, strict=True)):
        if spans:
            start = max(low, min(note.start_tick, spans[0][0]))
            end = min(high, max(note.end_tick, spans[-1][1]))
            start -= glides[at] if glides[at] and not shaped[at - 1] else 0
            end -= glides[at + 1] if glides[at + 1] and not shaped[at + 1] else 0
            found[at] = _points(pitch, start, end, note, tempo_map)
    return found


def snapped(written: Sequence[Note], found: list[list[BendPoint]]) -> list[list[BendPoint]]:
    """In a UST, a note's first point is always on the key of the note that it touches. Where
    another pitch is drawn, that point takes a moment too short to hear."""
    moved = [list(points) for points in found]
    for at, (before, note) in enumerate(pairwise(written), 1):
        if before.end_tick != note.start_tick or not moved[at] or not moved[at - 1]:
            continue
        first, last = moved[at][0], moved[at - 1][-1]
        moved[at][:1] = [
            BendPoint(-2 * _LEAP_MS, 100 * (before.key - note.key)),
            BendPoint(-_LEAP_MS, first.cents),
        ]
        kept = [point for point in moved[at - 1] if point.time_ms < last.time_ms - _CLEARANCE_MS]
        moved[at - 1] = [*kept, BendPoint(last.time_ms - _CLEARANCE_MS, last.cents)]
    return moved

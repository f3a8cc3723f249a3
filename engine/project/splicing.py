"""Cutting and joining notes, with their curves left where they are in time."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from engine.constants import Bools, Floats
from engine.project.edits import CURVES, NO_EDITS, Curve, CurveKind, Edits, with_pieces
from engine.project.notes import Note

_SAME_VALUE = 0.002


def clip(stroke: Floats, start: float, end: float) -> Floats:
    """The part between two times, with a point at each cut. Empty if there is none."""
    times, values = stroke.T
    if len(stroke) == 1:
        return stroke if start <= times[0] < end else stroke[:0]
    start, end = max(start, times[0]), min(end, times[-1])
    if end - start < 1e-5:
        return stroke[:0]
    ends = np.column_stack([(start, end), np.interp((start, end), times, values)])
    inside = (start < times) & (times < end)
    inside |= repeats(stroke) & (start <= times) & (times <= end)
    return np.vstack([ends[:1], stroke[inside], ends[1:]])


def repeats(stroke: Floats) -> Bools:
    return np.append(False, np.all(stroke[1:] == stroke[:-1], axis=1))


def _part_of_edits(edits: Edits, start: float, end: float) -> Edits:
    """The edits of the part of a note between two positions, and of what hangs over its ends."""
    if edits == NO_EDITS:
        return edits
    low, high = start or -np.inf, end if end < 1 else np.inf

    def moved(position: float) -> float:
        return round((position - start) / (end - start), 5)

    def part(pieces: tuple[Curve, ...]) -> tuple[Curve, ...]:
        clipped = (clip(np.array(piece, float), low, high).tolist() for piece in pieces)
        return tuple(
            tuple((moved(p), value) for p, value in points) for points in clipped if points
        )

    moves = tuple(
        replace(move, start=moved(max(move.start, low)), end=moved(min(move.end, high)))
        for move in edits.formant_moves
        if move.end > low and move.start < high
    )
    curves = {kind.field: part(kind.pieces(edits)) for kind in CURVES}
    return with_pieces(replace(edits, formant_moves=moves), curves)


def part_of(note: Note, start_tick: int, end_tick: int) -> Note:
    """What lies between two ticks of the note."""
    start, end = ((tick - note.start_tick) / note.length_ticks for tick in (start_tick, end_tick))
    return replace(
        note,
        start_tick=start_tick,
        length_ticks=end_tick - start_tick,
        edits=_part_of_edits(note.edits, start, end),
        phoneme_shifts_ms=() if start else note.phoneme_shifts_ms,
        breath_after=note.breath_after and end_tick == note.end_tick,
    )


def _edits_within(note: Note, whole: Note) -> Edits:
    """The note's edits as `whole` would store them, at the same times and pitches."""

    def moved(position: float) -> float:
        tick = note.start_tick + position * note.length_ticks
        return round((tick - whole.start_tick) / whole.length_ticks, 5)

    def piece(points: Curve, from_key: bool) -> Curve:
        cents = 100 * (note.key - whole.key) if from_key else 0
        return tuple((moved(position), value + cents) for position, value in points)

    moves = (replace(m, start=moved(m.start), end=moved(m.end)) for m in note.edits.formant_moves)
    curves = {
        kind.field: [piece(points, kind.from_key) for points in kind.pieces(note.edits)]
        for kind in CURVES
    }
    return with_pieces(Edits(formant_moves=tuple(moves)), curves)


def _bridged(
    parts: Sequence[tuple[Curve, ...]], notes: Sequence[Note], kind: CurveKind
) -> list[Curve]:
    """The pieces of each note in turn. A line that was cut between two notes is heard across a rest
    that has opened between them, so it is drawn across."""
    pieces = list(parts[0])
    for (before, one), (after, other) in pairwise(zip(parts, notes, strict=True)):
        if before and after and before[-1][-1][0] < after[0][0][0]:
            last, first = kind.pieces(one.edits)[-1], kind.pieces(other.edits)[0]
            free = last[-1:] == last[-2:-1] or first[:1] == first[1:2]
            meeting = abs(before[-1][-1][1] - after[0][0][1]) < _SAME_VALUE
            if meeting and not free and last[-1][0] >= 1 and first[0][0] <= 0:
                pieces.append((before[-1][-1], after[0][0]))
        pieces += after
    return pieces


def merged(notes: Sequence[Note]) -> Note:
    """The first note, lasting to the end of them all, with the curves of each."""
    first, end_tick = notes[0], max(note.end_tick for note in notes)
    whole = replace(
        first,
        length_ticks=end_tick - first.start_tick,
        vibrato=first.vibrato or notes[-1].vibrato,
        breath_after=notes[-1].breath_after,
        delivery=replace(first.delivery, fall=notes[-1].delivery.fall),
    )
    parts = [_edits_within(note, whole) for note in notes]
    moves = tuple(move for part in parts for move in part.formant_moves)
    curves = {k.field: _bridged([k.pieces(part) for part in parts], notes, k) for k in CURVES}
    return replace(whole, edits=with_pieces(Edits(formant_moves=moves), curves))


def with_tuning(note: Note, model: Note) -> Note:
    """Phoneme timing and formant moves suit only the lyric that they were made for."""
    spoken = model if model.lyric == note.lyric else note
    return replace(
        note,
        edits=replace(model.edits, formant_moves=spoken.edits.formant_moves),
        vibrato=model.vibrato,
        delivery=model.delivery,
        phoneme_shifts_ms=spoken.phoneme_shifts_ms,
    )

"""Reads the pitch bend that we wrote back as the drawn pitch that it was."""

import math
from collections.abc import Iterable, Sequence

import mido

from engine.project.edits import PITCH_DRAWN, PITCH_SHIFT
from engine.project.notes import Note
from engine.scores.draft import Part, Timeline
from engine.scores.timelines import value_at
from engine.scores.written_curves import Span, between, borders

DRAWN_CONTROL = 102
"""A controller that MIDI leaves undefined. It is on where the bend is the whole of the pitch, and
off where it is to be added to a singer's own."""


def key_line(notes: Sequence[Note]) -> Timeline:
    """The key changes just before a tick, so that each whole tick has one."""
    return [
        (math.ceil(min(max(tick, 0), notes[-1].end_tick)) - 0.5, note.key)
        for note, span in zip(notes, borders(notes), strict=True)
        for tick in span
    ]


def _drawn_spans(messages: Iterable[tuple[int, mido.Message]]) -> list[Span]:
    """Empty unless the controller is used just as we use it."""
    marks = [(tick, message.value) for tick, message in messages if message.is_cc(DRAWN_CONTROL)]
    if [value for _, value in marks] != [127, 0] * (len(marks) // 2):
        return []
    return [
        (on, off) for (on, _), (off, _) in zip(marks[::2], marks[1::2], strict=True) if on < off
    ]


def add_bends(part: Part, messages: Iterable[tuple[int, mido.Message]], cents: Timeline) -> None:
    """`cents` is the bend of the channel that has these messages and the part's notes."""
    spans = _drawn_spans(messages) if cents and part.notes else []
    keys, free = key_line(part.notes) if spans else [], 0.0
    for start, end in spans:
        points = between(cents, start, end) + between(keys, start, end)
        ticks = sorted({whole(tick) for tick, _ in points for whole in (math.floor, math.ceil)})
        line: Timeline = [(t, value_at(keys, t) + value_at(cents, t) / 100) for t in ticks]
        part.add_lines(PITCH_DRAWN, [line])
        part.add_lines(PITCH_SHIFT, [between(cents, free, start - 1)] if free < start - 1 else [])
        free = end + 1
    part.add_lines(PITCH_SHIFT, [between(cents, free, max(cents[-1][0], free)) if spans else cents])

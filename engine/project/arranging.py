"""Changing when notes start and end, so that one voice can sing them.

`notes` is a whole track. A result holds the notes that change, by index; None removes one.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter

from engine.project.notes import SHORTEST_TICKS, TICKS_PER_QUARTER, Note

Span = tuple[int, int]
"""A start tick and an end tick."""

_START = attrgetter("start_tick")
_LONG_REST_TICKS = 4 * TICKS_PER_QUARTER


def spanning(note: Note, start_tick: int, end_tick: int) -> Note:
    """Its curves stretch with it."""
    if (start_tick, end_tick) == (note.start_tick, note.end_tick):
        return note
    return replace(note, start_tick=start_tick, length_ticks=end_tick - start_tick)


def _following(notes: Sequence[Note], index: int) -> int:
    """The first note that starts later; `len(notes)` if there is none."""
    return bisect_right(notes, notes[index].start_tick, key=_START)


def _changes(notes: Sequence[Note], spans: dict[int, Span]) -> dict[int, Note]:
    new = {index: spanning(notes[index], *span) for index, span in spans.items()}
    return {index: note for index, note in new.items() if note is not notes[index]}


def _quantised_starts(
    notes: Sequence[Note], chosen: Collection[int], snap: Callable[[int], int]
) -> dict[int, int]:
    starts: dict[int, int] = {}
    for index in sorted(chosen):
        tick, low = notes[index].start_tick, 0
        before, after = bisect_left(notes, tick, key=_START) - 1, _following(notes, index)
        if before >= 0:
            fixed = before not in starts
            low = min(notes[before].end_tick, tick) if fixed else starts[before] + SHORTEST_TICKS
        line = snap(tick)
        crowded = after < len(notes) and line > max(notes[after].start_tick - SHORTEST_TICKS, tick)
        starts[index] = tick if line < low or crowded else line
    return starts


def quantised(
    notes: Sequence[Note], chosen: Collection[int], snap: Callable[[int], int]
) -> dict[int, Note]:
    """Starts and ends go to the nearest grid line. Notes that touch go on touching, and a start
    stays off the grid rather than squeeze a neighbour out."""
    starts, spans = _quantised_starts(notes, chosen, snap), {}
    for index, start in starts.items():
        note, after = notes[index], _following(notes, index)
        end = snap(note.end_tick)
        if end < start + SHORTEST_TICKS:
            end = start + max(note.length_ticks, SHORTEST_TICKS)
        if after < len(notes):
            next_start = starts.get(after, notes[after].start_tick)
            end = next_start if note.end_tick >= notes[after].start_tick else min(end, next_start)
        spans[index] = start, end
    return _changes(notes, spans)


def legato(notes: Sequence[Note], chosen: Collection[int]) -> dict[int, Note]:
    """Each is held until the next note, except before a long rest and at the end of several."""
    spans = {}
    for index in sorted(chosen)[:-1] or chosen:
        note, after = notes[index], _following(notes, index)
        if after < len(notes) and 0 < notes[after].start_tick - note.end_tick < _LONG_REST_TICKS:
            spans[index] = note.start_tick, notes[after].start_tick
    return _changes(notes, spans)


def without_overlaps(notes: Sequence[Note], chosen: Collection[int]) -> dict[int, Note | None]:
    """As they are sung: a chord keeps its highest note, and a note ends where the next starts.
    One of which next to nothing would be left is removed."""
    changes: dict[int, Note | None] = {}
    for index in chosen:
        note, after = notes[index], _following(notes, index)
        chord = range(bisect_left(notes, note.start_tick, key=_START), after)
        if index != max(chord, key=lambda other: notes[other].key):
            changes[index] = None
        elif after < len(notes) and (end := notes[after].start_tick) < note.end_tick:
            visible = end - note.start_tick >= SHORTEST_TICKS
            changes[index] = spanning(note, note.start_tick, end) if visible else None
    return changes


def duplicated(
    notes: Sequence[Note], chosen: Collection[int], step_ticks: int
) -> tuple[dict[int, Note], list[Note]]:
    """The notes that make room, and copies a whole number of steps later.

    Notes in the way move together up to the first rest that takes up the move, so that the rest of
    the song stays with its backing.
    """

    def later(note: Note, ticks: int) -> Note:
        return replace(note, start_tick=note.start_tick + ticks)

    def whole_steps(ticks: int) -> int:
        return -(-ticks // step_ticks) * step_ticks

    models = [notes[index] for index in sorted(chosen)]
    end = max(note.end_tick for note in models)
    offset = whole_steps(end - models[0].start_tick)
    first, taken_until = bisect_left(notes, end, key=_START), end + offset
    pushed = {}
    for index in range(first, len(notes)):
        if notes[index].start_tick >= taken_until:
            break
        pushed[index] = later(notes[index], whole_steps(end + offset - notes[first].start_tick))
        taken_until = max(taken_until, pushed[index].end_tick)
    return pushed, [later(note, offset) for note in models]


def room_for(notes: Sequence[Note], new: Note, shortest: int) -> tuple[dict[int, Note], Note]:
    """The neighbours trimmed for a new note, and that note, which stops short of swallowing one."""
    before = bisect_left(notes, new.start_tick, key=_START) - 1
    after = bisect_right(notes, new.start_tick, key=_START)
    spans, end = {}, new.end_tick
    if before >= 0 and notes[before].start_tick + shortest <= new.start_tick:
        spans[before] = notes[before].start_tick, min(notes[before].end_tick, new.start_tick)
    if after < len(notes):
        other = notes[after]
        limit = max(other.start_tick, other.end_tick - shortest)
        end = max(min(end, limit), new.start_tick + shortest)
        spans[after] = max(other.start_tick, min(end, limit)), other.end_tick
    return _changes(notes, spans), spanning(new, new.start_tick, end)


@dataclass(frozen=True, slots=True)
class Resize:
    """One end of each chosen note, moved. A note that grows trims its neighbour, but no note
    becomes shorter than `shortest`. Any note's span is found without looking at the rest."""

    notes: Sequence[Note]
    chosen: Collection[int]
    at_end: bool
    ticks: int = 0
    shortest: int = SHORTEST_TICKS
    joined: bool = False
    """Whether a neighbour that touches also follows an end that draws back."""

    def span(self, index: int) -> Span:
        """Worked out along the way that the end grows, so that both ends share one rule."""
        way = 1 if self.at_end else -1
        near, far = self._ends(index)
        if index - way in self.chosen and self._has_neighbour(index - way):
            was, now = self._ends(index - way)[1], self._moved_end(index - way)
            if now > was:
                near = max(near, min(now, far - self.shortest))
            elif self.joined and was == near:
                near = now
        if index in self.chosen:
            far = self._moved_end(index)
        return (near, far) if self.at_end else (-far, -near)

    def changes(self) -> dict[int, Note]:
        near = {i + d for i in self.chosen for d in (-1, 0, 1) if 0 <= i + d < len(self.notes)}
        return _changes(self.notes, {index: self.span(index) for index in near})

    def _ends(self, index: int) -> Span:
        note = self.notes[index]
        start, end = note.start_tick, note.end_tick
        return (start, end) if self.at_end else (-end, -start)

    def _has_neighbour(self, index: int) -> bool:
        other = index + (1 if self.at_end else -1)
        inside = 0 <= other < len(self.notes)
        return inside and self.notes[other].start_tick != self.notes[index].start_tick

    def _moved_end(self, index: int) -> int:
        near, far = self._ends(index)
        wanted = far + (self.ticks if self.at_end else -self.ticks)
        if wanted <= far:
            return max(wanted, min(far, near + self.shortest))
        if self._has_neighbour(index):
            other_near, other_far = self._ends(index + (1 if self.at_end else -1))
            wanted = min(wanted, max(far, other_near, other_far - self.shortest))
        return wanted if self.at_end else min(wanted, 0)

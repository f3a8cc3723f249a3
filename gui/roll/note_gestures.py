"""What the select, pen, eraser and knife tools do to notes."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from engine.project.arranging import Resize, room_for
from engine.project.notes import TICKS_PER_QUARTER, Note
from gui.i18n import tr
from gui.roll.geometry import Geometry, Hit, Part, Place, place_of
from gui.roll.note_edits import split_note
from gui.theme import colours, faded
from gui.timeline.axis import KEYS, clamp
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.painting import key_name


def _shortest(geometry: Geometry, pointer: Pointer) -> int:
    return max(geometry.surface.step_ticks(pointer), geometry.shortest_ticks(pointer))


def _beats(ticks: int) -> str:
    return f"♩ × {ticks / TICKS_PER_QUARTER:.3g}"


class NoteGesture(Gesture):
    """The roll asks `place` only about the notes in view, however many are selected."""

    def __init__(self, geometry: Geometry) -> None:
        self.geometry, self.surface = geometry, geometry.surface
        self.added: list[Note] = []
        self.reach_ticks = 0
        """How far in time a note may have moved."""

    def place(self, index: int, note: Note) -> Place | None:
        """Where the gesture would leave the note; None if it would remove it."""
        return place_of(note)


class MoveNotes(NoteGesture):
    def __init__(self, geometry: Geometry, hit: Hit, pointer: Pointer) -> None:
        super().__init__(geometry)
        self._hit, self._pressed = hit, pointer
        self._moving = self.surface.selected()
        self._earliest_tick = min(note.start_tick for note in self._moving.values())
        keys = [note.key for note in self._moving.values()]
        self._key_limits = -min(keys), KEYS - 1 - max(keys)
        self._ticks = self._keys = 0
        self._dragged = False

    def move(self, pointer: Pointer) -> None:
        self._dragged = True
        note, geometry = self._hit.note, self.geometry
        raw = geometry.tick(pointer) - geometry.tick(self._pressed)
        # A note that is off the grid stays there unless it is really dragged sideways.
        sideways = abs(raw) >= self.surface.step_ticks(pointer) / 2
        start = (
            self.surface.snapped(note.start_tick + raw, pointer) if sideways else note.start_tick
        )
        self._ticks = max(start - note.start_tick, -self._earliest_tick)
        self.reach_ticks = abs(self._ticks)
        keys = round(clamp(geometry.key(pointer) - note.key, *self._key_limits))
        if keys != self._keys:
            self._keys = keys
            self.surface.audition(self._moved(note))

    def _moved(self, note: Note) -> Note:
        return replace(note, start_tick=note.start_tick + self._ticks, key=note.key + self._keys)

    def place(self, index: int, note: Note) -> Place:
        if index not in self._moving:
            return place_of(note)
        start_tick = note.start_tick + self._ticks
        return start_tick, start_tick + note.length_ticks, note.key + self._keys

    def finish(self) -> None:
        if not self._dragged:
            self.surface.document.select([self._hit.index])
        elif self._ticks or self._keys:
            if not self._keys:
                self.surface.audition(self._hit.note)
            moved = {index: self._moved(note) for index, note in self._moving.items()}
            self.surface.commit_notes(tr("Move notes"), moved)

    def readout(self) -> str:
        return key_name(self._hit.note.key + self._keys) if self._dragged else ""


class ResizeNotes(NoteGesture):
    """With Shift, the note that touches the dragged end gives or takes the difference."""

    def __init__(self, geometry: Geometry, hit: Hit, pointer: Pointer) -> None:
        super().__init__(geometry)
        self._hit, self._pressed_tick = hit, geometry.tick(pointer)
        at_end = hit.part is Part.END
        self._edge_tick = hit.note.end_tick if at_end else hit.note.start_tick
        chosen = {hit.index} if pointer.shift else self.surface.document.selection
        self._resize = Resize(self.surface.notes, chosen, at_end, joined=pointer.shift)

    def move(self, pointer: Pointer) -> None:
        raw = self._edge_tick + self.geometry.tick(pointer) - self._pressed_tick
        ticks = self.surface.snapped(raw, pointer) - self._edge_tick
        shortest = _shortest(self.geometry, pointer)
        self._resize = replace(self._resize, ticks=ticks, shortest=shortest)
        self.reach_ticks = abs(ticks)

    def place(self, index: int, note: Note) -> Place:
        return *self._resize.span(index), note.key

    def _length_ticks(self) -> int:
        start, end = self._resize.span(self._hit.index)
        return end - start

    def finish(self) -> None:
        self.surface.workspace.tools.pen_ticks = self._length_ticks()
        self.surface.commit_notes(tr("Resize notes"), self._resize.changes())

    def readout(self) -> str:
        return _beats(self._length_ticks())


class DrawNote(NoteGesture):
    """A click gives the last length used, short of the next note; a drag sets the length."""

    def __init__(self, geometry: Geometry, pointer: Pointer) -> None:
        super().__init__(geometry)
        surface, shortest = self.surface, geometry.shortest_ticks(pointer)
        length = max(surface.workspace.tools.pen_ticks, shortest)
        start = surface.snapped(geometry.tick(pointer), pointer, down=True)
        ahead = surface.between_ticks(start, start + length)
        gaps = (surface.notes[index].start_tick - start for index in ahead)
        length = min([length, *(gap for gap in gaps if gap > 0)])
        self._put(Note(start, max(length, shortest), geometry.key(pointer)), shortest)
        self._dragged = False
        surface.audition(self.added[0])

    def _put(self, note: Note, shortest: int) -> None:
        self._trimmed, note = room_for(self.surface.notes, note, shortest)
        self.added = [note]

    def move(self, pointer: Pointer) -> None:
        self._dragged = True
        note, shortest = self.added[0], _shortest(self.geometry, pointer)
        length = self.surface.snapped(self.geometry.tick(pointer), pointer) - note.start_tick
        note = replace(note, length_ticks=max(length, shortest))
        self._put(note, self.geometry.shortest_ticks(pointer))

    def place(self, index: int, note: Note) -> Place:
        return place_of(self._trimmed.get(index, note))

    def finish(self) -> None:
        if self._dragged:
            self.surface.workspace.tools.pen_ticks = self.added[0].length_ticks
        self.surface.commit_notes(tr("Add note"), self._trimmed, self.added)

    def readout(self) -> str:
        return f"{key_name(self.added[0].key)}  {_beats(self.added[0].length_ticks)}"


class EraseNotes(NoteGesture):
    threshold_px = 0

    def __init__(self, geometry: Geometry, pointer: Pointer) -> None:
        super().__init__(geometry)
        self._erased: set[int] = set()
        self._last = pointer
        self.move(pointer)

    def move(self, pointer: Pointer) -> None:
        """A quick stroke skips pixels, so the way between two positions is erased too."""
        last, self._last = self._last, pointer
        steps = int((pointer.point - last.point).manhattanLength() / 3) + 1
        for step in range(1, steps + 1):
            point = last.point + (pointer.point - last.point) * (step / steps)
            between = Pointer(point.x(), point.y(), self.geometry.axis.time_s(point.x()))
            if hit := self.geometry.hit(between):
                self._erased.add(hit.index)

    def place(self, index: int, note: Note) -> Place | None:
        return None if index in self._erased else place_of(note)

    def finish(self) -> None:
        self.surface.commit_notes(tr("Delete notes"), dict.fromkeys(self._erased))


class RubberBand(NoteGesture):
    """With Ctrl or Shift it adds to the selection."""

    def __init__(self, geometry: Geometry, pointer: Pointer) -> None:
        super().__init__(geometry)
        document = self.surface.document
        self._kept = document.selection if pointer.ctrl or pointer.shift else frozenset()
        self._corners = [(pointer.time_s, geometry.pitch_axis.midi(pointer.y))] * 2
        document.select(self._kept)

    def move(self, pointer: Pointer) -> None:
        self._corners[1] = (pointer.time_s, self.geometry.pitch_axis.midi(pointer.y))
        (start_s, end_s), (low, high) = map(sorted, zip(*self._corners, strict=True))
        notes, start_tick = self.surface.notes, self.surface.tempo_map.tick(start_s)
        inside = (
            index
            for index in self.surface.between(start_s, end_s)
            if notes[index].end_tick > start_tick and low - 0.5 < notes[index].key < high + 0.5
        )
        self.surface.document.select(self._kept.union(inside))

    def paint(self, painter: QPainter) -> None:
        axis, pitch_axis = self.geometry.axis, self.geometry.pitch_axis
        one, other = (QPointF(axis.x(s), pitch_axis.y(midi)) for s, midi in self._corners)
        painter.setPen(colours().accent)
        painter.setBrush(faded(colours().accent, 0.12))
        painter.drawRect(QRectF(one, other).normalized())


def cut_tick(geometry: Geometry, note: Note, pointer: Pointer) -> int | None:
    """On the grid if a line crosses the note, or else at the pointer."""
    step = geometry.surface.step_ticks(pointer)
    nearest = geometry.surface.snapped(geometry.tick(pointer), pointer)
    shortest = geometry.shortest_ticks(pointer)
    for tick in (nearest, nearest + step, nearest - step, round(geometry.tick(pointer))):
        if note.start_tick + shortest <= tick <= note.end_tick - shortest:
            return tick
    return None


def cut_note(geometry: Geometry, hit: Hit, pointer: Pointer) -> None:
    if tick := cut_tick(geometry, hit.note, pointer):
        head, tail = split_note(hit.note, tick)
        geometry.surface.commit_notes(tr("Split note"), {hit.index: head}, [tail])

"""The piano roll: decides which gesture a press begins, and what is drawn."""

from itertools import pairwise

from PySide6.QtCore import QPoint, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter

from engine.project.notes import TICKS_PER_QUARTER, Note
from gui.i18n import tr
from gui.roll import note_gestures as gestures
from gui.roll.geometry import Geometry, Hit, Part
from gui.roll.grid import paint_grid
from gui.roll.lyric_field import LyricField
from gui.roll.note_painter import NotePainter, paint_other_tracks
from gui.roll.note_surface import NoteSurface
from gui.roll.problems import problem_text
from gui.roll.vibrato import DragVibrato, Handle, VibratoHandles
from gui.theme import colours, faded
from gui.timeline.axis import GUTTER_PX, PitchAxis, TimeAxis, clamp
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.keyboard import paint_rows
from gui.timeline.painting import CENTRED
from gui.timeline.pitch_view import PitchView
from gui.tools import Tool


class PianoRoll(PitchView):
    menu_wanted = Signal(QPoint)

    def __init__(self, surface: NoteSurface, axis: TimeAxis, pitch_axis: PitchAxis) -> None:
        super().__init__(surface, axis, pitch_axis)
        self.notes = surface
        self.places = Geometry(surface, axis, pitch_axis)
        self.lyric_field = LyricField(self.places, self)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(tr("Piano roll"))
        surface.document.selection_changed.connect(self.redraw)

    def shaping_pitch(self) -> bool:
        return self.tools.tool is Tool.PITCH

    def reveal(self, note: Note) -> None:
        """With some of what leads up to it."""
        self.pitch_axis.reveal(note.key)
        self.axis.reveal(self.notes.tempo_map.seconds(note.start_tick), lead_share=0.3)

    def paint_rows(self, painter: QPainter) -> None:
        keys, width = self.notes.keys, self.width()
        edges = [0, *(round(clamp(self.places.x(key.tick), 0, width)) for key in keys[1:]), width]
        for key, (left, right) in zip(keys, pairwise(edges), strict=True):
            if left < right:
                paint_rows(painter, self.pitch_axis, left, right, key)

    def paint_under_curve(self, painter: QPainter) -> None:
        paint_grid(painter, self.notes.tempo_map, self.axis, self.tools.snap_ticks, self.height())
        paint_other_tracks(painter, self.places)
        gesture = self.gesture if isinstance(self.gesture, gestures.NoteGesture) else None
        NotePainter(painter, self.places).paint(gesture)
        if not self.notes.notes and not self.gesture:
            painter.setPen(colours().dim_text)
            painter.drawText(self.content_rect(), CENTRED, self._empty_text())

    def _empty_text(self) -> str:
        if self.notes.track is None:
            return tr("Choose or add a singing track to write notes.")
        return tr("Double-click to add a note, draw with the pen (2), or drop a score here.")

    def paint_overlay(self, painter: QPainter) -> None:
        super().paint_overlay(painter)
        if handles := self._vibrato_handles():
            handles.paint(painter)
        if self.pointer and self.tools.tool is Tool.KNIFE:
            hit = self.places.hit(self.pointer)
            if hit and (tick := gestures.cut_tick(self.places, hit.note, self.pointer)):
                rect = self.places.rect(hit.note)
                blade = QRectF(self.places.x(tick) - 1, rect.top() - 6, 2, rect.height() + 12)
                painter.fillRect(blade, faded(colours().text, 0.9))

    def _vibrato_handles(self) -> VibratoHandles | None:
        if isinstance(self.gesture, DragVibrato):
            return self.gesture.handles
        if self.gesture or self.tools.tool is not Tool.SELECT:
            return None
        return VibratoHandles.of_selection(self.places)

    def _vibrato_handle_at(self, pointer: Pointer) -> Handle | None:
        handles = self._vibrato_handles()
        return handles.handle_at(pointer) if handles else None

    def press(self, pointer: Pointer) -> Gesture | None:
        if self.notes.track is None:
            return None
        if pointer.x < GUTTER_PX:
            note = Note(0, TICKS_PER_QUARTER, self.places.key(pointer))
            self.notes.workspace.transport.audition(self.notes.document.current, note)
            return None
        tool, hit = self.tools.tool, self.places.hit(pointer)
        if tool is Tool.PITCH:
            return super().press(pointer)
        if pointer.right_button:
            if hit and hit.index not in self.notes.document.selection:
                self.notes.document.select([hit.index])
            self.menu_wanted.emit(self.mapToGlobal(pointer.point.toPoint()))
        elif tool is Tool.ERASER:
            return gestures.EraseNotes(self.places, pointer)
        elif tool is not Tool.KNIFE:
            return self._select_or_draw(pointer, hit)
        elif hit:
            gestures.cut_note(self.places, hit, pointer)
        return None

    def _select_or_draw(self, pointer: Pointer, hit: Hit | None) -> Gesture | None:
        handles = self._vibrato_handles()
        if handles and (handle := handles.handle_at(pointer)):
            return DragVibrato(handles, handle, pointer)
        if hit:
            return self._press_note(pointer, hit)
        if self.tools.tool is Tool.PEN and not pointer.ctrl:
            return gestures.DrawNote(self.places, pointer)
        return gestures.RubberBand(self.places, pointer)

    def _press_note(self, pointer: Pointer, hit: Hit) -> Gesture | None:
        document = self.notes.document
        if pointer.ctrl:
            document.select(document.selection ^ {hit.index})
            return None
        if pointer.shift and hit.part is Part.BODY:
            ends = document.selection | {hit.index}
            document.select(range(min(ends), max(ends) + 1))
            return None
        if hit.index not in document.selection:
            document.select([hit.index])
        kind = gestures.MoveNotes if hit.part is Part.BODY else gestures.ResizeNotes
        return kind(self.places, hit, pointer)

    def double_click(self, pointer: Pointer) -> Gesture | None:
        writing = self.tools.tool in (Tool.SELECT, Tool.PEN) and self.notes.track is not None
        plain = not (pointer.right_button or pointer.ctrl or self._vibrato_handle_at(pointer))
        if not (writing and plain) or pointer.x < GUTTER_PX:
            return self.press(pointer)
        if hit := self.places.hit(pointer) or self.places.lyric_hit(pointer):
            self.lyric_field.open(hit.index)
            return None
        return gestures.DrawNote(self.places, pointer)

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        shapes, tool = Qt.CursorShape, self.tools.tool
        if tool is Tool.PITCH or pointer.x < GUTTER_PX:
            return super().cursor_at(pointer)
        if handle := self._vibrato_handle_at(pointer):
            return shapes.SizeVerCursor if handle is Handle.DEPTH else shapes.SizeHorCursor
        hit = self.places.hit(pointer)
        if tool in (Tool.ERASER, Tool.KNIFE):
            return shapes.PointingHandCursor if hit else shapes.ArrowCursor
        if hit:
            return shapes.ArrowCursor if hit.part is Part.BODY else shapes.SizeHorCursor
        return shapes.CrossCursor if tool is Tool.PEN else shapes.ArrowCursor

    def readout_at(self, pointer: Pointer) -> str:
        handle = self._vibrato_handle_at(pointer)
        return handle.title if handle else super().readout_at(pointer)

    def tip_at(self, pointer: Pointer) -> str:
        hit = self.places.hit(pointer) or self.places.lyric_hit(pointer)
        return problem_text(self.notes, hit.index) if hit else ""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and not self.gesture:
            self.notes.document.select(())
        else:
            super().keyPressEvent(event)

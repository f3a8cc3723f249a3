"""Draws the notes in view."""

from collections.abc import Iterator

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from engine.project.notes import Note
from engine.project.project import SingingTrack
from gui.roll.geometry import Geometry, Place, place_of
from gui.roll.note_gestures import NoteGesture
from gui.theme import DARK, blend, colours, faded, track_colour
from gui.timeline.axis import GUTTER_PX
from gui.timeline.painting import CENTRED

_ONE_LINE = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine
_DETAIL_PX = 12
"""A narrower note is a plain rectangle without its lyric."""


def paint_other_tracks(painter: QPainter, geometry: Geometry) -> None:
    surface, axis = geometry.surface, geometry.axis
    for index, track in enumerate(surface.document.project.tracks):
        if index != surface.document.current and isinstance(track, SingingTrack):
            colour = faded(track_colour(index), 0.3)
            for place in surface.between(axis.start_s, axis.end_s, index):
                rect = geometry.rect(track.notes[place])
                inset = rect.height() / 3
                painter.fillRect(rect.adjusted(1, inset, 0, -inset), colour)


class NotePainter:
    def __init__(self, painter: QPainter, geometry: Geometry) -> None:
        self._painter, self._geometry = painter, geometry
        theme, tint = colours(), track_colour(geometry.surface.document.current)
        strength = 0.55 if theme is DARK else 0.36
        self._fills = {
            (selected, faulty): blend(
                theme.canvas, theme.error if faulty else tint, strength + 0.25 * selected
            )
            for selected in (False, True)
            for faulty in (False, True)
        }
        self._outlines = {
            (selected, faulty): theme.text if selected else theme.error if faulty else tint
            for selected, faulty in self._fills
        }
        self._font = QFont(painter.font())
        self._font.setPixelSize(13)

    def paint(self, gesture: NoteGesture | None) -> None:
        surface, axis = self._geometry.surface, self._geometry.axis
        problems = surface.problems(surface.between(axis.start_s, axis.end_s))
        selection = surface.document.selection
        wide = []
        shown = list(self._in_view(gesture))
        boxes = self._geometry.boxes(place for _, _, place in shown)
        for (index, note, _), box in zip(shown, boxes, strict=True):
            look = index in selection or index < 0, index in problems
            if box[2] < _DETAIL_PX:
                self._painter.fillRect(*box, self._outlines[look])
            else:
                wide.append((note, QRectF(*box), self._fills[look], *look))
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._painter.setFont(self._font)
        for _, rect, fill, selected, faulty in wide:
            self._body(rect, fill, selected, faulty)
        for note, rect, _, _, faulty in wide:
            self._label(note, rect, faulty)

    def _in_view(self, gesture: NoteGesture | None) -> Iterator[tuple[int, Note, Place]]:
        """As the gesture would leave them. A note that it adds has the index -1."""
        surface, axis = self._geometry.surface, self._geometry.axis
        notes, tempo_map = surface.notes, surface.tempo_map
        first, last = tempo_map.tick(axis.start_s), tempo_map.tick(axis.end_s)
        reach = gesture.reach_ticks if gesture else 0
        for index in surface.between_ticks(first - reach, last + reach):
            note = notes[index]
            place = gesture.place(index, note) if gesture else place_of(note)
            if place and place[1] >= first and place[0] <= last:
                yield index, note, place
        yield from ((-1, note, place_of(note)) for note in (gesture.added if gesture else ()))

    def _body(self, rect: QRectF, fill: QColor, selected: bool, faulty: bool) -> None:
        self._painter.setPen(QPen(self._outlines[selected, faulty], 1))
        self._painter.setBrush(fill)
        self._painter.drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), 3, 3)

    def _label(self, note: Note, rect: QRectF, faulty: bool) -> None:
        """Above the note, where the pitch curve does not run through it."""
        painter, theme = self._painter, colours()
        left = min(max(rect.left(), GUTTER_PX), rect.right() - _DETAIL_PX) + min(
            rect.width() / 8, 7
        )
        box = QRectF(left, rect.top() - 19, rect.right() - left + 4, 19)
        painter.setPen(theme.error if faulty else theme.text)
        painter.drawText(box, _ONE_LINE, note.lyric)
        if note.breath_after:  # the tick that singers pencil in
            tip = rect.topRight() + QPointF(-5, -3)
            painter.setPen(QPen(theme.dim_text, 1.4))
            painter.drawPolyline([tip + QPointF(-3, -8), tip, tip + QPointF(3, -8)])
        if faulty and rect.width() >= 4 * _DETAIL_PX:
            badge = QRectF(rect.right() - 14, rect.top() - 15, 12, 12)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.error)
            painter.drawEllipse(badge)
            painter.setPen(theme.canvas)
            painter.drawText(badge.adjusted(0, -4, 0, 3), CENTRED, "!")

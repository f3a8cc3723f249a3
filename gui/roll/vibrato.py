"""A note's vibrato, drawn under it with a handle each for onset, rate and depth."""

from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPen

from engine.project.notes import Note, Vibrato
from gui.i18n import tr
from gui.roll.geometry import Geometry
from gui.roll.note_gestures import NoteGesture
from gui.roll.note_surface import NoteSurface
from gui.theme import colours, faded
from gui.timeline.axis import clamp
from gui.timeline.gesture import Pointer
from gui.timeline.painting import draw_handle, polygon

NO_VIBRATO = Vibrato(0.0, 5.5, 0.4)
MAX_DEPTH_CENTS = 200
MIN_RATE_HZ, MAX_RATE_HZ = 3.0, 10.0
MAX_ONSET = 0.9
_BELOW_NOTE_PX = 26
_PX_PER_CENT = 0.2
_NARROWEST_PX = 44
_GRAB_PX = 8


class Handle(Enum):
    ONSET = auto()
    RATE = auto()
    DEPTH = auto()

    @property
    def title(self) -> str:
        titles = tr("Vibrato onset"), tr("Vibrato rate"), tr("Vibrato depth")
        return titles[self.value - 1]


def sounding_vibrato(surface: NoteSurface, index: int) -> Vibrato:
    """The note's own, or else the one that the voice gives it."""
    note = surface.notes[index]
    if note.vibrato:
        return note.vibrato
    start_s = surface.tempo_map.seconds(note.start_tick)
    for phrase in surface.phrases(start_s, start_s):
        vibratos = phrase.rendered.performance.vibratos
        if 0 <= index - phrase.first < len(vibratos):
            return vibratos[index - phrase.first] or NO_VIBRATO
    return NO_VIBRATO


@dataclass(frozen=True, slots=True)
class VibratoHandles:
    geometry: Geometry
    index: int
    note: Note
    vibrato: Vibrato

    @classmethod
    def of_selection(cls, geometry: Geometry) -> "VibratoHandles | None":
        """For a note that is selected alone, and wide enough on the screen."""
        if len(geometry.surface.document.selection) == 1:
            for index, note in geometry.surface.selected().items():
                if geometry.rect(note).width() >= _NARROWEST_PX:
                    return cls(geometry, index, note, sounding_vibrato(geometry.surface, index))
        return None

    @property
    def period_px(self) -> float:
        return self.geometry.axis.px_per_s / max(self.vibrato.rate_hz, MIN_RATE_HZ)

    def points(self) -> dict[Handle, QPointF]:
        rect = self.geometry.rect(self.note)
        onset = QPointF(rect.left() + self.vibrato.onset * rect.width(), rect.bottom())
        onset += QPointF(0, _BELOW_NOTE_PX)
        height = self.vibrato.depth_cents * _PX_PER_CENT
        return {
            Handle.ONSET: onset,
            Handle.DEPTH: QPointF(max(rect.right() - _GRAB_PX, onset.x()), onset.y() - height),
            Handle.RATE: onset + QPointF(self.period_px, height + 12),
        }

    def handle_at(self, pointer: Pointer) -> Handle | None:
        distances = {h: (p - pointer.point).manhattanLength() for h, p in self.points().items()}
        nearest = min(distances, key=distances.__getitem__)
        return nearest if distances[nearest] <= _GRAB_PX else None

    def paint(self, painter: QPainter) -> None:
        colour = colours().user_curve if self.note.vibrato else colours().dim_text
        points = self.points()
        onset, depth, rate = points[Handle.ONSET], points[Handle.DEPTH], points[Handle.RATE]
        rect = self.geometry.rect(self.note)
        tray = QRectF(rect.bottomLeft() + QPointF(0, 3), QPointF(rect.right(), rate.y() + 8))
        painter.setPen(colours().border)
        painter.setBrush(faded(colours().panel, 0.8))
        painter.drawRoundedRect(tray, 4, 4)
        painter.setPen(QPen(faded(colour, 0.5), 1))
        painter.drawLine(QPointF(rect.left(), onset.y()), onset)
        painter.drawPolyline([onset, QPointF(onset.x(), rate.y()), rate])
        painter.drawLine(depth, QPointF(depth.x(), onset.y()))
        xs = np.arange(max(onset.x(), 0), min(depth.x(), painter.window().width()), 1.5)
        cycles = (xs - onset.x()) / self.period_px
        wave = np.sin(2 * np.pi * cycles) * np.minimum(cycles, 1) * (depth.y() - onset.y())
        painter.setPen(QPen(colour, 1.4))
        painter.drawPolyline(polygon(xs, onset.y() + wave))
        for point in points.values():
            draw_handle(painter, point, colour)


class DragVibrato(NoteGesture):
    threshold_px = 2

    def __init__(self, handles: VibratoHandles, handle: Handle, pointer: Pointer) -> None:
        super().__init__(handles.geometry)
        self.handles = self._before = handles
        self._handle, self._pressed = handle, pointer

    def move(self, pointer: Pointer) -> None:
        before, axis = self._before, self.geometry.axis
        vibrato, right_px = before.vibrato, (pointer.time_s - self._pressed.time_s) * axis.px_per_s
        if self._handle is Handle.ONSET:
            onset = vibrato.onset + right_px / self.geometry.rect(before.note).width()
            vibrato = replace(vibrato, onset=round(clamp(onset, 0, MAX_ONSET), 2))
        elif self._handle is Handle.RATE:
            rate_hz = axis.px_per_s / max(before.period_px + right_px, 1)
            vibrato = replace(vibrato, rate_hz=round(clamp(rate_hz, MIN_RATE_HZ, MAX_RATE_HZ), 1))
        else:
            cents = vibrato.depth_cents + (self._pressed.y - pointer.y) / _PX_PER_CENT
            vibrato = replace(vibrato, depth_cents=float(round(clamp(cents, 0, MAX_DEPTH_CENTS))))
        self.handles = replace(before, note=replace(before.note, vibrato=vibrato), vibrato=vibrato)

    def finish(self) -> None:
        self.surface.commit_notes(self._handle.title, {self.handles.index: self.handles.note})

    def readout(self) -> str:
        vibrato = self.handles.vibrato
        return f"{vibrato.depth_cents:.0f}¢   {vibrato.rate_hz:.1f} Hz   {vibrato.onset:.0%}"

"""A take's pitch, and marks on the notes that did not follow it."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QPainter, QPen

from engine.constants import FRAME_S, Floats
from engine.project.notes import Note
from engine.project.tempo import TempoMap
from gui.theme import colours, faded
from gui.timeline.axis import PitchAxis, TimeAxis
from gui.timeline.painting import draw_curve


def paint_pitch(
    painter: QPainter, axis: TimeAxis, keys: PitchAxis, pitch_midi: Floats, offset_s: float
) -> None:
    """Wide and faint, so that it shows on both sides of a curve that follows it."""
    first, last = (max(int((s - offset_s) / FRAME_S), 0) for s in (axis.start_s, axis.end_s))
    stride = max(int(2 / (FRAME_S * axis.px_per_s)), 1)
    frames = np.arange(first - first % stride, min(last + 2, len(pitch_midi)), stride)
    pitch, pen = pitch_midi[frames], QPen(faded(colours().text, 0.22), 5)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    draw_curve(painter, axis.x(offset_s + frames * FRAME_S), keys.y(pitch), np.isfinite(pitch), pen)
    painter.restore()


def paint_marks(
    painter: QPainter, axis: TimeAxis, keys: PitchAxis, notes: Iterable[Note], tempo_map: TempoMap
) -> None:
    hatching = QBrush(colours().warning, Qt.BrushStyle.BDiagPattern)
    for note in notes:
        start_s, end_s = map(tempo_map.seconds, (note.start_tick, note.end_tick))
        if start_s < axis.end_s and end_s > axis.start_s:
            corner = QPointF(axis.x(max(start_s, axis.start_s)), keys.y(note.key + 0.5))
            opposite = QPointF(axis.x(min(end_s, axis.end_s)), keys.y(note.key - 0.5))
            painter.fillRect(QRectF(corner, opposite), hatching)

"""A lane in which one of the curves other than pitch is drawn."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from engine.project.edits import CurveKind
from gui.i18n import tr
from gui.theme import blend, colours, faded
from gui.timeline.axis import GUTTER_PX, Number, TimeAxis, clamp
from gui.timeline.curve_gestures import Erase, Freehand, SurfaceView
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.painting import RIGHT, draw_curve, polygon, runs
from gui.timeline.surface import Surface

_MARGIN_PX = 10


class CurveLane(SurfaceView):
    def __init__(self, surface: Surface, axis: TimeAxis, kind: CurveKind) -> None:
        super().__init__(surface, axis)
        self.kind = kind
        self.setStatusTip(tr("Drag to draw, with Shift for a straight line. Right-drag erases."))

    def _describe(self, value: float) -> str:
        return self.kind.lane_format.format(round(value, 2)) if value else "0"

    def y_of(self, value: Number) -> Number:
        low, high = self.kind.lane_marks[0], self.kind.lane_marks[-1]
        return _MARGIN_PX + (high - value) / (high - low) * (self.height() - 2 * _MARGIN_PX)

    def value_at(self, y: float) -> float:
        low, high = self.kind.lane_marks[0], self.kind.lane_marks[-1]
        share = (y - _MARGIN_PX) / (self.height() - 2 * _MARGIN_PX)
        return high - clamp(share, 0, 1) * (high - low)

    def paint_content(self, painter: QPainter) -> None:
        theme, phrases = colours(), self.shown_phrases()
        painter.fillRect(self.rect(), theme.canvas_shade)
        for phrase in phrases:  # where there is something to draw on
            for anchor in phrase.anchors:
                left = round(self.axis.x(phrase.origin_s + anchor.start_s))
                width = round(self.axis.x(phrase.origin_s + anchor.end_s)) - left - 1
                painter.fillRect(
                    left, 0, width, self.height(), blend(theme.canvas, theme.text, 0.02)
                )
        for mark in self.kind.lane_marks:
            colour = theme.grid if mark else theme.grid_strong
            painter.fillRect(0, round(self.y_of(mark)), self.width(), 1, colour)
        self.paint_overview_hint(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for phrase in phrases:
            frames, xs = self.visible_frames(phrase)
            values = phrase.values(self.kind.field)[frames]
            ys = self.y_of(values.clip(self.kind.lane_marks[0], self.kind.lane_marks[-1]))
            drawn = np.convolve(values != 0, (1, 1, 1))[1:-1] > 0
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(faded(theme.user_curve, 0.2))
            for run in runs(drawn):
                outline_xs = np.pad(xs[run], 1, "edge")
                outline_ys = np.pad(ys[run], 1, constant_values=self.y_of(0.0))
                painter.drawPolygon(polygon(outline_xs, outline_ys))
            draw_curve(painter, xs, ys, drawn, QPen(theme.user_curve, 1.8))

    def paint_gutter(self, painter: QPainter) -> None:
        painter.setPen(colours().dim_text)
        for mark in self.kind.lane_marks:
            box = QRectF(0, self.y_of(mark) - 8, GUTTER_PX - 6, 16)
            painter.drawText(box, RIGHT, self._describe(mark))

    def press(self, pointer: Pointer) -> Gesture | None:
        kind = self.kind
        if self.axis.is_overview:
            return None
        if self.surface.erases(pointer):
            text = tr("Erase: {curve}", curve=tr(kind.label))
            return Erase(self.surface, text, (kind.field,), self.axis, pointer)
        text = tr("Draw: {curve}", curve=tr(kind.label))
        return Freehand(self.surface, text, kind.field, self.value_at, pointer)

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        return Qt.CursorShape.CrossCursor

    def readout_at(self, pointer: Pointer) -> str:
        return self._describe(self.value_at(pointer.y))

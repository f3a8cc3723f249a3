"""The F0 curve over rows of keys, with the tools that shape it."""

from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QMenu

from engine.constants import Bools
from engine.project.edits import PITCH_CURVES
from engine.project.segments import Shape
from gui.i18n import tr
from gui.theme import colours, faded
from gui.timeline import strokes
from gui.timeline.axis import GUTTER_PX, KEYS, PitchAxis, TimeAxis, clamp
from gui.timeline.curve_gestures import Erase, Freehand, SurfaceView
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.keyboard import Keyboard, paint_rows
from gui.timeline.painting import draw_curve, draw_handle, pitch_name
from gui.timeline.pitch_gestures import DragPitch, Smooth
from gui.timeline.pitch_points import (
    ControlPoint,
    MovePoint,
    new_point,
    outlines,
    remove_point,
    reshaped,
    shape_names,
    shown_points,
)
from gui.timeline.surface import ShownPhrase, Surface
from gui.tools import PitchMode
from gui.widgets import make_action

_GRAB_PX = 8
_DETAIL_PX_PER_S = 40
"""Zoomed out further, the curve is a hairline without its vibrato, which could not be made out."""


def _widened(mask: Bools) -> Bools:
    """By a frame on each side, so that two curves drawn from a mask and its inverse meet."""
    result = mask.copy()
    result[1:] |= mask[:-1]
    result[:-1] |= mask[1:]
    return result


class PitchView(SurfaceView):
    def __init__(self, surface: Surface, axis: TimeAxis, pitch_axis: PitchAxis) -> None:
        super().__init__(surface, axis, pitch_axis)
        self.pitch_axis = pitch_axis
        self._keyboard = Keyboard(pitch_axis)
        self.tools = surface.workspace.tools
        self.tools.changed.connect(self.start_over)
        surface.workspace.underlay.changed.connect(self.redraw)
        self.setMinimumHeight(120)

    def shaping_pitch(self) -> bool:
        """Whether the mouse works on the curve."""
        return True

    def paint_rows(self, painter: QPainter) -> None:
        paint_rows(painter, self.pitch_axis, 0, self.width())

    def paint_under_curve(self, painter: QPainter) -> None:
        """Draws between the rows and the curve."""

    def paint_content(self, painter: QPainter) -> None:
        self.paint_rows(painter)
        self.paint_under_curve(painter)
        self.surface.workspace.underlay.painting.emit(painter, self.axis, self.pitch_axis)
        if self.shaping_pitch():
            self.paint_overview_hint(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for phrase in self.shown_phrases():
            self._paint_curve(painter, phrase)
            if self._in_mode(PitchMode.POINTS):
                for outline in outlines(phrase):
                    times_s, pitches = shown_points(phrase, outline.points)
                    for x, y in zip(self.axis.x(times_s), self.pitch_axis.y(pitches), strict=True):
                        draw_handle(painter, QPointF(x, y), colours().user_curve, 3.5)

    def paint_gutter(self, painter: QPainter) -> None:
        self._keyboard.paint(painter)

    def _paint_curve(self, painter: QPainter, phrase: ShownPhrase) -> None:
        theme, y, rendered = colours(), self.pitch_axis.y, phrase.rendered
        frames, xs = self.visible_frames(phrase)
        pitch, own = phrase.pitch[frames], phrase.own_pitch[frames]
        voiced = rendered.trajectories.voiced[frames]
        detailed = self.axis.px_per_s >= _DETAIL_PX_PER_S
        width = 0.0 if not detailed else 2.0 if self.shaping_pitch() else 1.5
        faint = QPen(faded(theme.model_curve, 0.4), 1)
        if detailed:
            vibrato = rendered.trajectories.pitch_midi[frames] - rendered.edited_pitch_midi[frames]
            draw_curve(painter, xs, y(pitch + vibrato), voiced & (np.abs(vibrato) > 1e-4), faint)
        ys = y(pitch)
        moved, pen = np.abs(pitch - own) > 0.005, QPen(theme.model_curve, width)
        if not moved.any():
            draw_curve(painter, xs, ys, voiced, pen)
        else:
            edited = _widened(moved)
            draw_curve(painter, xs, ys, _widened(~edited) & voiced, pen)
            faint.setStyle(Qt.PenStyle.DashLine)
            draw_curve(painter, xs, y(own), edited & voiced, faint)
            draw_curve(
                painter, xs, ys, _widened(edited & ~voiced), QPen(faded(theme.user_curve, 0.5), 1)
            )
            draw_curve(painter, xs, ys, edited & voiced, QPen(theme.user_curve, width * 1.2))

    def paint_overlay(self, painter: QPainter) -> None:
        """Lights up the stretch that a drag would move."""
        if self.gesture or not self.pointer or not self._in_mode(PitchMode.DRAG):
            return
        if not self.axis.is_overview and (phrase := self.surface.phrase_at(self.pointer.time_s)):
            frames, xs = self.visible_frames(phrase)
            near = np.abs(xs - self.pointer.x) < self.tools.reach_px
            pen = QPen(faded(colours().user_curve, 0.35), 7, c=Qt.PenCapStyle.RoundCap)
            voiced = phrase.rendered.trajectories.voiced[frames]
            draw_curve(painter, xs, self.pitch_axis.y(phrase.pitch[frames]), near & voiced, pen)

    def press(self, pointer: Pointer) -> Gesture | None:
        if pointer.x < GUTTER_PX or self.axis.is_overview:
            return None
        mode, surface = self.tools.pitch_mode, self.surface
        point = self._point_at(pointer)
        if point and pointer.right_button:
            remove_point(surface, point)
            return None
        if pointer.right_button or mode is PitchMode.ERASE:
            fields = tuple(kind.field for kind in PITCH_CURVES)
            return Erase(surface, tr("Erase pitch"), fields, self.axis, pointer)
        if point:
            return MovePoint(surface, point, self.pitch_axis)
        if mode is PitchMode.DRAW:
            return Freehand(surface, tr("Draw pitch"), strokes.DRAWN, self._cents_at, pointer)
        if mode is PitchMode.SMOOTH:
            return Smooth(surface, tr("Smooth pitch"), self.axis, pointer)
        phrase = surface.phrase_at(pointer.time_s)
        if phrase is None:
            return None
        reach_s = self.tools.reach_px / self.axis.px_per_s
        if mode is PitchMode.DRAG:
            return DragPitch(surface, phrase, self.pitch_axis, reach_s, pointer)
        if pointer.ctrl:
            self._offer_shapes(phrase, pointer)
            return None
        gesture = MovePoint(surface, new_point(phrase, pointer.time_s, reach_s), self.pitch_axis)
        gesture.move(pointer)
        return gesture

    def _offer_shapes(self, phrase: ShownPhrase, pointer: Pointer) -> None:
        """For the segment at the pointer's time, if there is one."""

        def choose(shape: Shape, _: bool) -> None:
            spans_s = [(pointer.time_s, pointer.time_s)]
            self.surface.commit(tr("Curve the pitch"), [reshaped(phrase, shape, spans_s)])

        shapes = (each.shape_at(pointer.time_s - phrase.origin_s) for each in outlines(phrase))
        if present := next(filter(None, shapes), None):
            menu = QMenu(self)
            for shape, name in shape_names().items():
                run = partial(choose, shape)
                menu.addAction(make_action(menu, name, run, checked=shape is present))
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.popup(self.mapToGlobal(pointer.point.toPoint()))

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        if pointer.x < GUTTER_PX:
            return Qt.CursorShape.ArrowCursor
        if self._in_mode(PitchMode.DRAG):
            return Qt.CursorShape.SizeVerCursor
        over_point = self._point_at(pointer)
        return Qt.CursorShape.SizeAllCursor if over_point else Qt.CursorShape.CrossCursor

    def readout_at(self, pointer: Pointer) -> str:
        drawing = self._in_mode(PitchMode.DRAW) or self._in_mode(PitchMode.POINTS)
        return pitch_name(self.pitch_axis.midi(pointer.y)) if drawing else ""

    def _in_mode(self, mode: PitchMode) -> bool:
        return self.shaping_pitch() and self.tools.pitch_mode is mode

    def _cents_at(self, y: float) -> float:
        return 100 * clamp(self.pitch_axis.midi(y), 0, KEYS - 1)

    def _point_at(self, pointer: Pointer) -> ControlPoint | None:
        phrase = self.surface.phrase_at(pointer.time_s) if self._in_mode(PitchMode.POINTS) else None
        if phrase is None:
            return None
        for outline in outlines(phrase):
            times_s, pitches = shown_points(phrase, outline.points)
            xs, ys = self.axis.x(times_s), self.pitch_axis.y(pitches)
            distances = np.hypot(xs - pointer.x, ys - pointer.y)
            if distances.min() <= _GRAB_PX:
                return ControlPoint(phrase, outline, int(distances.argmin()))
        return None

"""Moving about: the wheel, the middle button, dragging past an edge, and the scroll bars."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QScrollBar

from gui.timeline.axis import GUTTER_PX, KEYS, PitchAxis, TimeAxis, clamp
from gui.timeline.gesture import Gesture, Pointer

_NOTCH = 120
_ZOOM_PER_NOTCH = 1.2
_PX_PER_NOTCH = 60


def _scroll(axis: TimeAxis, pitch_axis: PitchAxis | None, right_px: float, down_px: float) -> None:
    if right_px:
        axis.scroll_to(axis.start_s + right_px / axis.px_per_s)
    if pitch_axis and down_px:
        pitch_axis.scroll_to(pitch_axis.top_midi - down_px / pitch_axis.key_px)


def apply_wheel(event: QWheelEvent, axis: TimeAxis, pitch_axis: PitchAxis | None) -> None:
    across, up = event.angleDelta().x() / _NOTCH, event.angleDelta().y() / _NOTCH
    shift = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
    if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
        factor = _ZOOM_PER_NOTCH ** (up or across)
        if pitch_axis and (shift or event.position().x() < GUTTER_PX):
            pitch_axis.zoom(factor, event.position().y())
        else:
            axis.zoom(factor, max(event.position().x(), GUTTER_PX))
    elif shift or pitch_axis is None:
        _scroll(axis, None, -2 * _PX_PER_NOTCH * (across + up), 0)
    else:
        _scroll(axis, pitch_axis, -2 * _PX_PER_NOTCH * across, -_PX_PER_NOTCH * up)


class Pan(Gesture):
    threshold_px = 0

    def __init__(self, axis: TimeAxis, pitch_axis: PitchAxis | None, pointer: Pointer) -> None:
        self._axis, self._pitch_axis, self._last = axis, pitch_axis, pointer

    def move(self, pointer: Pointer) -> None:
        _scroll(self._axis, self._pitch_axis, self._last.x - pointer.x, self._last.y - pointer.y)
        self._last = pointer


class EdgeScroll:
    """Scrolls while a drag is held outside the view, faster the further out it is."""

    def __init__(self, axis: TimeAxis, pitch_axis: PitchAxis | None) -> None:
        self._axis, self._pitch_axis = axis, pitch_axis

    def step(self, pointer: Pointer) -> Pointer | None:
        """The pointer over what has scrolled under it; None while it is inside."""
        right_px = pointer.x - clamp(pointer.x, GUTTER_PX, GUTTER_PX + self._axis.width_px)
        down_px = 0.0
        if self._pitch_axis:
            down_px = pointer.y - clamp(pointer.y, 0, self._pitch_axis.height_px)
        if not (right_px or down_px):
            return None
        _scroll(self._axis, self._pitch_axis, clamp(right_px, -40, 40), clamp(down_px / 4, -12, 12))
        return replace(pointer, time_s=self._axis.time_s(pointer.x))


class TimeScrollBar(QScrollBar):
    """Counts in hundredths of a second. `end_s` gives the end of what there is to see."""

    def __init__(self, axis: TimeAxis, end_s: Callable[[], float]) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._axis, self._end_s = axis, end_s
        axis.changed.connect(self.follow_axis)
        self.valueChanged.connect(lambda value: axis.scroll_to(value / 100))

    def follow_axis(self) -> None:
        axis = self._axis
        self.blockSignals(True)
        if not self.isSliderDown():
            last_s = max(self._end_s() - axis.span_s / 4, axis.start_s)
            self.setRange(round(100 * axis.earliest_s), round(100 * last_s))
        self.setPageStep(round(100 * axis.span_s))
        self.setSingleStep(round(10 * axis.span_s))
        self.setValue(round(100 * axis.start_s))
        self.blockSignals(False)


class PitchScrollBar(QScrollBar):
    """Counts in tenths of a key, down from the top."""

    def __init__(self, axis: PitchAxis) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._axis = axis
        self.setSingleStep(10)
        axis.changed.connect(self._follow_axis)
        self.valueChanged.connect(lambda value: axis.scroll_to(KEYS - 0.5 - value / 10))

    def _follow_axis(self) -> None:
        self.blockSignals(True)
        self.setRange(0, round(10 * (KEYS - self._axis.span)))
        self.setPageStep(round(10 * self._axis.span))
        self.setValue(round(10 * (KEYS - 0.5 - self._axis.top_midi)))
        self.blockSignals(False)

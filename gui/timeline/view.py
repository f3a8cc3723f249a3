"""The base of every view along the time axis: scrolling, zooming, gestures and the playhead."""

from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, Qt, QTimer
from PySide6.QtGui import (
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QWheelEvent,
)
from PySide6.QtWidgets import QToolTip, QWidget

from gui.theme import colours
from gui.timeline.axis import GUTTER_PX, PitchAxis, TimeAxis, clamp
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.navigation import EdgeScroll, Pan, apply_wheel
from gui.timeline.painting import draw_readout, small_font
from gui.widgets import plain_tip


class TimeView(QWidget):
    """Subclasses fill in the hooks, and call `redraw` when what they show has changed.

    The content is kept as an image, so the playhead and the pointer move at no cost.
    """

    def __init__(self, axis: TimeAxis, pitch_axis: PitchAxis | None = None) -> None:
        super().__init__()
        self.axis = axis
        self.gesture: Gesture | None = None
        self.pointer: Pointer | None = None
        """Where the mouse is, while it is over the view."""
        self._vertical = pitch_axis
        self._image, self._dirty = QPixmap(), True
        self._pressed_at: QPointF | None = None
        self._playhead_x = 0
        self._edge_scroll = EdgeScroll(axis, pitch_axis)
        self._edge_timer = QTimer(self, interval=30)
        self._edge_timer.timeout.connect(self._scroll_at_edge)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        # An input method would take Space and the number keys for itself.
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled, False)
        axis.changed.connect(self.redraw)
        axis.playhead_moved.connect(self._move_playhead)
        if pitch_axis:
            pitch_axis.changed.connect(self.redraw)

    def paint_content(self, painter: QPainter) -> None:
        """Draws right of the gutter."""

    def paint_gutter(self, painter: QPainter) -> None:
        """Draws the scale on the left."""

    def paint_overlay(self, painter: QPainter) -> None:
        """Draws what follows the pointer."""

    def press(self, pointer: Pointer) -> Gesture | None:
        """The gesture that a press of the left or right button begins."""
        return None

    def double_click(self, pointer: Pointer) -> Gesture | None:
        return self.press(pointer)

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        return Qt.CursorShape.ArrowCursor

    def tip_at(self, pointer: Pointer) -> str:
        """A tooltip, as plain text."""
        return ""

    def readout_at(self, pointer: Pointer) -> str:
        return ""

    def redraw(self) -> None:
        self._dirty = True
        self.update()

    def cancel_gesture(self) -> None:
        if self.gesture:
            self.gesture.silence()
            self.gesture = None
            self._edge_timer.stop()
            self.redraw()

    def start_over(self) -> None:
        """For when what the view shows, and a gesture would work on, has changed."""
        self.cancel_gesture()
        self.redraw()

    def content_rect(self) -> QRectF:
        return QRectF(GUTTER_PX, 0, self.width() - GUTTER_PX, self.height())

    def pointer_at(self, point: QPointF, event: QMouseEvent | None = None) -> Pointer:
        x, y, time_s = point.x(), point.y(), self.axis.time_s(point.x())
        if event is None:
            return Pointer(x, y, time_s)
        right = event.button() == Qt.MouseButton.RightButton
        return Pointer(x, y, time_s, event.modifiers(), right)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._dirty or self._image.size() != self.size() * self.devicePixelRatioF():
            self._paint_image()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._image)
            painter.setClipRect(self.content_rect())
            self._playhead_x = self._playhead_position()
            painter.fillRect(self._playhead_x - 1, 0, 2, self.height(), colours().playhead)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(small_font(self.font()))
            self.paint_overlay(painter)
            if self.gesture:
                self.gesture.paint(painter)
            if self.pointer:
                text = self.gesture.readout() if self.gesture else self.readout_at(self.pointer)
                if text:
                    draw_readout(painter, text, self.pointer.point, self.content_rect())

    def _paint_image(self) -> None:
        self._dirty = False
        ratio = self.devicePixelRatioF()
        if self._image.size() != self.size() * ratio:
            self._image = QPixmap(self.size() * ratio)
            self._image.setDevicePixelRatio(ratio)
        self._image.fill(colours().canvas)
        with QPainter(self._image) as painter:
            painter.setFont(self.font())
            painter.save()
            self.paint_content(painter)
            painter.restore()
            painter.setFont(small_font(self.font()))
            painter.fillRect(0, 0, GUTTER_PX, self.height(), colours().panel)
            self.paint_gutter(painter)
            painter.fillRect(GUTTER_PX - 1, 0, 1, self.height(), colours().border)
            painter.fillRect(0, self.height() - 1, self.width(), 1, colours().border)

    def _playhead_position(self) -> int:
        return round(clamp(self.axis.x(self.axis.playhead_s), -10, self.width() + 10))

    def _move_playhead(self) -> None:
        for x in (self._playhead_x, self._playhead_position()):
            self.update(QRect(x - 8, 0, 16, self.height()))

    def _measure(self) -> None:
        self.axis.set_width(self.width() - GUTTER_PX)
        if self._vertical:
            self._vertical.set_height(self.height())

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            tip = plain_tip(self.tip_at(self.pointer_at(QPointF(event.pos()))))
            QToolTip.showText(event.globalPos(), tip, self)
            return True
        if isinstance(event, QNativeGestureEvent):
            if event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
                self.axis.zoom(1 + event.value(), event.position().x())
        elif event.type() in (QEvent.Type.PaletteChange, QEvent.Type.StyleChange):
            self.redraw()
        elif event.type() in (QEvent.Type.Resize, QEvent.Type.Show) and self.isVisible():
            self._measure()  # a hidden view has a size that was never laid out
        elif event.type() in (QEvent.Type.Hide, QEvent.Type.WindowDeactivate) and self.gesture:
            self.gesture.silence()  # the release may go to a dialog, and never come here
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        apply_wheel(event, self.axis, self._vertical)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.gesture:
            self.cancel_gesture()
        else:
            event.ignore()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.gesture:
            return
        self.pointer = pointer = self.pointer_at(event.position(), event)
        if event.button() == Qt.MouseButton.MiddleButton:
            self.gesture = Pan(self.axis, self._vertical, pointer)
        elif event.button() not in (Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton):
            return
        elif event.type() == QEvent.Type.MouseButtonDblClick:
            self.gesture = self.double_click(pointer)
        else:
            self.gesture = self.press(pointer)
        if self.gesture:
            self.gesture.prepare_sound(pointer)
        self._pressed_at = event.position()
        self.redraw()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointer = self.pointer_at(event.position(), event)
        if self.gesture is None:
            self.setCursor(self.cursor_at(self.pointer))
            self.update()
            return
        if self._pressed_at is not None:
            if (event.position() - self._pressed_at).manhattanLength() < self.gesture.threshold_px:
                return
            self._pressed_at = None
            if not isinstance(self.gesture, Pan):
                self._edge_timer.start()
        self.gesture.move(self.pointer)
        self.gesture.sound(self.pointer)
        self.redraw()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture = self.gesture
        if gesture and event.buttons() == Qt.MouseButton.NoButton:
            self.cancel_gesture()
            gesture.finish()

    def leaveEvent(self, event: QEvent) -> None:
        if self.gesture is None:
            self.pointer = None
            self.update()

    def _scroll_at_edge(self) -> None:
        if self.gesture and self.pointer and (moved := self._edge_scroll.step(self.pointer)):
            self.pointer = moved
            self.gesture.move(moved)
            self.gesture.sound(moved)

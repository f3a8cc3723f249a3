"""The strip that shows the whole song, with a frame around what the roll shows."""

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from gui.i18n import tr
from gui.roll.note_surface import NoteSurface
from gui.roll.song_picture import Sheet, SongPicture
from gui.theme import colours, faded, track_colour
from gui.timeline.axis import GUTTER_PX, TimeAxis, clamp
from gui.timeline.navigation import apply_wheel
from gui.timeline.painting import CENTRED, LEFT, small_font

_HEIGHT_PX = 34
_NARROWEST_FRAME_PX = 6
_SHORTEST_S = 16.0
_ROOM = 1.06
"""Past the song's end, so that an edit there seldom changes the scale."""


class Overview(QWidget):
    def __init__(self, surface: NoteSurface, axis: TimeAxis) -> None:
        super().__init__()
        self._surface, self._axis, self._picture = surface, axis, SongPicture(surface)
        self._length_s = _SHORTEST_S
        self._grabbed_s: float | None = None
        """From the view's start, while the frame is held."""
        self._playhead_x = 0
        self.setFixedHeight(_HEIGHT_PX)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName(tr("Overview"))
        self.setStatusTip(tr("Drag the frame to move about. Double-click a track to edit it."))
        transport = surface.workspace.transport
        for signal in (surface.edited, surface.rendered, transport.backing_changed, axis.changed):
            signal.connect(self.update)
        axis.playhead_moved.connect(self._move_playhead)

    def sheet(self) -> Sheet:
        markers = self._surface.document.project.markers
        marked_s = self._surface.tempo_map.seconds(markers[-1].tick) if markers else 0
        end_s = max(self._surface.workspace.transport.end_s, marked_s, _SHORTEST_S)
        if not end_s <= self._length_s <= end_s * _ROOM**2:
            self._length_s = end_s * _ROOM
        size = QSize(max(self.width() - GUTTER_PX, 1), self.height() - 1)
        return Sheet(size, self.devicePixelRatioF(), self._length_s)

    def frame(self) -> QRectF:
        """It stays at the right edge when the view is past the song."""
        sheet = self.sheet()
        width = clamp(sheet.x(self._axis.span_s), _NARROWEST_FRAME_PX, sheet.size.width())
        left = min(sheet.x(self._axis.start_s), sheet.size.width() - _NARROWEST_FRAME_PX)
        return QRectF(GUTTER_PX + left, 0, width, sheet.size.height())

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, sheet = colours(), self.sheet()
        picture = self._picture.pixmap(sheet)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.border)
            gutter = QRect(0, 0, GUTTER_PX - 1, sheet.size.height())
            painter.fillRect(gutter, theme.panel)
            painter.setFont(small_font(self.font()))
            painter.setPen(theme.dim_text)
            painter.drawText(gutter, CENTRED, tr("Song"))
            painter.drawPixmap(GUTTER_PX, 0, picture)
            self._tint_current_lane(painter, sheet)
            self._paint_markers(painter, sheet)
            painter.setPen(faded(theme.text, 0.55))
            painter.setBrush(faded(theme.text, 0.08))
            painter.drawRect(self.frame().toRect().adjusted(0, 0, -1, -1))
            self._playhead_x = self._playhead_position()
            painter.fillRect(self._playhead_x, 0, 1, sheet.size.height(), theme.playhead)

    def _tint_current_lane(self, painter: QPainter, sheet: Sheet) -> None:
        document = self._surface.document
        if (count := len(document.project.tracks)) > 1:
            height = sheet.size.height() / count
            lane = QRectF(GUTTER_PX, document.current * height, sheet.size.width(), height)
            painter.fillRect(lane, faded(track_colour(document.current), 0.12))

    def _paint_markers(self, painter: QPainter, sheet: Sheet) -> None:
        """From the right, so that each name has the room up to the next marker."""
        theme, right = colours(), self.width()
        painter.setPen(theme.text)
        for marker in reversed(self._surface.document.project.markers):
            x = GUTTER_PX + round(sheet.x(self._surface.tempo_map.seconds(marker.tick)))
            painter.fillRect(x, 0, 1, sheet.size.height(), theme.warning)
            metrics = painter.fontMetrics()
            if name := metrics.elidedText(marker.name, Qt.TextElideMode.ElideRight, right - x - 6):
                box = QRect(x + 1, 0, metrics.horizontalAdvance(name) + 4, 13)
                painter.fillRect(box, faded(theme.canvas_shade, 0.75))
                painter.drawText(box.adjusted(2, -2, 0, 2), LEFT, name)
            right = x

    def _playhead_position(self) -> int:
        return GUTTER_PX + round(min(self.sheet().x(self._axis.playhead_s), self.width()))

    def _move_playhead(self) -> None:
        if self._playhead_position() != self._playhead_x:
            self.update()

    def _time_s(self, event: QMouseEvent) -> float:
        sheet = self.sheet()
        return clamp(sheet.time_s(event.position().x() - GUTTER_PX), 0, sheet.length_s)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Outside the frame, it first brings the frame's middle to the pointer."""
        if event.button() == Qt.MouseButton.LeftButton:
            held = self.frame().contains(event.position())
            grabbed_s = self._time_s(event) - self._axis.start_s
            self._grabbed_s = grabbed_s if held and grabbed_s >= 0 else self._axis.span_s / 2
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grabbed_s is not None:
            self._axis.scroll_to(self._time_s(event) - self._grabbed_s)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grabbed_s = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        document = self._surface.document
        share = event.position().y() / self.height()
        document.set_current(int(share * len(document.project.tracks)))

    def wheelEvent(self, event: QWheelEvent) -> None:
        apply_wheel(event, self._axis, None)

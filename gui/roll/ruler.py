"""The ruler: tempo and time-signature changes above, bars and the loop range below."""

from bisect import bisect_left, bisect_right
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter
from PySide6.QtWidgets import QMenu

from engine.project.tempo import Meter, Tempo
from gui.i18n import tr
from gui.roll import timing
from gui.roll.grid import tick_x, visible_bars
from gui.roll.note_surface import NoteSurface
from gui.theme import colours, faded
from gui.timeline.axis import GUTTER_PX, TimeAxis
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.painting import CENTRED, LEFT, small_font
from gui.timeline.view import TimeView

_ROW_PX = 20
_GRAB_PX = 6
_NUMBER_PX = 36


class _Seek(Gesture):
    def __init__(self, surface: NoteSurface, pointer: Pointer) -> None:
        self._surface, self._sought_s = surface, -1.0
        self.move(pointer)

    def move(self, pointer: Pointer) -> None:
        tempo_map = self._surface.tempo_map
        time_s = tempo_map.seconds(self._surface.snapped(tempo_map.tick(pointer.time_s), pointer))
        if time_s != self._sought_s:
            self._sought_s = time_s
            self._surface.workspace.transport.seek(time_s)


class _DragLoop(Gesture):
    def __init__(self, surface: NoteSurface, fixed_tick: int) -> None:
        self._surface, self._fixed_tick = surface, fixed_tick
        self.ticks = surface.document.project.loop_ticks

    def move(self, pointer: Pointer) -> None:
        tick = self._surface.snapped(self._surface.tempo_map.tick(pointer.time_s), pointer)
        start, end = sorted((self._fixed_tick, tick))
        self.ticks = (start, end) if start < end else None

    def finish(self) -> None:
        set_loop(self._surface, self.ticks)


def set_loop(surface: NoteSurface, ticks: tuple[int, int] | None) -> None:
    """Choosing a range also turns looping on."""
    project = surface.document.project
    if ticks != project.loop_ticks:
        surface.workspace.transport.set_looping(ticks is not None)
        surface.document.commit(tr("Set loop"), replace(project, loop_ticks=ticks))


class Ruler(TimeView):
    def __init__(self, surface: NoteSurface, axis: TimeAxis) -> None:
        super().__init__(axis)
        self._surface = surface
        self.setFixedHeight(2 * _ROW_PX)
        self.setStatusTip(
            tr("Click to move the playhead. Drag along the top row to loop. Right-click for tempo.")
        )
        surface.edited.connect(self.start_over)

    def markers(self) -> list[tuple[QRectF, Tempo | Meter, str]]:
        """The changes in view that have room for their label."""
        tempo_map, metrics = self._surface.tempo_map, QFontMetrics(small_font(self.font()))
        ticks = [tempo.tick for tempo in tempo_map.tempos]
        first, last = tempo_map.tick(self.axis.start_s), tempo_map.tick(self.axis.end_s)
        tempos = tempo_map.tempos[bisect_left(ticks, first) : bisect_right(ticks, last)]
        labels: list[tuple[Tempo | Meter, str]] = [
            *((m, timing.meter_text(m)) for m in tempo_map.meters if first <= m.tick <= last),
            *((tempo, timing.tempo_text(tempo)) for tempo in tempos),
        ]
        markers, free_x, last_tick = [], 0.0, -1
        for change, text in sorted(labels, key=lambda label: label[0].tick):
            x = tick_x(tempo_map, self.axis, change.tick)
            if x >= free_x or change.tick == last_tick:
                box = QRectF(
                    max(x, free_x) + 1, 2, metrics.horizontalAdvance(text) + 10, _ROW_PX - 4
                )
                markers.append((box, change, text))
                free_x, last_tick = box.right() + 1, change.tick
        return markers

    def paint_content(self, painter: QPainter) -> None:
        theme = colours()
        painter.fillRect(self.rect(), theme.panel)
        painter.fillRect(0, 0, self.width(), _ROW_PX, theme.window)
        painter.setFont(small_font(self.font()))
        self._paint_loop(painter)
        self._paint_bars(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for box, _, text in self.markers():
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.hover)
            painter.drawRoundedRect(box, 3, 3)
            painter.setPen(theme.text)
            painter.drawText(box, CENTRED, text)

    def _paint_bars(self, painter: QPainter) -> None:
        theme, tempo_map = colours(), self._surface.tempo_map
        painter.setPen(theme.dim_text)
        for bar in visible_bars(tempo_map, self.axis, _NUMBER_PX):
            x = tick_x(tempo_map, self.axis, bar.start_tick)
            width = tick_x(tempo_map, self.axis, bar.end_tick) - x
            painter.fillRect(x, _ROW_PX + 2, 1, _ROW_PX, theme.grid_strong)
            painter.drawText(QRectF(x + 4, _ROW_PX, 60, _ROW_PX - 2), LEFT, str(bar.number))
            if width >= 12 * bar.meter.beats:
                for tick in range(bar.start_tick, bar.end_tick, bar.meter.beat_ticks):
                    beat_x = tick_x(tempo_map, self.axis, tick)
                    painter.fillRect(beat_x, 2 * _ROW_PX - 6, 1, 6, theme.grid_strong)

    def _paint_loop(self, painter: QPainter) -> None:
        dragged = self.gesture if isinstance(self.gesture, _DragLoop) else None
        if ticks := dragged.ticks if dragged else self._surface.document.project.loop_ticks:
            on = dragged or self._surface.workspace.transport.looping
            colour = colours().accent if on else colours().dim_text
            left, right = (tick_x(self._surface.tempo_map, self.axis, tick) for tick in ticks)
            painter.fillRect(left, 0, right - left, _ROW_PX, faded(colour, 0.35))
            for x in (left, right - 2):
                painter.fillRect(x, 0, 3, _ROW_PX, colour)

    def paint_gutter(self, painter: QPainter) -> None:
        painter.setPen(colours().dim_text)
        for row, text in enumerate((tr("Loop"), tr("Bar"))):
            painter.drawText(QRectF(0, row * _ROW_PX, GUTTER_PX, _ROW_PX), CENTRED, text)

    def paint_overlay(self, painter: QPainter) -> None:
        tip = QPointF(round(self.axis.x(self.axis.playhead_s)), self.height() - 1)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colours().playhead)
        painter.drawPolygon([tip, tip + QPointF(-6, -9), tip + QPointF(6, -9)])

    def press(self, pointer: Pointer) -> Gesture | None:
        marker, fixed_tick = self._marker_at(pointer), self._other_loop_end(pointer)
        if pointer.right_button:
            self._open_menu(pointer, marker)
        elif pointer.x < GUTTER_PX:
            self._surface.workspace.transport.seek(0)
        elif fixed_tick is not None:
            return _DragLoop(self._surface, fixed_tick)
        elif pointer.y < _ROW_PX or pointer.shift:
            return _DragLoop(self._surface, self._snapped(pointer))
        else:
            return _Seek(self._surface, pointer)
        return None

    def double_click(self, pointer: Pointer) -> Gesture | None:
        marker = self._marker_at(pointer)
        if marker is None or pointer.right_button:
            return self.press(pointer)
        self._edit(marker)
        return None

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        if self._other_loop_end(pointer) is not None:
            return Qt.CursorShape.SizeHorCursor
        on_marker = self._marker_at(pointer)
        return Qt.CursorShape.PointingHandCursor if on_marker else Qt.CursorShape.ArrowCursor

    def tip_at(self, pointer: Pointer) -> str:
        return tr("Double-click to change") if self._marker_at(pointer) else ""

    def _snapped(self, pointer: Pointer) -> int:
        return self._surface.snapped(self._surface.tempo_map.tick(pointer.time_s), pointer)

    def _marker_at(self, pointer: Pointer) -> Tempo | Meter | None:
        return next(
            (change for box, change, _ in self.markers() if box.contains(pointer.point)), None
        )

    def _other_loop_end(self, pointer: Pointer) -> int | None:
        """If the pointer is on one end of the loop, the tick of the other."""
        ticks = self._surface.document.project.loop_ticks
        if ticks and pointer.y < _ROW_PX:
            for grabbed, other in (ticks, ticks[::-1]):
                if abs(tick_x(self._surface.tempo_map, self.axis, grabbed) - pointer.x) <= _GRAB_PX:
                    return other
        return None

    def _edit(self, change: Tempo | Meter) -> None:
        edit = timing.edit_tempo if isinstance(change, Tempo) else timing.edit_meter
        edit(self, self._surface.document, change.tick)

    def _open_menu(self, pointer: Pointer, marker: Tempo | Meter | None) -> None:
        document, menu = self._surface.document, QMenu(self)
        tick = marker.tick if marker else self._snapped(pointer)
        menu.addAction(tr("Tempo from here…"), lambda: timing.edit_tempo(self, document, tick))
        menu.addAction(
            tr("Time signature from this bar…"), lambda: timing.edit_meter(self, document, tick)
        )
        if marker and marker.tick:
            menu.addAction(tr("Remove change"), lambda: timing.remove_change(document, marker))
        if document.project.loop_ticks:
            menu.addSeparator()
            menu.addAction(tr("Clear loop"), lambda: set_loop(self._surface, None))
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(self.mapToGlobal(pointer.point.toPoint()))

"""The ruler: tempo, time signature, key, markers and the loop above, and bars below."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from operator import attrgetter

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter
from PySide6.QtWidgets import QMenu

from engine.project.project import Marker
from engine.project.scales import is_unknown, key_at
from engine.project.tempo import KeySignature
from gui.i18n import tr
from gui.roll import timing
from gui.roll.bar_edits import delete_bars, insert_bars
from gui.roll.grid import tick_x, visible_bars
from gui.roll.note_surface import NoteSurface
from gui.roll.ruler_gestures import DragLoop, DragMarker, Seek, set_loop
from gui.roll.timing import Mark
from gui.theme import blend, colours, faded
from gui.timeline.axis import GUTTER_PX, TimeAxis
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.painting import CENTRED, LEFT, small_font
from gui.timeline.view import TimeView
from gui.widgets import make_action

_ROW_PX = 20
_GRAB_PX = 6
_NUMBER_PX = 36
_LABEL_PX = 140
_TICK = attrgetter("tick")


class Ruler(TimeView):
    def __init__(self, surface: NoteSurface, axis: TimeAxis) -> None:
        super().__init__(axis)
        self._surface = surface
        self.setFixedHeight(2 * _ROW_PX)
        self.setStatusTip(
            tr("Click to move the playhead. Drag along the top row to loop. Right-click for more.")
        )
        surface.edited.connect(self.start_over)

    def _marks(self) -> list[tuple[Mark, str]]:
        """Those in view, with their text. A marker that is being dragged is where it would land."""
        project, tempo_map = self._surface.document.project, self._surface.tempo_map
        first, last = tempo_map.tick(self.axis.start_s), tempo_map.tick(self.axis.end_s)

        def in_view(marks: Sequence[Mark]) -> slice:
            return slice(bisect_left(marks, first, key=_TICK), bisect_right(marks, last, key=_TICK))

        markers = project.markers[in_view(project.markers)]
        if isinstance(drag := self.gesture, DragMarker):
            markers = (replace(drag.marker, tick=drag.tick), *set(markers) - {drag.marker})
        marks: list[tuple[Mark, str]] = [
            *((m, timing.meter_text(m)) for m in tempo_map.meters[in_view(tempo_map.meters)]),
            *((t, timing.tempo_text(t)) for t in tempo_map.tempos[in_view(tempo_map.tempos)]),
            *((key, self._key_text(key)) for key in tempo_map.keys[in_view(tempo_map.keys)]),
            *((marker, marker.name) for marker in markers),
        ]
        return sorted(marks, key=lambda pair: pair[0].tick)

    def _key_text(self, key: KeySignature) -> str:
        return timing.key_text(key_at(self._surface.keys, key.tick)) + "?" * is_unknown(key)

    def labels(self) -> list[tuple[QRectF, Mark, str]]:
        """The marks in view that have room. A marker is pushed along rather than left out.
        A key that began before the view is named at its right edge."""
        metrics = QFontMetrics(small_font(self.font()))
        labels, free_x, last_tick = [], 0.0, -1
        for mark, text in self._marks():
            x = tick_x(self._surface.tempo_map, self.axis, mark.tick)
            slack_px = _LABEL_PX if isinstance(mark, Marker) else 0
            if x + slack_px >= free_x or mark.tick == last_tick:
                text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, _LABEL_PX)
                width = metrics.horizontalAdvance(text) + 10
                box = QRectF(max(x, free_x) + 1, 2, width, _ROW_PX - 4)
                labels.append((box, mark, text))
                free_x, last_tick = box.right() + 1, mark.tick
        tempo_map = self._surface.tempo_map
        key = key_at(tempo_map.keys, tempo_map.tick(self.axis.end_s))
        width = metrics.horizontalAdvance(text := self._key_text(key)) + 10
        box = QRectF(self.width() - width - 2, 2, width, _ROW_PX - 4)
        if tempo_map.seconds(key.tick) < self.axis.start_s and free_x < box.left():
            labels.append((box, key, text))
        return labels

    def paint_content(self, painter: QPainter) -> None:
        theme = colours()
        painter.fillRect(self.rect(), theme.panel)
        painter.fillRect(0, 0, self.width(), _ROW_PX, theme.window)
        painter.setFont(small_font(self.font()))
        self._paint_loop(painter)
        self._paint_bars(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        flag = blend(theme.window, theme.warning, 0.35)
        for box, mark, text in self.labels():
            if isinstance(mark, Marker):
                x = tick_x(self._surface.tempo_map, self.axis, mark.tick)
                painter.fillRect(x, 2, 1, self.height(), theme.warning)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(flag if isinstance(mark, Marker) else theme.hover)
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
        dragged = self.gesture if isinstance(self.gesture, DragLoop) else None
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
        mark, fixed_tick = self._mark_at(pointer), self._other_loop_end(pointer)
        if pointer.right_button:
            self._open_menu(pointer, mark)
        elif pointer.x < GUTTER_PX:
            self._surface.workspace.transport.seek(0)
        elif fixed_tick is not None:
            return DragLoop(self._surface, fixed_tick)
        elif isinstance(mark, Marker):
            return DragMarker(self._surface, mark, pointer)
        elif pointer.y < _ROW_PX or pointer.shift:
            return DragLoop(self._surface, self._snapped(pointer))
        else:
            return Seek(self._surface, pointer)
        return None

    def double_click(self, pointer: Pointer) -> Gesture | None:
        mark = self._mark_at(pointer)
        if mark is None or pointer.right_button:
            return self.press(pointer)
        timing.edit(self, self._surface.document, mark)
        return None

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        if self._other_loop_end(pointer) is not None:
            return Qt.CursorShape.SizeHorCursor
        on_mark = self._mark_at(pointer)
        return Qt.CursorShape.PointingHandCursor if on_mark else Qt.CursorShape.ArrowCursor

    def tip_at(self, pointer: Pointer) -> str:
        return tr("Double-click to change") if self._mark_at(pointer) else ""

    def _snapped(self, pointer: Pointer) -> int:
        return self._surface.snapped(self._surface.tempo_map.tick(pointer.time_s), pointer)

    def _mark_at(self, pointer: Pointer) -> Mark | None:
        return next((mark for box, mark, _ in self.labels() if box.contains(pointer.point)), None)

    def _other_loop_end(self, pointer: Pointer) -> int | None:
        """If the pointer is on one end of the loop, the tick of the other."""
        ticks = self._surface.document.project.loop_ticks
        if ticks and pointer.y < _ROW_PX:
            for grabbed, other in (ticks, ticks[::-1]):
                if abs(tick_x(self._surface.tempo_map, self.axis, grabbed) - pointer.x) <= _GRAB_PX:
                    return other
        return None

    def _open_menu(self, pointer: Pointer, mark: Mark | None) -> None:
        surface, document, menu = self._surface, self._surface.document, QMenu(self)
        if mark and surface.tempo_map.seconds(mark.tick) < self.axis.start_s:
            mark = None  # the key at the edge, which is not where it begins
        tick = mark.tick if mark else self._snapped(pointer)
        for text, edit in (
            (tr("Marker here…"), timing.edit_marker),
            (tr("Tempo from here…"), timing.edit_tempo),
            (tr("Time signature from this bar…"), timing.edit_meter),
            (tr("Key from this bar…"), timing.edit_key),
        ):
            menu.addAction(make_action(menu, text, partial(edit, self, document, tick)))
        if mark and (mark.tick or isinstance(mark, Marker)):
            text = tr("Remove marker") if isinstance(mark, Marker) else tr("Remove change")
            menu.addAction(text, lambda: timing.remove(document, mark))
        menu.addSeparator()
        at = mark.tick if mark else surface.tempo_map.tick(pointer.time_s)
        menu.addAction(tr("Insert bars…"), lambda: insert_bars(self, surface, at))
        menu.addAction(tr("Delete bars…"), lambda: delete_bars(self, surface, at))
        if document.project.loop_ticks:
            menu.addSeparator()
            menu.addAction(tr("Clear loop"), lambda: set_loop(surface, None))
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(self.mapToGlobal(pointer.point.toPoint()))

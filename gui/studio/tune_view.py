"""A tune's notes, and the pitch that is sung to them."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from engine.studio.tunes import BEAT_S, TICK_S, TUNES, Tune
from gui.theme import colours
from gui.timeline.painting import key_name, small_font

_PAST_S, _AHEAD_S = 2.0, 5.0
_MARGIN_SEMITONES = 3
_LYRIC_PX, _NAMES_PX = 14, 30


class TuneView(QWidget):
    """It shows the whole tune, and scrolls while that is played or sung."""

    def __init__(self) -> None:
        super().__init__()
        self.tune = TUNES[0]
        self.sung: Sequence[tuple[float, float]] = ()
        """(seconds, MIDI key)."""
        self.now_s: float | None = None
        self.setMinimumHeight(60)

    def show_tune(self, tune: Tune) -> None:
        self.tune = tune
        self.show_time(None)

    def show_time(self, now_s: float | None, sung: Sequence[tuple[float, float]] = ()) -> None:
        self.now_s, self.sung = now_s, sung
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), colours().canvas)
            self._paint_notes(painter)
            painter.setPen(QPen(colours().user_curve, 4, c=Qt.PenCapStyle.RoundCap))
            for time_s, key in self.sung:
                painter.drawPoint(self.point(time_s, key))
            self._paint_range(painter)
            if self.now_s is not None:
                self._paint_playhead(painter, self.now_s)

    def point(self, time_s: float, key: float) -> QPointF:
        """A pitch beyond the view stays at its edge."""
        if self.now_s is None:
            first_s, last_s = BEAT_S / 2, self.tune.length_s + BEAT_S / 2
        else:
            first_s, last_s = self.now_s - _PAST_S, self.now_s + _AHEAD_S
        low, high = self.tune.keys
        down = (high + _MARGIN_SEMITONES - key) / (high - low + 2 * _MARGIN_SEMITONES)
        x = _NAMES_PX + (self.width() - _NAMES_PX) * (time_s - first_s) / (last_s - first_s)
        y = _LYRIC_PX + (self.height() - _LYRIC_PX) * down
        return QPointF(x, min(max(y, 0), self.height()))

    def _paint_notes(self, painter: QPainter) -> None:
        painter.setPen(colours().text)
        for note in self.tune.notes:
            start = self.point(note.start_tick * TICK_S, note.key + 0.5)
            end = self.point(note.end_tick * TICK_S, note.key - 0.5)
            painter.fillRect(QRectF(start, end).adjusted(0, 0, -1, 0), colours().accent)
            painter.drawText(start - QPointF(0, 3), note.lyric)

    def _paint_range(self, painter: QPainter) -> None:
        painter.fillRect(0, 0, _NAMES_PX, self.height(), colours().canvas_shade)
        painter.setPen(colours().dim_text)
        painter.setFont(small_font(self.font()))
        for key in self.tune.keys:
            painter.drawText(QPointF(3, self.point(0, key).y() + 4), key_name(key))

    def _paint_playhead(self, painter: QPainter, now_s: float) -> None:
        x = self.point(now_s, 0).x()
        painter.setPen(colours().playhead)
        painter.drawLine(QPointF(x, 0), QPointF(x, self.height()))
        if (beats_left := math.ceil((self.tune.notes[0].start_tick * TICK_S - now_s) / BEAT_S)) > 0:
            font = painter.font()
            font.setPixelSize(32)
            painter.setFont(font)
            area = QRectF(_NAMES_PX, 0, x - _NAMES_PX, self.height())
            painter.drawText(area, Qt.AlignmentFlag.AlignCenter, str(beats_left))

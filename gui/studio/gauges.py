"""The level meter, a take's waveform, and which sounds the takes cover."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from engine.audio.peaks import Peaks
from engine.constants import SAMPLE_RATE, Floats
from engine.studio.coverage import SOUNDS, Coverage
from gui.i18n import tr
from gui.theme import blend, colours
from gui.timeline.painting import CENTRED, small_font

_SHORTEST_VIEW_S = 4.0


class LevelMeter(QWidget):
    _FLOOR_DB, _HOT_DB, _CLIPPING_DB = -60.0, -6.0, -1.0
    _SEGMENTS = 30
    _FALL_DB = 1.5

    def __init__(self) -> None:
        super().__init__()
        self.level_db = self._FLOOR_DB
        self.setFixedHeight(14)
        self.setMinimumWidth(72)

    def show_peak(self, peak: float) -> None:
        """Rises at once and falls slowly."""
        level_db = max(20 * math.log10(peak + 1e-9), self.level_db - self._FALL_DB, self._FLOOR_DB)
        if level_db != self.level_db:
            self.level_db = level_db
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        step = self.width() // self._SEGMENTS
        with QPainter(self) as painter:
            for segment in range(self._SEGMENTS):
                db = self._FLOOR_DB * (1 - (segment + 0.75) / self._SEGMENTS)
                lit = self._colour(db)
                colour = lit if self.level_db >= db else blend(colours().window, lit, 0.18)
                painter.fillRect(segment * step, 0, step - 1, self.height(), colour)

    def _colour(self, db: float) -> QColor:
        if db >= self._CLIPPING_DB:
            return colours().error
        return colours().warning if db >= self._HOT_DB else colours().accent


class Waveform(QWidget):
    def __init__(self, placeholder: str) -> None:
        super().__init__()
        self._placeholder = placeholder
        self._peaks: Peaks | None = None
        self._length_s = 0.0
        self._live = False
        self.setMinimumHeight(36)

    def show_samples(self, samples: Floats | None, *, live: bool = False) -> None:
        self._peaks = None if samples is None else Peaks(samples)
        self._length_s = 0.0 if samples is None else len(samples) / SAMPLE_RATE
        self._live = live
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, middle = colours(), self.height() / 2
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.canvas_shade)
            painter.setPen(theme.dim_text)
            if self._peaks is None:
                painter.drawText(self.rect(), CENTRED, self._placeholder)
                return
            painter.setFont(small_font(self.font()))
            painter.drawText(6, 14, tr("{seconds:.1f} s", seconds=self._length_s))
            ratio, span_s = self.devicePixelRatioF(), max(self._length_s, _SHORTEST_VIEW_S)
            columns = round(self.width() * ratio)
            outline = np.array(self._peaks.between(0, span_s, columns))
            lows, highs = np.sign(outline) * np.sqrt(np.abs(outline))  # so that quiet speech shows
            painter.setPen(QPen(theme.error if self._live else theme.accent, 0))
            painter.drawLines(
                [
                    QLineF(x / ratio, middle * (1 - highs[x]), x / ratio, middle * (1 - lows[x]))
                    for x in range(int(columns * self._length_s / span_s))
                ]
            )


class CoverageGrid(QWidget):
    """One cell a phoneme, lit once a take has it."""

    _COLUMNS, _ROW_PX = 9, 22

    def __init__(self) -> None:
        super().__init__()
        self._coverage = Coverage.of(())
        self.setFixedHeight(self._ROW_PX * math.ceil(len(SOUNDS) / self._COLUMNS))

    def show_coverage(self, coverage: Coverage) -> None:
        self._coverage = coverage
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, width = colours(), (self.width() + 3) / self._COLUMNS
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(small_font(self.font()))
            for index, name in enumerate(SOUNDS):
                row, column = divmod(index, self._COLUMNS)
                cell = QRectF(column * width, row * self._ROW_PX, width - 3, self._ROW_PX - 3)
                heard = name in self._coverage.heard
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(theme.accent if heard else theme.grid)
                painter.drawRoundedRect(cell, 3, 3)
                painter.setPen(theme.on_accent if heard else theme.dim_text)
                painter.drawText(cell, CENTRED, name)

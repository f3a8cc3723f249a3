"""A tune's notes, and the pitch that is sung to them."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from engine.constants import FRAME_S, SAMPLE_RATE, Floats
from engine.studio.tunes import BEAT_S, COUNT_IN_BEATS, TICK_S, TUNES, Tune
from gui.theme import colours

_PAST_S, _AHEAD_S = 2.0, 5.0
_HEARD_S = 0.15
_SHOWN_SEMITONES = 20


def _latest_key(samples: Floats) -> float | None:
    from engine.dsp.pitch import track_pitch  # slow to import, and only a singer needs it

    count = round(_HEARD_S * SAMPLE_RATE)
    if len(samples) < count:
        return None
    f0_hz = track_pitch(samples[-count:], round(_HEARD_S / FRAME_S), singing=True)
    voiced = f0_hz[f0_hz > 0]
    return (
        69 + 12 * float(np.log2(np.median(voiced) / 440)) if 2 * len(voiced) > len(f0_hz) else None
    )


class TuneView(QWidget):
    """It shows the whole tune, and scrolls during a take."""

    def __init__(self) -> None:
        super().__init__()
        self.tune = TUNES[0]
        self.sung: list[tuple[float, float]] = []
        """(seconds, MIDI key)."""
        self._now_s: float | None = None
        self.setMinimumHeight(60)

    def show_tune(self, tune: Tune) -> None:
        self.tune, self.sung, self._now_s = tune, [], None
        self.update()

    def follow(self, recorded: Floats) -> None:
        now_s = len(recorded) / SAMPLE_RATE
        if now_s != self._now_s and (key := _latest_key(recorded)) is not None:
            self.sung.append((now_s - _HEARD_S / 2, key))
        self._now_s = now_s
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.rect(), colours().canvas)
        painter.setPen(colours().text)
        for note in self.tune.notes:
            start = self._point(note.start_tick * TICK_S, note.key + 0.5)
            end = self._point(note.end_tick * TICK_S, note.key - 0.5)
            painter.fillRect(QRectF(start, end).adjusted(0, 0, -1, 0), colours().accent)
            painter.drawText(start - QPointF(0, 3), note.lyric)
        painter.setPen(QPen(colours().user_curve, 4, c=Qt.PenCapStyle.RoundCap))
        for time_s, key in self.sung:
            painter.drawPoint(self._point(time_s, key))
        if self._now_s is not None:
            x = self._point(self._now_s, 0).x()
            painter.setPen(colours().playhead)
            painter.drawLine(QPointF(x, 0), QPointF(x, self.height()))
            if (beats_left := COUNT_IN_BEATS - int(self._now_s / BEAT_S)) > 0:
                font = painter.font()
                font.setPixelSize(32)
                painter.setFont(font)
                area = QRectF(0, 0, x, self.height())
                painter.drawText(area, Qt.AlignmentFlag.AlignCenter, str(beats_left))

    def _point(self, time_s: float, key: float) -> QPointF:
        """A pitch beyond the view stays at its edge, which tells that the octave is wrong."""
        if self._now_s is None:
            first_s, last_s = (COUNT_IN_BEATS - 0.5) * BEAT_S, self.tune.length_s + BEAT_S / 2
        else:
            first_s, last_s = self._now_s - _PAST_S, self._now_s + _AHEAD_S
        down = min(max(0.62 - (key - self.tune.middle_key) / _SHOWN_SEMITONES, 0), 1)
        return QPointF(self.width() * (time_s - first_s) / (last_s - first_s), self.height() * down)

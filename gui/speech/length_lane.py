"""The phonemes and pauses of a sentence, each with a length that drags at its end."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from engine.constants import FRAME_S
from gui.i18n import tr
from gui.theme import colours, faded
from gui.timeline.axis import TimeAxis, clamp
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.painting import CENTRED
from gui.timeline.phoneme_lane import PhonemeLane
from gui.timeline.surface import ShownPhrase, Surface

_GRAB_PX = 6
_LENGTH_RANGE_S = (2 * FRAME_S, 1.5)
_PAUSE_RANGE_S = (5 * FRAME_S, 10.0)


class _Stretch(Gesture):
    threshold_px = 2

    def __init__(self, lane: "LengthLane", phrase: ShownPhrase, index: int, at_s: float) -> None:
        self._lane, self._phrase, self._index, self._grabbed_s = lane, phrase, index, at_s
        self._phoneme = phrase.rendered.performance.phonemes[index]
        self._old_s = self._length_s = self._phoneme.end_s - self._phoneme.start_s

    def move(self, pointer: Pointer) -> None:
        limits_s = _PAUSE_RANGE_S if self._phoneme.anchor < 0 else _LENGTH_RANGE_S
        length_s = clamp(self._old_s + pointer.time_s - self._grabbed_s, *limits_s)
        self._length_s = FRAME_S * round(length_s / FRAME_S)

    def finish(self) -> None:
        delta_s = self._length_s - self._old_s
        if abs(delta_s) > FRAME_S / 2:
            self._lane.surface.move_phoneme(self._phrase, self._index + 1, delta_s)

    def paint(self, painter: QPainter) -> None:
        axis = self._lane.axis
        left = axis.x(self._phrase.origin_s + self._phoneme.start_s)
        box = QRectF(left, 0, self._length_s * axis.px_per_s, self._lane.height())
        painter.fillRect(box, faded(colours().user_curve, 0.5))

    def readout(self) -> str:
        return f"{self._phoneme.name} {1000 * self._length_s:.0f} ms"


class LengthLane(PhonemeLane):
    def __init__(self, surface: Surface, axis: TimeAxis) -> None:
        super().__init__(surface, axis)
        self.setStatusTip(
            tr("Drag a phoneme's or a pause's end to change its length. Right-click to reset it.")
        )

    def paint_content(self, painter: QPainter) -> None:
        super().paint_content(painter)
        for phrase in self.shown_phrases():
            for pause in phrase.rendered.performance.phonemes[1:-1]:
                if pause.anchor < 0:
                    left_s = phrase.origin_s + pause.start_s
                    self._paint_pause(painter, left_s, pause.end_s - pause.start_s)

    def _paint_pause(self, painter: QPainter, start_s: float, length_s: float) -> None:
        box = QRectF(self.axis.x(start_s), 3, length_s * self.axis.px_per_s - 2, self.height() - 8)
        painter.setPen(QPen(colours().dim_text, 1, Qt.PenStyle.DotLine))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(box)
        painter.fillRect(QRectF(box.right() - 1, 3, 2, box.height()), colours().dim_text)
        if painter.fontMetrics().horizontalAdvance(text := f"{length_s:.2f} s") < box.width():
            painter.drawText(box, CENTRED, text)

    def press(self, pointer: Pointer) -> Gesture | None:
        found = self._end_at(pointer)
        if found and pointer.right_button:
            self.surface.move_phoneme(found[0], found[1] + 1, None)
        elif found:
            return _Stretch(self, *found, pointer.time_s)
        return None

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        return Qt.CursorShape.SplitHCursor if self._end_at(pointer) else Qt.CursorShape.ArrowCursor

    def _end_at(self, pointer: Pointer) -> tuple[ShownPhrase, int] | None:
        phrase = self.surface.phrase_at(pointer.time_s)
        if phrase is None:
            return None
        distance_px, index = min(
            (abs(self.axis.x(phrase.origin_s + phoneme.end_s) - pointer.x), index)
            for index, phoneme in enumerate(phrase.rendered.performance.phonemes[1:-1], 1)
        )
        return (phrase, index) if distance_px <= _GRAB_PX else None

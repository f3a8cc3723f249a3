"""The ruler and the pitch view of a sentence."""

import math

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from gui.i18n import tr, translated
from gui.speech.surface import SentenceSurface
from gui.theme import colours
from gui.timeline.axis import GUTTER_PX, PitchAxis, TimeAxis
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.painting import CENTRED, LEFT, small_font
from gui.timeline.pitch_view import PitchView
from gui.timeline.view import TimeView
from gui.transport.transport import Transport

_STEPS_S = (0.01, 0.05, 0.1, 0.5, 1.0, 5.0, 10.0)
_LABEL_PX = 60
_KANA_ROW_PX = 20


class _Seek(Gesture):
    def __init__(self, transport: Transport, pointer: Pointer) -> None:
        self._transport = transport
        self.move(pointer)

    def move(self, pointer: Pointer) -> None:
        self._transport.seek(pointer.time_s)


class SecondsRuler(TimeView):
    def __init__(self, transport: Transport, axis: TimeAxis) -> None:
        super().__init__(axis)
        self._transport = transport
        self.setFixedHeight(19)
        self.setStatusTip(tr("Click to move the playhead."))

    def paint_content(self, painter: QPainter) -> None:
        axis, theme = self.axis, colours()
        painter.fillRect(self.rect(), theme.panel)
        painter.setFont(small_font(self.font()))
        painter.setPen(theme.dim_text)
        step_s = next((s for s in _STEPS_S if s * axis.px_per_s >= _LABEL_PX), _STEPS_S[-1])
        for count in range(math.ceil(axis.start_s / step_s), math.ceil(axis.end_s / step_s)):
            x = round(axis.x(count * step_s))
            painter.fillRect(x, 4, 1, self.height(), theme.grid_strong)
            label = f"{round(count * step_s, 2):g} s"
            painter.drawText(QRectF(x + 4, 0, _LABEL_PX, self.height()), LEFT, label)

    def press(self, pointer: Pointer) -> Gesture | None:
        seeks = pointer.x >= GUTTER_PX and not pointer.right_button
        return _Seek(self._transport, pointer) if seeks else None


class SpeechPitchView(PitchView):
    """The F0 curve over the morae."""

    def __init__(self, surface: SentenceSurface, axis: TimeAxis, pitch_axis: PitchAxis) -> None:
        super().__init__(surface, axis, pitch_axis)
        self._sentences = surface
        self.setMinimumHeight(100)

    def paint_under_curve(self, painter: QPainter) -> None:
        state, sentence = self._sentences.state(self._sentences.index), self._sentences.sentence
        if state and state.error:
            painter.setPen(colours().error)
            wrapped = CENTRED | Qt.TextFlag.TextWordWrap
            painter.drawText(self.content_rect(), wrapped, translated(state.error))
        elif sentence is None:
            painter.setPen(colours().dim_text)
            hint = tr("Add a sentence above. Its accent and pitch will appear here.")
            painter.drawText(self.content_rect(), CENTRED, hint)
        for phrase in self.shown_phrases():
            morae = sentence.morae if sentence else ()
            if len(morae) == len(phrase.anchors):
                for mora, anchor in zip(morae, phrase.anchors, strict=True):
                    left = self.axis.x(phrase.origin_s + anchor.start_s)
                    self._paint_mora(painter, mora.kana, left, anchor.end_s - anchor.start_s)

    def _paint_mora(self, painter: QPainter, kana: str, left: float, length_s: float) -> None:
        width = length_s * self.axis.px_per_s
        for x in (left, left + width):
            painter.fillRect(round(x), 0, 1, self.height(), colours().grid)
        if width >= 0.7 * painter.fontMetrics().horizontalAdvance(kana):
            painter.setPen(colours().dim_text)
            box = QRectF(left - 10, self.height() - _KANA_ROW_PX, width + 20, _KANA_ROW_PX)
            painter.drawText(box, CENTRED, kana)

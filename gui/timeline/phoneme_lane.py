"""The phonemes as they are timed, with boundaries that drag."""

from collections.abc import Iterator

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from engine.constants import FRAME_S
from engine.japanese.phonemes import NUCLEI
from engine.voices.performance import TimedPhoneme
from gui.i18n import tr
from gui.theme import blend, colours, track_colour
from gui.timeline.axis import GUTTER_PX, TimeAxis, clamp
from gui.timeline.curve_gestures import SurfaceView
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.painting import CENTRED, small_font
from gui.timeline.surface import ShownPhrase, Surface

_UNCLIPPED = CENTRED | Qt.TextFlag.TextDontClip
_GRAB_PX = 6
_LETTER_PX = 7
_SHORTEST_S = 3 * FRAME_S
_MOST_EARLIER_S = 0.3
_DETAIL_PX_PER_S = 40


class _MoveBoundary(Gesture):
    threshold_px = 2

    def __init__(self, lane: "PhonemeLane", phrase: ShownPhrase, index: int, at_s: float) -> None:
        self._lane, self._phrase, self._index, self._grabbed_s = lane, phrase, index, at_s
        self._phoneme = phrase.rendered.performance.phonemes[index]
        self._delta_s = 0.0

    def move(self, pointer: Pointer) -> None:
        phoneme = self._phoneme
        before = self._phrase.rendered.performance.phonemes[max(self._index - 1, 0)]
        earliest_s = min(before.start_s + _SHORTEST_S - phoneme.start_s, 0)
        latest_s = max(phoneme.end_s - _SHORTEST_S - phoneme.start_s, 0)
        if before.anchor < 0:  # the silence before a phrase makes room
            earliest_s = min(earliest_s, -_MOST_EARLIER_S)
        delta_s = clamp(pointer.time_s - self._grabbed_s, earliest_s, latest_s)
        self._delta_s = FRAME_S * round(delta_s / FRAME_S)

    def finish(self) -> None:
        if self._delta_s:
            self._lane.surface.move_phoneme(self._phrase, self._index, self._delta_s)

    def paint(self, painter: QPainter) -> None:
        x = self._lane.axis.x(self._phrase.origin_s + self._phoneme.start_s + self._delta_s)
        painter.fillRect(QRectF(x - 1, 0, 2, self._lane.height()), colours().user_curve)

    def readout(self) -> str:
        return f"{self._phoneme.name} {1000 * self._delta_s:+.0f} ms"


class PhonemeLane(SurfaceView):
    def __init__(self, surface: Surface, axis: TimeAxis) -> None:
        super().__init__(surface, axis)
        self.setFixedHeight(28)
        self.setStatusTip(
            tr("Drag a boundary to change the timing. Right-click it to give it back to the voice.")
        )

    def paint_content(self, painter: QPainter) -> None:
        theme, height = colours(), self.height() - 7
        painter.fillRect(self.rect(), theme.canvas_shade)
        tint = track_colour(self.surface.document.current)
        vowel, consonant = blend(theme.canvas, tint, 0.2), blend(theme.canvas, tint, 0.42)
        boxes = [box for phrase in self.shown_phrases() for box in self._boxes(phrase)]
        for phoneme, left, width in boxes:
            colour = vowel if phoneme.name in NUCLEI else consonant
            painter.fillRect(left, 3, max(width - 1, 1), height, colour)
            if phoneme.recorded:
                painter.fillRect(left, height, width, 3, theme.user_curve)
        painter.setFont(small_font(self.font()))
        painter.setPen(theme.text)
        free_x = 0.0
        for phoneme, left, width in boxes:  # a short consonant's name may hang over its box
            label = QRectF(0, 2, _LETTER_PX * len(phoneme.name) + 2, height)
            label.moveLeft(left + (width - label.width()) / 2)
            if label.left() >= free_x:
                painter.drawText(label, _UNCLIPPED, phoneme.name)
                free_x = label.right()

    def _boxes(self, phrase: ShownPhrase) -> Iterator[tuple[TimedPhoneme, int, int]]:
        """(phoneme, left, width) in view. From far away, one nameless box for the phrase."""
        phonemes = [p for p in phrase.rendered.performance.phonemes if p.anchor >= 0]
        if phonemes and self.axis.px_per_s < _DETAIL_PX_PER_S:
            phonemes = [TimedPhoneme("", phonemes[0].start_s, phonemes[-1].end_s)]
        for phoneme in phonemes:
            left = round(self.axis.x(phrase.origin_s + phoneme.start_s))
            right = round(self.axis.x(phrase.origin_s + phoneme.end_s))
            if right >= GUTTER_PX and left <= self.width():
                yield phoneme, left, right - left

    def paint_gutter(self, painter: QPainter) -> None:
        painter.setPen(colours().dim_text)
        painter.drawText(QRectF(0, 0, GUTTER_PX, self.height()), CENTRED, tr("Phoneme"))

    def press(self, pointer: Pointer) -> Gesture | None:
        found = self._boundary_at(pointer)
        if found and pointer.right_button:
            self.surface.move_phoneme(*found, None)
        elif found:
            return _MoveBoundary(self, *found, pointer.time_s)
        return None

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        on_boundary = self._boundary_at(pointer)
        return Qt.CursorShape.SplitHCursor if on_boundary else Qt.CursorShape.ArrowCursor

    def tip_at(self, pointer: Pointer) -> str:
        phrase = self.surface.phrase_at(pointer.time_s)
        if phrase is None:
            return ""
        for phoneme in phrase.rendered.performance.phonemes:
            if phoneme.start_s <= pointer.time_s - phrase.origin_s < phoneme.end_s:
                text = f"{phoneme.name}  {1000 * (phoneme.end_s - phoneme.start_s):.0f} ms"
                return text + "\n" + tr("From your recordings") if phoneme.recorded else text
        return ""

    def _boundary_at(self, pointer: Pointer) -> tuple[ShownPhrase, int] | None:
        phrase = self.surface.phrase_at(pointer.time_s)
        if phrase is None or self.axis.px_per_s < _DETAIL_PX_PER_S:
            return None
        distance, index = min(
            (abs(self.axis.x(phrase.origin_s + phoneme.start_s) - pointer.x), index)
            for index, phoneme in enumerate(phrase.rendered.performance.phonemes)
            if phoneme.anchor >= 0
        )
        return (phrase, index) if distance <= _GRAB_PX else None

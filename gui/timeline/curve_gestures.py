"""Drawing and erasing, for the pitch and for every other curve."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from engine.constants import Floats
from engine.project.edits import FADE_S
from engine.render.phrases import HELD_REACH_S
from gui.i18n import tr
from gui.theme import colours, faded
from gui.timeline import strokes
from gui.timeline.axis import PitchAxis, TimeAxis, clamp
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.painting import CENTRED
from gui.timeline.surface import ShownPhrase, Surface
from gui.timeline.view import TimeView

_BRUSH_PX = 6
_TOLERANCE_PX = 0.7
_SHIFT_TOLERANCE_CENTS = 1.5


class CurveGesture(Gesture):
    """Keeps the phrases that it has changed in `preview`, which its view shows meanwhile."""

    threshold_px = 0

    def __init__(self, surface: Surface, text: str) -> None:
        self.surface, self.text = surface, text
        self.preview: list[ShownPhrase] = []
        self.span_s: tuple[float, float] | None = None
        """Where it has its full effect. The part of that nearest the pointer is what sounds."""

    def change(
        self, start_s: float, end_s: float, edit: Callable[[ShownPhrase], ShownPhrase]
    ) -> None:
        self.span_s = start_s, end_s
        self.preview = [edit(p) for p in self.surface.phrases(start_s, end_s) if p.edits]

    def prepare_sound(self, pointer: Pointer) -> None:
        self.surface.prepare_to_hear(pointer.time_s)

    def sound(self, pointer: Pointer) -> None:
        start_s, end_s = self.span_s or (pointer.time_s, pointer.time_s)
        inset_s = min(HELD_REACH_S, (end_s - start_s) / 2)
        self.surface.hear(self.preview, clamp(pointer.time_s, start_s + inset_s, end_s - inset_s))

    def silence(self) -> None:
        self.surface.workspace.transport.end_drag()

    def finish(self) -> None:
        self.surface.commit(self.text, self.preview)


class SurfaceView(TimeView):
    """A view of a surface's phrases."""

    def __init__(
        self, surface: Surface, axis: TimeAxis, pitch_axis: PitchAxis | None = None
    ) -> None:
        super().__init__(axis, pitch_axis)
        self.surface = surface
        surface.edited.connect(self.cancel_gesture)
        surface.edited.connect(self.follow_surface)
        surface.rendered.connect(self.follow_surface)

    def follow_surface(self) -> None:
        self.redraw()

    def shown_phrases(self) -> list[ShownPhrase]:
        if self.axis.is_overview:
            return []
        phrases = self.surface.phrases(self.axis.start_s, self.axis.end_s)
        if not isinstance(self.gesture, CurveGesture):
            return phrases
        previews = {phrase.first: phrase for phrase in self.gesture.preview}
        return [previews.get(phrase.first, phrase) for phrase in phrases]

    def paint_overview_hint(self, painter: QPainter) -> None:
        if self.axis.is_overview:
            painter.setPen(colours().dim_text)
            painter.drawText(self.content_rect(), CENTRED, tr("Zoom in to see the sound."))

    def visible_frames(self, phrase: ShownPhrase) -> tuple[slice, Floats]:
        """The frames in view, no closer together than is worth drawing, and the x of each."""
        step = max(round(400 / self.axis.px_per_s), 1)
        first = max(phrase.frame_at(self.axis.start_s) // step - 1, 0) * step
        frames = slice(first, phrase.frame_at(self.axis.end_s) + 2 * step, step)
        return frames, self.axis.x(phrase.origin_s + phrase.times_s[frames])


def draw_over(phrase: ShownPhrase, field: str, stroke: Floats) -> ShownPhrase:
    """Makes the curve follow the stroke, whatever was drawn or dragged there before."""
    if field == strokes.DRAWN:
        stroke = _less_shift(phrase, stroke)
    return strokes.write(phrase, field, stroke, FADE_S)


def _less_shift(phrase: ShownPhrase, stroke: Floats) -> Floats:
    """The shift stays whole under a stroke, since a cut in it would open at another tempo."""
    under = (stroke[0, 0] <= phrase.times_s) & (phrase.times_s <= stroke[-1, 0])
    shift = phrase.values(strokes.SHIFT)
    if not shift[under].any():
        return stroke
    times_s = np.union1d(stroke[:, 0], phrase.times_s[under])
    cents = np.interp(times_s, *stroke.T) - np.interp(times_s, phrase.times_s, shift)
    return strokes.simplify(np.column_stack([times_s, cents]), _SHIFT_TOLERANCE_CENTS)


class Freehand(CurveGesture):
    """Going back over a stretch draws it anew. With Shift, a straight line."""

    def __init__(
        self,
        surface: Surface,
        text: str,
        field: str,
        value_at: Callable[[float], float],
        pointer: Pointer,
    ) -> None:
        super().__init__(surface, text)
        self._field, self._value_at = field, value_at
        self._tolerance = _TOLERANCE_PX * abs(value_at(21) - value_at(20))
        self._first = self._last = (pointer.time_s, value_at(pointer.y))
        self._points = [self._first]

    def move(self, pointer: Pointer) -> None:
        point = (pointer.time_s, self._value_at(pointer.y))
        if pointer.shift:
            self._points, self._last = [self._first], self._first
        low, high = sorted((self._last[0], point[0]))
        kept = [p for p in self._points if not low <= p[0] <= high]
        self._points = sorted([*kept, *([self._last] if low < high else []), point])
        self._last = point
        if len(self._points) > 1:
            stroke = strokes.simplify(np.array(self._points), self._tolerance)
            self.change(
                stroke[0, 0],
                stroke[-1, 0],
                lambda phrase: draw_over(phrase, self._field, stroke - (phrase.origin_s, 0)),
            )


class Sweep(CurveGesture):
    """Acts on all the time that the pointer has passed over."""

    def __init__(self, surface: Surface, text: str, axis: TimeAxis, pointer: Pointer) -> None:
        super().__init__(surface, text)
        self._axis = axis
        self._start_s = self._end_s = pointer.time_s

    def edit(self, phrase: ShownPhrase, start_s: float, end_s: float) -> ShownPhrase:
        raise NotImplementedError

    def move(self, pointer: Pointer) -> None:
        brush_s = _BRUSH_PX / self._axis.px_per_s
        self._start_s = start_s = min(self._start_s, pointer.time_s - brush_s)
        self._end_s = end_s = max(self._end_s, pointer.time_s + brush_s)
        self.change(
            start_s, end_s, lambda p: self.edit(p, start_s - p.origin_s, end_s - p.origin_s)
        )

    def paint(self, painter: QPainter) -> None:
        left, right = self._axis.x(self._start_s), self._axis.x(self._end_s)
        band = QRectF(left, 0, right - left, painter.window().height())
        painter.fillRect(band, faded(colours().user_curve, 0.1))


class Erase(Sweep):
    def __init__(
        self, surface: Surface, text: str, fields: Sequence[str], axis: TimeAxis, pointer: Pointer
    ) -> None:
        super().__init__(surface, text, axis, pointer)
        self._fields = fields
        self.move(pointer)

    def edit(self, phrase: ShownPhrase, start_s: float, end_s: float) -> ShownPhrase:
        for field in self._fields:
            phrase = strokes.erase(phrase, field, start_s, end_s)
        return phrase

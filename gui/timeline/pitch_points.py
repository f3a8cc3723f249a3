"""The control points of drawn pitch, and the shapes of the segments between them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.project.edits import FADE_S
from engine.project.segments import Outline, Shape
from gui.i18n import tr
from gui.timeline import strokes
from gui.timeline.axis import KEYS, PitchAxis, clamp
from gui.timeline.curve_gestures import CurveGesture
from gui.timeline.gesture import Pointer
from gui.timeline.painting import pitch_name
from gui.timeline.surface import ShownPhrase, Surface


def shape_names() -> dict[Shape, str]:
    return {
        Shape.S_CURVE: tr("S-curve"),
        Shape.EASE_IN: tr("Slow, then fast"),
        Shape.EASE_OUT: tr("Fast, then slow"),
        Shape.STRAIGHT: tr("Straight"),
    }


@dataclass(frozen=True, eq=False)
class ControlPoint:
    phrase: ShownPhrase
    outline: Outline
    index: int


def outlines(phrase: ShownPhrase) -> list[Outline]:
    return [Outline.of(stroke) for stroke in strokes.read(phrase, strokes.DRAWN)]


def shown_points(phrase: ShownPhrase, stroke: Floats) -> tuple[Floats, Floats]:
    """The project times and pitches of a drawn stroke's points, with any drag on top."""
    shift = np.interp(stroke[:, 0], phrase.times_s, phrase.values(strokes.SHIFT))
    return phrase.origin_s + stroke[:, 0], (stroke[:, 1] + shift) / 100


def _shape_at(near: Sequence[Outline], time_s: float) -> Shape:
    """A segment keeps the shape that it had, and a new one is curved."""
    return next(filter(None, (outline.shape_at(time_s) for outline in near)), Shape.S_CURVE)


def new_point(phrase: ShownPhrase, time_s: float, reach_s: float) -> ControlPoint:
    """A point on the curve. Away from other points, two more pin the curve a reach to each side."""
    first_s, last_s = phrase.times_s[[0, -1]]
    at_s = clamp(time_s - phrase.origin_s, first_s, last_s)
    near = [
        each
        for each in outlines(phrase)
        if each.points[0, 0] - reach_s - FADE_S < at_s < each.points[-1, 0] + reach_s + FADE_S
    ]
    times_s = [at_s]
    if not any(each.points[0, 0] < at_s for each in near):
        times_s.append(max(at_s - reach_s, first_s))
    if not any(each.points[-1, 0] > at_s for each in near):
        times_s.append(min(at_s + reach_s, last_s))
    cents = 100 * phrase.pitch - phrase.values(strokes.SHIFT)
    added = np.column_stack([times_s, np.interp(times_s, phrase.times_s, cents)])
    points = np.vstack([*(each.points for each in near), added])
    points = points[np.unique(points[:, 0], return_index=True)[1]]
    shapes = tuple(
        _shape_at(near, (start_s + end_s) / 2) for start_s, end_s in pairwise(points[:, 0])
    )
    return ControlPoint(phrase, Outline(points, shapes), int(np.searchsorted(points[:, 0], at_s)))


def _redrawn(phrase: ShownPhrase, old: Outline, new: Outline) -> ShownPhrase:
    start_s, end_s = old.points[[0, -1], 0]
    phrase = strokes.erase(phrase, strokes.DRAWN, start_s - 1e-4, end_s + 1e-4)
    return strokes.write(phrase, strokes.DRAWN, new.line(), FADE_S) if new.shapes else phrase


def remove_point(surface: Surface, point: ControlPoint) -> None:
    phrase = _redrawn(point.phrase, point.outline, point.outline.without(point.index))
    surface.commit(tr("Remove pitch point"), [phrase])


def reshaped(
    phrase: ShownPhrase, shape: Shape, spans_s: Sequence[tuple[float, float]]
) -> ShownPhrase:
    """With this shape for the segments that reach into any of these spans of project time."""
    for old in outlines(phrase):
        new = old
        for start_s, end_s in spans_s:
            new = new.shaped(shape, start_s - phrase.origin_s, end_s - phrase.origin_s)
        if new.shapes != old.shapes:
            phrase = _redrawn(phrase, old, new)
    return phrase


class MovePoint(CurveGesture):
    """A point stays between its neighbours. With Shift it lands on a key."""

    threshold_px = 2

    def __init__(self, surface: Surface, point: ControlPoint, pitch_axis: PitchAxis) -> None:
        super().__init__(surface, tr("Move pitch point"))
        self._point, self._pitch_axis = point, pitch_axis
        self._shift = point.phrase.values(strokes.SHIFT)
        self._midi: float | None = None

    def move(self, pointer: Pointer) -> None:
        phrase, outline, index = self._point.phrase, self._point.outline, self._point.index
        stroke = outline.points.copy()
        bounds = np.concatenate([phrase.times_s[:1], stroke[:, 0], phrase.times_s[-1:]])
        low_s, high_s = bounds[index], bounds[index + 2]
        gap_s = min(FRAME_S, (high_s - low_s) / 2)
        time_s = clamp(pointer.time_s - phrase.origin_s, low_s + gap_s, high_s - gap_s)
        midi = clamp(self._pitch_axis.midi(pointer.y), 0, KEYS - 1)
        self._midi = round(midi) if pointer.shift else midi
        stroke[index] = time_s, 100 * self._midi - np.interp(time_s, phrase.times_s, self._shift)
        self.span_s = phrase.origin_s + time_s, phrase.origin_s + time_s
        self.preview = [_redrawn(phrase, outline, Outline(stroke, outline.shapes))]

    def readout(self) -> str:
        return "" if self._midi is None else pitch_name(self._midi)

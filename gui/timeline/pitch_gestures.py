"""Dragging the F0 curve, smoothing it, and its control points."""

from dataclasses import dataclass

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.japanese.syllables import PHRASE_REST_S
from engine.render.joins import FADE_S
from gui.i18n import tr
from gui.timeline import strokes
from gui.timeline.axis import KEYS, PitchAxis, clamp
from gui.timeline.curve_gestures import CurveGesture, Sweep, draw_over
from gui.timeline.gesture import Pointer
from gui.timeline.painting import pitch_name
from gui.timeline.surface import ShownPhrase, Surface

_CORE = 0.3
"""The share of a drag's reach that follows the pointer fully."""
_TOLERANCE_CENTS = 1.5
_SMOOTHING_S = 0.035
_MAX_SHIFT_CENTS = 4800


def falloff(distance: Floats) -> Floats:
    """1 near the pointer, down to 0 at a distance of one reach."""
    beyond_core = np.clip((np.abs(distance) - _CORE) / (1 - _CORE), 0, 1)
    return 0.5 + 0.5 * np.cos(np.pi * beyond_core)


def _one_breath(one: ShownPhrase, other: ShownPhrase) -> bool:
    """Whether they are the same phrase, or neighbouring pieces of one long legato."""
    first, second = sorted((one, other), key=lambda phrase: phrase.origin_s)
    gap_s = second.origin_s + second.anchors[0].start_s - first.origin_s - first.anchors[-1].end_s
    return gap_s < PHRASE_REST_S


class DragPitch(CurveGesture):
    """Adds to the pitch, so the voice's own movement is kept. With Shift, by whole semitones."""

    threshold_px = 2

    def __init__(
        self,
        surface: Surface,
        phrase: ShownPhrase,
        pitch_axis: PitchAxis,
        reach_s: float,
        pointer: Pointer,
    ) -> None:
        super().__init__(surface, tr("Drag pitch"))
        self._pitch_axis, self._grabbed_midi = pitch_axis, pitch_axis.midi(pointer.y)
        self._centre_s, self._reach_s = pointer.time_s, max(reach_s, 4 * FRAME_S)
        self._cents = 0
        nearby = surface.phrases(pointer.time_s - reach_s, pointer.time_s + reach_s)
        self._phrases = [other for other in nearby if other.edits and _one_breath(phrase, other)]

    def move(self, pointer: Pointer) -> None:
        semitones = self._pitch_axis.midi(pointer.y) - self._grabbed_midi
        self._cents = 100 * round(semitones) if pointer.shift else round(100 * semitones)
        self.preview = list(map(self._dragged, self._phrases)) if self._cents else []

    def _dragged(self, phrase: ShownPhrase) -> ShownPhrase:
        distance = (phrase.origin_s + phrase.times_s - self._centre_s) / self._reach_s
        cents = phrase.values(strokes.SHIFT) + self._cents * falloff(distance)
        stroke = np.column_stack([phrase.times_s, cents.clip(-_MAX_SHIFT_CENTS, _MAX_SHIFT_CENTS)])
        stroke = stroke[np.abs(distance) <= 1 + FRAME_S / self._reach_s]
        if len(stroke) < 2:
            return phrase
        return strokes.write(phrase, strokes.SHIFT, strokes.simplify(stroke, _TOLERANCE_CENTS))

    def readout(self) -> str:
        return f"{self._cents:+d}¢"


class Smooth(Sweep):
    def edit(self, phrase: ShownPhrase, start_s: float, end_s: float) -> ShownPhrase:
        inside_s = np.minimum(phrase.times_s - start_s, end_s - phrase.times_s) + FADE_S
        frames = inside_s >= 0
        if frames.sum() < 2:
            return phrase
        half = round(3 * _SMOOTHING_S / FRAME_S)
        kernel = np.exp(-0.5 * (np.arange(-half, half + 1) * FRAME_S / _SMOOTHING_S) ** 2)
        smooth = np.convolve(np.pad(phrase.pitch, half, "edge"), kernel / kernel.sum(), "valid")
        pitch = phrase.pitch + (smooth - phrase.pitch) * np.minimum(inside_s / FADE_S, 1)
        stroke = np.column_stack([phrase.times_s, 100 * pitch])[frames]
        return draw_over(phrase, strokes.DRAWN, strokes.simplify(stroke, _TOLERANCE_CENTS))


@dataclass(frozen=True, eq=False)
class ControlPoint:
    phrase: ShownPhrase
    stroke: Floats
    index: int


def shown_points(phrase: ShownPhrase, stroke: Floats) -> tuple[Floats, Floats]:
    """The project times and pitches of a drawn stroke's points, with any drag on top."""
    shift = np.interp(stroke[:, 0], phrase.times_s, phrase.values(strokes.SHIFT))
    return phrase.origin_s + stroke[:, 0], (stroke[:, 1] + shift) / 100


def new_point(phrase: ShownPhrase, time_s: float, reach_s: float) -> ControlPoint:
    """A point on the curve. Away from other points, two more pin the curve a reach to each side."""
    first_s, last_s = phrase.times_s[[0, -1]]
    at_s = clamp(time_s - phrase.origin_s, first_s, last_s)
    near = [
        stroke
        for stroke in strokes.read(phrase, strokes.DRAWN)
        if stroke[0, 0] - reach_s - FADE_S < at_s < stroke[-1, 0] + reach_s + FADE_S
    ]
    times_s = [at_s]
    if not any(stroke[0, 0] < at_s for stroke in near):
        times_s.append(max(at_s - reach_s, first_s))
    if not any(stroke[-1, 0] > at_s for stroke in near):
        times_s.append(min(at_s + reach_s, last_s))
    cents = 100 * phrase.pitch - phrase.values(strokes.SHIFT)
    added = np.column_stack([times_s, np.interp(times_s, phrase.times_s, cents)])
    stroke = np.vstack([*near, added])
    stroke = stroke[np.unique(stroke[:, 0], return_index=True)[1]]
    return ControlPoint(phrase, stroke, int(np.searchsorted(stroke[:, 0], at_s)))


def _with_stroke(point: ControlPoint, stroke: Floats) -> ShownPhrase:
    start_s, end_s = point.stroke[[0, -1], 0]
    phrase = strokes.erase(point.phrase, strokes.DRAWN, start_s - 1e-4, end_s + 1e-4)
    return strokes.write(phrase, strokes.DRAWN, stroke, FADE_S) if len(stroke) > 1 else phrase


def remove_point(surface: Surface, point: ControlPoint) -> None:
    stroke = np.delete(point.stroke, point.index, axis=0)
    surface.commit(tr("Remove pitch point"), [_with_stroke(point, stroke)])


class MovePoint(CurveGesture):
    """A point stays between its neighbours. With Shift it lands on a key."""

    threshold_px = 2

    def __init__(self, surface: Surface, point: ControlPoint, pitch_axis: PitchAxis) -> None:
        super().__init__(surface, tr("Move pitch point"))
        self._point, self._pitch_axis = point, pitch_axis
        self._shift = point.phrase.values(strokes.SHIFT)
        self._midi: float | None = None

    def move(self, pointer: Pointer) -> None:
        phrase, stroke, index = self._point.phrase, self._point.stroke.copy(), self._point.index
        bounds = np.concatenate([phrase.times_s[:1], stroke[:, 0], phrase.times_s[-1:]])
        low_s, high_s = bounds[index], bounds[index + 2]
        gap_s = min(FRAME_S, (high_s - low_s) / 2)
        time_s = clamp(pointer.time_s - phrase.origin_s, low_s + gap_s, high_s - gap_s)
        midi = clamp(self._pitch_axis.midi(pointer.y), 0, KEYS - 1)
        self._midi = round(midi) if pointer.shift else midi
        stroke[index] = time_s, 100 * self._midi - np.interp(time_s, phrase.times_s, self._shift)
        self.preview = [_with_stroke(self._point, stroke)]

    def readout(self) -> str:
        return "" if self._midi is None else pitch_name(self._midi)

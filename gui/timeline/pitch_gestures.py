"""Dragging the F0 curve, and smoothing it."""

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.japanese.syllables import PHRASE_REST_S
from engine.project.edits import FADE_S
from gui.i18n import tr
from gui.timeline import strokes
from gui.timeline.axis import PitchAxis
from gui.timeline.curve_gestures import CurveGesture, Sweep, draw_over
from gui.timeline.gesture import Pointer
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
        self.span_s = self._centre_s - _CORE * reach_s, self._centre_s + _CORE * reach_s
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

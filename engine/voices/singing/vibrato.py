"""Vibrato: which notes get it, and the curve that it adds to the pitch."""

from collections.abc import Iterable, Sequence

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.hsmm.acoustic import Stream
from engine.hsmm.tree import Answers
from engine.japanese.syllables import SINGABLE, Line
from engine.project.notes import Vibrato
from engine.voices.performance import Anchor, Wave

LONG_NOTE_S = 0.6
"""A shorter note has no time for vibrato unless the user gives it one."""
_LATEST_ONSET_S = 0.7
_SWELL_S = 0.25
_FADE_S = 0.06
_SHORTEST_FADE_S = 0.01


def predict_vibratos(
    line: Line, model: Stream | None, answers: Sequence[Answers], expression: float
) -> tuple[Vibrato | None, ...]:
    vibratos: list[Vibrato | None] = [None] * len(line.syllables)
    if model is None or not expression:
        return tuple(vibratos)
    for at, _ in line.beats:
        length_s = line.syllables[line.owners[at]].length_s
        if line.phonemes[at] in SINGABLE and length_s >= LONG_NOTE_S:
            depth_cents, rate_hz, onset = model.means[model.lookup([answers[at]])[0, 0]].tolist()
            onset = min(onset, _LATEST_ONSET_S / length_s)
            vibratos[line.owners[at]] = Vibrato(expression * depth_cents, rate_hz, onset)
    return tuple(vibratos)


def vibrato_semitones(
    vibratos: Sequence[Vibrato | None], anchors: Sequence[Anchor], times_s: Floats
) -> Floats:
    """It swells from its onset and dies away at the note's end, so the pitch never jumps."""
    curve = np.zeros(len(times_s))
    for vibrato, anchor in zip(vibratos, anchors, strict=True):
        if vibrato is None or not vibrato.depth_cents or vibrato.onset >= 1:
            continue
        length_s = (1 - vibrato.onset) * (anchor.end_s - anchor.start_s)
        inside = slice(*np.searchsorted(times_s, (anchor.end_s - length_s, anchor.end_s)))
        elapsed_s = times_s[inside] - (anchor.end_s - length_s)
        swell = elapsed_s / _fade_s(vibrato.fade_in_s, min(_SWELL_S, length_s / 3))
        decay = (length_s - elapsed_s) / _fade_s(vibrato.fade_out_s, _FADE_S)
        envelope = np.clip(np.minimum(swell, decay), 0, 1)
        wave = np.sin(2 * np.pi * vibrato.rate_hz * elapsed_s)
        curve[inside] += vibrato.depth_cents / 100 * envelope * wave
    return curve


def _fade_s(asked_s: float | None, usual_s: float) -> float:
    return usual_s if asked_s is None else max(asked_s, _SHORTEST_FADE_S)


def wave_semitones(waves: Iterable[Wave], times_s: Floats) -> Floats:
    curve = np.zeros(len(times_s))
    for wave in waves:
        own_s = wave.start_s + FRAME_S * np.arange(-2, len(wave.semitones) + 2)
        curve += np.interp(times_s, own_s, np.pad(wave.semitones, 2))
    return curve

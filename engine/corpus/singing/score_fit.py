"""Where a recording lies against its score, in time, tempo and pitch."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.signal import fftconvolve

from engine.constants import FRAME_S, Floats
from engine.dsp.trajectories import Trajectories
from engine.japanese.syllables import Syllable

_HOP_FRAMES = 4
_KEYS = 128
_FARTHEST_SEMITONES = 24
_AS_WRITTEN_BONUS = 1.1
"""A melody that dwells on few notes can fit other keys about as well as its own."""
_CLEAR_AGREEMENT = 0.5
_STRETCHES = np.geomspace(2 / 3, 3 / 2, 82)
_OTHER_TEMPO_MARGIN = 1.25
"""Among so many tempos one fits a little better by chance; the true one fits far better."""


@dataclass(frozen=True)
class Fit:
    offset_s: float
    semitones: int
    stretch: float
    """The recording's length over the score's."""
    agreement: float
    """The share of the score's sung time at which the recording then has the written pitch."""

    def apply(self, syllables: Sequence[Syllable]) -> tuple[Syllable, ...]:
        return tuple(
            replace(
                each,
                start_s=each.start_s * self.stretch + self.offset_s,
                end_s=each.end_s * self.stretch + self.offset_s,
                key=each.key + self.semitones,
            )
            for each in syllables
        )


def fit_to_score(features: Trajectories, syllables: Sequence[Syllable]) -> Fit:
    """Other tempos are tried only when the written one fits poorly."""
    pitch, voiced = features.pitch_midi[::_HOP_FRAMES], features.voiced[::_HOP_FRAMES]
    nearness = np.clip(1.5 - 1.5 * np.abs(pitch - np.arange(_KEYS)[:, None]), 0, 1)
    sung = (voiced * nearness).astype(np.float32)
    fit = _correlate(sung, syllables, 1.0)
    if fit.agreement >= _CLEAR_AGREEMENT:
        return fit
    others = (_correlate(sung, syllables, float(stretch)) for stretch in _STRETCHES)
    other = max(others, key=lambda each: each.agreement * min(each.stretch, 1))
    return (
        other
        if other.agreement > max(_OTHER_TEMPO_MARGIN * fit.agreement, _CLEAR_AGREEMENT)
        else fit
    )


def _correlate(sung: Floats, syllables: Sequence[Syllable], stretch: float) -> Fit:
    """The peak of the cross-correlation of two piano rolls, the sung and the written."""
    hop_s = _HOP_FRAMES * FRAME_S
    keys = [each.key for each in syllables]
    spans = np.array([(each.start_s, each.end_s) for each in syllables]) * stretch / hop_s
    written = np.zeros((max(keys) - min(keys) + 1, round(spans.max()) + 1), np.float32)
    for key, (start, end) in zip(keys, spans.round().astype(int), strict=True):
        written[key - min(keys), start:end] = 1
    overlap = fftconvolve(sung, written[::-1, ::-1])
    shifts = np.arange(len(overlap)) - max(keys)
    favour = np.where(shifts % 12, 1.0, _AS_WRITTEN_BONUS) * (np.abs(shifts) <= _FARTHEST_SEMITONES)
    row, column = np.unravel_index(np.argmax(overlap * favour[:, None]), overlap.shape)
    offset_s = float(column - written.shape[1] + 1) * hop_s
    agreement = float(overlap[row, column] / max(written.sum(), 1))
    return Fit(offset_s, int(shifts[row]), stretch, agreement)

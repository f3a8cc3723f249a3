"""Where a recording lies against its score, in time and in pitch."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.signal import fftconvolve

from engine.constants import FRAME_S
from engine.dsp.trajectories import Trajectories
from engine.score.syllables import Syllable

_HOP_FRAMES = 4
_KEYS = 128
_FARTHEST_SEMITONES = 24
_AS_WRITTEN_BONUS = 1.1
"""A melody that dwells on few notes can fit other keys about as well as its own."""


@dataclass(frozen=True)
class Fit:
    offset_s: float
    semitones: int
    agreement: float
    """The share of the score's sung time at which the recording then has the written pitch."""

    def apply(self, syllables: Sequence[Syllable]) -> tuple[Syllable, ...]:
        return tuple(
            replace(
                each,
                start_s=each.start_s + self.offset_s,
                end_s=each.end_s + self.offset_s,
                key=each.key + self.semitones,
            )
            for each in syllables
        )


def fit_to_score(features: Trajectories, syllables: Sequence[Syllable]) -> Fit:
    """The peak of the cross-correlation of two piano rolls, the written and the sung."""
    hop_s = _HOP_FRAMES * FRAME_S
    pitch, voiced = features.pitch_midi[::_HOP_FRAMES], features.voiced[::_HOP_FRAMES]
    sung = voiced * np.clip(1.5 - 1.5 * np.abs(pitch - np.arange(_KEYS)[:, None]), 0, 1)
    low, high = min(each.key for each in syllables), max(each.key for each in syllables)
    written = np.zeros((high - low + 1, round(syllables[-1].end_s / hop_s) + 1), np.float32)
    for each in syllables:
        written[each.key - low, round(each.start_s / hop_s) : round(each.end_s / hop_s)] = 1
    overlap = fftconvolve(sung.astype(np.float32), written[::-1, ::-1])
    shifts = np.arange(len(overlap)) - high
    favour = np.where(shifts % 12, 1.0, _AS_WRITTEN_BONUS) * (np.abs(shifts) <= _FARTHEST_SEMITONES)
    row, column = np.unravel_index(np.argmax(overlap * favour[:, None]), overlap.shape)
    offset_s = (column - written.shape[1] + 1) * hop_s
    return Fit(
        float(offset_s), int(shifts[row]), float(overlap[row, column] / max(written.sum(), 1))
    )

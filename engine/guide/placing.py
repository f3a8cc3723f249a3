"""Roughly where a guide lies against its notes: in key, in tuning, and note by note in time."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.ndimage import maximum_filter1d, uniform_filter1d

from engine.constants import FRAME_S, Floats, Ints
from engine.guide.guide import Guide
from engine.japanese.syllables import PHRASE_REST_S, Syllable

_HOP_FRAMES = 8
_HOP_S = _HOP_FRAMES * FRAME_S
_VIBRATO_FRAMES = 35
_STEADY_SEMITONES = 0.02
"""A frame."""
# Scores are in seconds of the written pitch.
_DRIFT_COST, _DRIFT_COST_AT_REST = 1.0, 0.3
"""For each second by which the lag changes from a note to the next."""
_HURRIED_SHARE = 0.4
_LAG_COST = 0.15
"""For each e-fold of the lag in seconds: of two verses that fit alike, the nearer is meant."""
_OTHER_KEY_SHARE = 0.93
"""A melody that dwells on few notes can fit other keys about as well as its own."""


@dataclass(frozen=True, eq=False)
class Placing:
    lags_s: Floats
    """(notes,): how much later each comes in the guide."""
    semitones: int
    """How far above the notes it is sung, give or take octaves."""
    tuning: float
    """Semitones by which the singer is evenly sharp of that, within ±0.5."""


def folded(semitones: Floats) -> Floats:
    """To the nearest octave."""
    return (semitones + 6) % 12 - 6


def tuning_of(pitches_midi: Floats, weights: Floats) -> float:
    """The circular mean of the distances from the keys."""
    return float(np.angle(weights @ np.exp(2j * np.pi * pitches_midi)) / (2 * np.pi))


def without_vibrato(pitch_midi: Floats) -> Floats:
    return uniform_filter1d(pitch_midi, _VIBRATO_FRAMES, mode="nearest")


def place(guide: Guide, syllables: Sequence[Syllable], reach_s: float) -> Placing:
    """The notes' times are the guide's, and no lag is beyond `reach_s`."""
    pitch, voiced = guide.features.pitch_midi, guide.features.voiced
    calm = without_vibrato(pitch)
    steady = voiced & (np.abs(np.diff(calm, prepend=calm[0])) < _STEADY_SEMITONES)
    tuning = tuning_of(calm, steady.astype(float))
    if not reach_s:
        return Placing(np.zeros(len(syllables)), 0, tuning)
    distances = np.abs(folded(pitch - tuning - np.arange(12)[:, None]))
    nearness = voiced * np.clip(1.4 - 1.2 * distances, 0, 1)
    sung_s = np.cumsum(nearness, axis=1)[:, ::_HOP_FRAMES] * FRAME_S
    earliest_s = max(-reach_s, -syllables[-1].end_s)
    latest_s = min(reach_s, guide.length_s - syllables[0].start_s)
    lags = np.arange(min(round(earliest_s / _HOP_S), 0), max(round(latest_s / _HOP_S), 0) + 1)
    fits = [_best_lags(np.roll(sung_s, -shift, axis=0), syllables, lags) for shift in range(12)]
    shift = int(np.argmax([fit[0] * (_OTHER_KEY_SHARE if n else 1) for n, fit in enumerate(fits)]))
    return Placing(fits[shift][1] * _HOP_S, shift, tuning)


def _best_lags(sung_s: Floats, syllables: Sequence[Syllable], lags: Ints) -> tuple[float, Ints]:
    """Dynamic programming over (note, lag). `sung_s` is the time so far on each pitch class."""
    lags_s, moves = lags * _HOP_S, [_move(*pair) for pair in pairwise(syllables)]
    totals = np.zeros((len(syllables), len(lags)), np.float32)
    total = -_LAG_COST * np.log1p(np.abs(lags_s))
    for at, each in enumerate(syllables):
        if at:
            cost, back = moves[at - 1]
            later = np.maximum.accumulate(total + cost * lags_s) - cost * lags_s
            ahead = maximum_filter1d(
                total - cost * lags_s, back + 1, origin=-((back + 1) // 2), mode="nearest"
            )
            total = np.maximum(later, ahead + cost * lags_s)
        start, end = (
            sung_s[each.key % 12].take(lags + round(time_s / _HOP_S), mode="clip")
            for time_s in (each.start_s, each.end_s)
        )
        totals[at] = total = total + end - start
    path = [int(total.argmax())]
    for before, (cost, back) in zip(totals[-2::-1], moves[::-1], strict=True):
        # A hair more than it cost, so that the lag stays put where the guide is silent.
        options = before - 1.001 * cost * np.abs(lags_s - lags_s[path[-1]])
        path.append(int(options[: path[-1] + back + 1].argmax()))
    return float(total.max()), lags[path[::-1]]


def _move(before: Syllable, after: Syllable) -> tuple[float, int]:
    """The cost of a change of lag between two notes, and by how many hops it may shrink."""
    rest_s = after.start_s - before.end_s
    cost = _DRIFT_COST if rest_s < PHRASE_REST_S else _DRIFT_COST_AT_REST
    return cost, round((rest_s + _HURRIED_SHARE * before.length_s) / _HOP_S)

"""Which notes are sung in a guide, where, and in what key."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.ndimage import uniform_filter1d

from engine.constants import FRAME_S, Bools, Floats
from engine.guide.aligning import HeardNote, align_notes, ramp
from engine.guide.guide import Guide
from engine.guide.hearing import hear, vowel_agreement, vowel_heard
from engine.guide.placing import Placing, place
from engine.japanese.phonemes import VOWELS
from engine.japanese.syllables import Syllable

_LEAST_VOWEL_AGREEMENT = 0.25
_FEWEST_VOICED_FRAMES = 4
_IN_TUNE_SEMITONES, _WRONG_SEMITONES = (0.5, 1.1), 2.5
_SHORTENED_SHARE = 0.5
"""A note that is squeezed to less has found its pitch in passing."""
_ENOUGH_VOICE_S, _ENOUGH_VOICE_SHARE = 0.06, 0.2
"""A note with less than both has been put on the edge of another's sound."""
_NEIGHBOURS = 15
_LEAST_FIT = 0.5


@dataclass(frozen=True, eq=False)
class Match:
    notes: tuple[HeardNote, ...]
    has_words: bool
    """If not, only the vowels' starts and ends mean anything."""
    sounds: Bools
    fits: Bools
    """(notes,) each"""
    agreement: float
    """The share of the notes that sound in which it has their pitch."""


@lru_cache(maxsize=2)
def match(guide: Guide, syllables: tuple[Syllable, ...], reach_s: float) -> Match:
    """The syllables' times are the guide's, within `reach_s`. At 0 so are their keys."""
    placing = place(guide, syllables, reach_s)
    placed = [
        replace(each, start_s=each.start_s + lag_s, end_s=each.end_s + lag_s)
        for each, lag_s in zip(syllables, placing.lags_s.tolist(), strict=True)
    ]
    notes = align_notes(guide, placed, placing, words=True)
    if not (has_words := _has_words(guide, syllables, notes)):
        notes = align_notes(guide, placed, placing, words=False)
    notes = [_measured(guide, *pair, placing) for pair in zip(notes, syllables, strict=True)]
    off_key = np.abs(np.array([each.off_key for each in notes]) - placing.tuning)
    sounds, rightness = np.isfinite(off_key), _rightness(off_key, notes, placed)
    weights = sounds * np.sqrt([each.length_s for each in syllables])
    right, heard = (
        uniform_filter1d(each, _NEIGHBOURS, mode="constant")
        for each in (weights * rightness, weights)
    )
    # A note is judged mostly by its neighbours: one may be sung badly, or be right by chance.
    fits = (right >= _LEAST_FIT * heard) & (off_key < _WRONG_SEMITONES)
    fits &= _has_voice(guide, notes, placed)
    agreement = float(weights @ rightness / max(weights.sum(), 1e-9))
    return Match(tuple(notes), has_words, sounds, fits, agreement)


def _rightness(off_key: Floats, notes: Sequence[HeardNote], placed: Sequence[Syllable]) -> Floats:
    """(notes,), from 0 to 1."""
    sung_s = np.array([each.starts[-1] - each.starts[0] for each in notes]) * FRAME_S
    kept_share = sung_s / [each.length_s for each in placed]
    return np.minimum(kept_share / _SHORTENED_SHARE, 1) * (1 - ramp(off_key, _IN_TUNE_SEMITONES))


def _has_voice(guide: Guide, notes: Sequence[HeardNote], placed: Sequence[Syllable]) -> Bools:
    voiced = guide.features.voiced
    voiced_s = np.array([voiced[each.vowel].sum() for each in notes]) * FRAME_S
    lengths_s = np.array([each.length_s for each in placed])
    return voiced_s >= np.minimum(_ENOUGH_VOICE_S, _ENOUGH_VOICE_SHARE * lengths_s)


def _has_words(guide: Guide, syllables: Sequence[Syllable], notes: Sequence[HeardNote]) -> bool:
    pairs = [
        (each.phonemes[each.nucleus], vowel_heard(hear(guide)[note.core]))
        for each, note in zip(syllables, notes, strict=True)
        if each.phonemes[each.nucleus] in VOWELS and guide.features.voiced[note.core].any()
    ]
    written, heard = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    return bool(pairs) and vowel_agreement(written, heard) >= _LEAST_VOWEL_AGREEMENT


def _measured(guide: Guide, note: HeardNote, syllable: Syllable, placing: Placing) -> HeardNote:
    """Each note has its own octave: a singer may jump one where the song is out of reach."""
    sung = guide.pitch_midi[note.core]
    if np.isfinite(sung).sum() < _FEWEST_VOICED_FRAMES:
        sung = guide.pitch_midi[note.vowel]
    if np.isfinite(sung).sum() < _FEWEST_VOICED_FRAMES:
        return note
    above = float(np.nanmedian(sung)) - syllable.key
    semitones = placing.semitones + 12 * round((above - placing.semitones) / 12)
    return replace(note, semitones=semitones, off_key=above - semitones)

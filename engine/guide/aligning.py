"""Forced alignment of a sung guide to notes that are roughly in place."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.constants import FRAME_S, Floats, Ints
from engine.corpus.alignment.chain import Chain, Scores, align
from engine.guide.guide import Guide
from engine.guide.hearing import columns, hear
from engine.guide.placing import Placing, folded
from engine.hsmm.acoustic import STATES
from engine.hsmm.durations import phoneme_edges
from engine.japanese.phonemes import CONSONANTS
from engine.japanese.syllables import SINGABLE, Syllable

_STRETCH_NOTES, _CONTEXT_NOTES = 24, 3
_STRETCH_GAP_S = 1.5
_MARGIN_FRAMES = 120
_CONSONANT_FRAMES = 16
# Costs are in nats, most of them for each frame.
_BREAK_COST = 12.0
_OFF_PITCH_COST, _OFF_PITCH_SEMITONES = 1.5, (0.5, 2.0)
_OFF_TIME_COST, _OFF_TIME_FRAMES = 15.0, (8, 160)
_OTHER_SOUND_COST = 2.5
"""What is sung around the notes need not be silence."""
_WORDLESS_CONSONANT_COST, _OTHER_VOWEL_COST = 0.3, 1.5
_DIP_GAIN, _DIP_DB = 1.5, (2.0, 6.0)
"""Without words, a dip in level is what parts two notes of one pitch."""
_ANY_VOWEL, _ANY_ONSET = "any vowel", "any onset"


@dataclass(frozen=True, eq=False)
class HeardNote:
    """Frames are the guide's."""

    starts: Ints
    """(phonemes + 1,): of each, and the end of the last."""
    vowel: slice
    core: slice
    """The part of its vowel that it is heard by."""
    semitones: int = 0
    """The guide's key and octave, to be taken off its pitch."""
    off_key: float = np.nan
    """Semitones from the note's key to its centre after that. NaN if it has no voice."""


def _stretches(syllables: Sequence[Syllable]) -> Iterator[tuple[range, range]]:
    """A few notes at a time, without their context and with it, so that the cost is linear."""
    gaps_s = [b.start_s - a.end_s for a, b in pairwise(syllables)]
    breaks = [at for at, gap_s in enumerate(gaps_s, 1) if abs(gap_s) > _STRETCH_GAP_S]
    for low, high in zip([0, *breaks], [*breaks, len(syllables)], strict=True):
        for first in range(low, high, _STRETCH_NOTES):
            last = min(first + _STRETCH_NOTES, high)
            context = range(max(first - _CONTEXT_NOTES, low), min(last + _CONTEXT_NOTES, high))
            yield range(first, last), context


def align_notes(
    guide: Guide, syllables: Sequence[Syllable], placing: Placing, *, words: bool
) -> list[HeardNote]:
    notes: list[HeardNote] = []
    for own, context in _stretches(syllables):
        found = _align(guide, syllables[context.start : context.stop], placing, words)
        notes += found[own.start - context.start : own.stop - context.start]
    return notes


def _align(
    guide: Guide, syllables: Sequence[Syllable], placing: Placing, words: bool
) -> list[HeardNote]:
    """Each note's phonemes follow a pause that may be left out, since singers breathe anywhere."""
    spelt = [each.phonemes if words else (_ANY_VOWEL,) for each in syllables]
    spans = np.array([(each.start_s, each.end_s) for each in syllables]) / FRAME_S
    first = round(spans.min()) - _MARGIN_FRAMES
    needed = STATES * (sum(map(len, spelt)) + 2)
    frames = np.arange(first, max(round(spans.max()) + _MARGIN_FRAMES, first + needed))
    heard, pitch = _excerpt(guide, frames)
    pitch = pitch - placing.semitones - placing.tuning
    silence = heard[:, columns("pau")[0]].max(axis=1, keepdims=True).repeat(STATES, axis=1)
    between = silence
    if not words:
        dip = ramp(guide.dips_db.take(frames, mode="clip"), _DIP_DB)[:, None]
        # A hum is as like a nasal as any vowel, so no consonant may win without a dip.
        onset = np.minimum(_sound(heard, _ANY_ONSET), _sound(heard, _ANY_VOWEL) + _DIP_GAIN * dip)
        between = np.maximum(silence, onset - _WORDLESS_CONSONANT_COST + _DIP_GAIN * dip)
    around = np.maximum(silence, -_OTHER_SOUND_COST)
    scores, lengths, optional = [around], [float(_MARGIN_FRAMES)], [False]
    for at, (each, names, (start, end)) in enumerate(zip(syllables, spelt, spans, strict=True)):
        off_pitch = ramp(np.abs(folded(pitch - each.key)), _OFF_PITCH_SEMITONES)
        for place_, name in enumerate(names):
            leads = words and place_ < each.nucleus
            due = (start - _CONSONANT_FRAMES, start) if leads else (start, end)
            off_time = ramp(np.maximum(due[0] - frames, frames - due[1]), _OFF_TIME_FRAMES)
            cost = _OFF_TIME_COST * off_time + _OFF_PITCH_COST * off_pitch * (not leads)
            scores.append(_sound(heard, name) - cost[:, None])
            lengths.append(_CONSONANT_FRAMES if name in CONSONANTS else end - start)
        last = at == len(syllables) - 1
        scores.append(around if last else between)
        lengths.append(float(_MARGIN_FRAMES if last else _CONSONANT_FRAMES))
        optional += [False] * len(names) + [not last]
    total = np.hstack(scores)
    places = np.arange(total.shape[1]).reshape(-1, STATES)
    means = np.repeat(np.array(lengths)[:, None] / STATES, STATES, axis=1)
    chain = Chain(places, means, np.array(optional), _BREAK_COST if words else 0.0)
    edges = first + phoneme_edges(align(chain, Scores(total, total)).durations)
    ends = 1 + np.cumsum([len(names) + 1 for names in spelt])
    return [
        _heard_note(edges[end - len(names) - 1 : end], each.nucleus if words else 0)
        for each, names, end in zip(syllables, spelt, ends, strict=True)
    ]


def _excerpt(guide: Guide, frames: Ints) -> tuple[Floats, Floats]:
    """What is heard, and the pitch. Outside the guide all is silent."""
    heard = hear(guide).take(frames, axis=0, mode="clip")
    pitch = guide.pitch_midi.take(frames, mode="clip")
    outside = (frames < 0) | (frames >= len(guide.features))
    heard[outside], pitch[outside] = heard.min(), np.nan
    heard[np.ix_(outside, columns("pau")[0])] = 0
    return heard, pitch


def _sound(heard: Floats, name: str) -> Floats:
    """(frames, states)"""
    if name == _ANY_VOWEL:
        each = heard[:, columns(*sorted(SINGABLE))]
        usual = each[:, each.max(axis=2).sum(axis=0).argmax()]
        return np.maximum(usual, each.max(axis=1) - _OTHER_VOWEL_COST)
    if name == _ANY_ONSET:
        return heard[:, columns(*CONSONANTS)].max(axis=1)
    return heard[:, columns("pau" if name == "br" else name)[0]]


def ramp(values: Floats, between: tuple[float, float]) -> Floats:
    """From 0 to 1; 0 for NaN."""
    return np.nan_to_num(np.interp(values, between, (0, 1)))


def _heard_note(starts: Ints, nucleus: int) -> HeardNote:
    start, end = starts[nucleus : nucleus + 2].tolist()
    first, last = start + min(3 * (end - start) // 10, 24), end - min((end - start) // 6, 24)
    vowel, core = (slice(max(a, 0), max(b, 0)) for a, b in ((start, end), (first, last)))
    return HeardNote(starts, vowel, core)

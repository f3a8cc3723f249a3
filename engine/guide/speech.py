"""Speech: sentences take the timing, pauses and intonation with which a guide says them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.errors import SaezuriError
from engine.guide.accents import with_heard_accents
from engine.guide.guide import Guide
from engine.guide.speech_matching import HeardSentence, match_speech
from engine.guide.strokes import (
    EVERYTHING,
    LOUDNESS_TOLERANCE_DB,
    PITCH_TOLERANCE_CENTS,
    Amounts,
    Reach,
    piece,
)
from engine.guide.tracing import (
    at_frames,
    bridged,
    level_gaps_db,
    loudness_db,
    trusted_pitch,
    usual_gap_db,
    vowel_frames,
    warped_frames,
)
from engine.messages import Message
from engine.progress import Progress, no_progress
from engine.project.project import Sound
from engine.project.sentences import AccentPhrase, Mora, Sentence
from engine.render.phrases import Casting, spoken_phrase
from engine.render.renderer import Renderer
from engine.voices.performance import Performance

_IN_RANGE_SEMITONES = (2.5, 5.0)
"""A guide within the first of the voice's mean keeps its height. From the second it takes that."""
_STRAY_SEMITONES = 12.0
_TIMING_PASSES = 2
"""Lengths are rounded to frames, so one scaling misses a little."""


def follow_speech(
    sentences: Iterable[Sentence],
    guide: Guide,
    *,
    amounts: Amounts = EVERYTHING,
    renderer: Renderer | None = None,
    progress: Progress = no_progress,
) -> tuple[Sentence, ...]:
    """The sentences as the guide says them, one after another. It is made with `singing=False`.

    Raises `SaezuriError` if it says something else.
    """
    followed, renderer = list(sentences), renderer or Renderer()
    spoken = [at for at, each in enumerate(followed) if each.phrases]
    if not spoken:
        raise SaezuriError("nothing to say: the text is empty", "nothing-to-say")
    stage = Message("Following", "following")
    progress(stage, 0, len(spoken))
    heard = _matched(guide, tuple(followed[at] for at in spoken))
    for done, (at, each) in enumerate(zip(spoken, heard, strict=True), 1):
        sentence = _as_read(followed[at], each, amounts)
        if amounts.timing:
            sentence = _timed(sentence, each, amounts.timing, renderer)
        if amounts.timing and done < len(heard):
            change_s = (heard[done].spans[0, 0] - each.spans[-1, 1]) * FRAME_S - sentence.pause_s
            pause_s = round(float(sentence.pause_s + amounts.timing * change_s), 3)
            sentence = replace(sentence, pause_s=pause_s)
        followed[at] = _shaped(sentence, guide, each, amounts, renderer)
        progress(stage, done, len(spoken))
    return tuple(followed)


@lru_cache(maxsize=1)
def _matched(guide: Guide, sentences: tuple[Sentence, ...]) -> list[HeardSentence]:
    return match_speech(guide, sentences)


def _as_read(sentence: Sentence, heard: HeardSentence, amounts: Amounts) -> Sentence:
    """Pauses and devoicing go with the timing, and accents with the pitch."""
    phrases = heard.phrases if amounts.timing else sentence.phrases
    if amounts.pitch:
        phrases = with_heard_accents(phrases, heard.pitches_midi)
    return replace(sentence, phrases=phrases)


def _perform(sentence: Sentence, renderer: Renderer) -> Performance:
    casting = Casting.of(sentence.voice, sentence.style, Sound())
    return renderer.perform(spoken_phrase(sentence, casting))


def _spans_s(performance: Performance) -> Floats:
    return np.array([(p.start_s, p.end_s) for p in performance.phonemes if p.anchor >= 0])


def _lengths(spans: Floats) -> Floats:
    """(phonemes, 2): of each phoneme, and of the pause after it."""
    return np.diff(spans.ravel(), append=spans[-1, 1]).reshape(-1, 2)


def _timed(sentence: Sentence, heard: HeardSentence, amount: float, renderer: Renderer) -> Sentence:
    scales, wanted_s = np.ones(heard.spans.shape), None
    for _ in range(_TIMING_PASSES):
        lengths_s = _lengths(_spans_s(_perform(_scaled(sentence, scales), renderer)))
        if wanted_s is None:
            wanted_s = lengths_s + amount * (_lengths(heard.spans * FRAME_S) - lengths_s)
        scales *= np.divide(wanted_s, lengths_s, out=np.ones(scales.shape), where=lengths_s > 1e-4)
    return _scaled(sentence, scales)


def _scaled(sentence: Sentence, scales: Floats) -> Sentence:
    rows = iter(scales.round(3).tolist())
    phrases: list[AccentPhrase] = []
    for phrase in sentence.phrases:
        own = [[next(rows) for _ in mora.phonemes] for mora in phrase.morae]
        morae = tuple(
            replace(mora, phoneme_scales=tuple(row[0] for row in each))
            for mora, each in zip(phrase.morae, own, strict=True)
        )
        phrases.append(replace(phrase, morae=morae, pause_scale=own[-1][-1][1]))
    return replace(sentence, phrases=tuple(phrases))


def _shaped(
    sentence: Sentence, guide: Guide, heard: HeardSentence, amounts: Amounts, renderer: Renderer
) -> Sentence:
    performance, morae = _perform(sentence, renderer), []
    times_s, anchors = performance.times_s, performance.anchors
    knots = list(
        zip(_spans_s(performance).ravel().tolist(), heard.spans.ravel().tolist(), strict=True)
    )
    frames = warped_frames(times_s, knots)
    own = performance.trajectories.pitch_midi
    pitch = own + amounts.pitch * (_pitch_midi(sentence, guide, frames, performance) - own)
    vowels = vowel_frames(performance, performance.phonemes)
    gaps_db = level_gaps_db(guide, frames, performance, vowels)
    change_db = amounts.loudness * loudness_db(gaps_db, usual_gap_db([gaps_db]))
    ends_s = [*(anchor.start_s for anchor in anchors[1:]), anchors[-1].end_s]
    for mora, anchor, end_s in zip(sentence.morae, anchors, ends_s, strict=True):
        edits, reach = mora.edits, Reach(anchor.start_s, end_s)
        if amounts.pitch:
            cents = 100 * (pitch - anchor.reference_midi)
            drawn = piece(times_s, cents, anchor, reach, PITCH_TOLERANCE_CENTS)
            edits = replace(edits, pitch_drawn=(drawn,), pitch_shift=())
        if amounts.loudness:
            curve = piece(times_s, change_db, anchor, reach, LOUDNESS_TOLERANCE_DB)
            edits = replace(edits, loudness_db=(curve,))
        morae.append(replace(mora, edits=edits))
    return _with_morae(sentence, morae)


def _pitch_midi(
    sentence: Sentence, guide: Guide, frames: Floats, performance: Performance
) -> Floats:
    """Moved by the mean of the whole guide, so that its sentences keep their relative heights."""
    trusted, own = trusted_pitch(guide), performance.trajectories.pitch_midi
    if not np.isfinite(trusted).any():
        return own
    trusted[np.abs(trusted - np.nanmedian(trusted)) > _STRAY_SEMITONES] = np.nan
    above = np.nanmean(trusted) - (performance.anchors[0].reference_midi - sentence.pitch_semitones)
    shift = sentence.pitch_semitones - above * np.interp(abs(above), _IN_RANGE_SEMITONES, (0, 1))
    return bridged(at_frames(trusted, frames) + shift, own)


def _with_morae(sentence: Sentence, morae: Sequence[Mora]) -> Sentence:
    rest = iter(morae)
    phrases = (replace(p, morae=tuple(next(rest) for _ in p.morae)) for p in sentence.phrases)
    return replace(sentence, phrases=tuple(phrases))

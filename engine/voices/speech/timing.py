"""How long each phoneme and state of a sentence lasts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from engine.constants import FRAME_S, Floats, Ints
from engine.errors import SaezuriError
from engine.hsmm.acoustic import States
from engine.hsmm.durations import fit_durations, phoneme_edges
from engine.japanese.text.morae import with_devoicing
from engine.japanese.text.reading import nothing_to_say
from engine.project.sentences import AccentPhrase, Sentence
from engine.voices.speech.model import SpeechModel
from engine.voices.speech.script import Script

LEAD_FRAMES, TAIL_FRAMES = 10, 24
"""What is kept of the silence before and after: enough for the voice to start and die away."""
_SHORTEST_QT1_FRAMES, _SHORTEST_PAUSE_FRAMES = 5, 36
_SHORT_UTTERANCE_SLOWING = ((2, 6, 14), (1.35, 1.15, 1.0))
"""Morae to a factor on lengths: a word alone is said more slowly than a corpus's sentences."""
_QUESTION_FRAMES = 32
"""A rise needs this long to be heard."""
_LONGEST_SENTENCE_S = 600


@dataclass(frozen=True, eq=False)
class Timing:
    script: Script
    states: States
    durations: Ints
    """(phonemes, states) frames."""

    @property
    def edges(self) -> Ints:
        """(phonemes + 1,): the frame at which each starts, and the last ends."""
        return phoneme_edges(self.durations)


def uses_qt1(sentence: Sentence, model: SpeechModel) -> bool:
    return (sentence.prosody or model.prosody) == "qt1"


def _as_spoken(phrases: Sequence[AccentPhrase]) -> tuple[AccentPhrase, ...]:
    """A question rises on its last vowel, so that vowel is voiced even in です？"""
    return tuple(
        replace(p, morae=(*p.morae[:-1], with_devoicing(p.morae[-1], False))) if p.question else p
        for p in phrases
        if p.morae
    )


def own_state_frames(states: States) -> Ints:
    """Each state's likeliest duration in whole frames, rounded as hts_engine does."""
    return np.maximum(np.floor(states.duration_means + 0.5), 1).astype(int)


def _user_scales(script: Script) -> Floats:
    scales = np.ones(len(script.phonemes))
    for mora, last in zip(script.morae, script.vowels, strict=True):
        for place, scale in enumerate(mora.phoneme_scales[: len(mora.phonemes)]):
            scales[last + 1 - len(mora.phonemes) + place] = scale
    pauses = np.flatnonzero(script.owners < 0)[1:-1]
    scales[pauses] = [phrase.pause_scale for phrase in script.phrases[:-1] if phrase.pause_after]
    return scales


@lru_cache(maxsize=2)
def time_sentence(sentence: Sentence, model: SpeechModel) -> Timing:
    """Remembered briefly: a sentence is laid out, and then at once performed."""
    script = Script(_as_spoken(sentence.phrases))
    if not script.phrases:
        raise nothing_to_say(sentence.text)
    contexts = script.contexts(model.acoustic)
    states = model.acoustic.states(contexts)
    lengths = own_state_frames(states).sum(axis=1).astype(float)
    if model.durations is not None and uses_qt1(sentence, model):
        predicted = model.durations.predict(contexts) / (1000 * FRAME_S)
        predicted *= np.interp(len(script.morae), *_SHORT_UTTERANCE_SLOWING)
        lengths = np.where(np.isnan(predicted), lengths, np.fmax(predicted, _SHORTEST_QT1_FRAMES))
    lengths[script.rising] = np.maximum(lengths[script.rising], _QUESTION_FRAMES)
    lengths[script.owners < 0] = np.maximum(lengths[script.owners < 0], _SHORTEST_PAUSE_FRAMES)
    scales = _user_scales(script)
    lengths = np.maximum(np.round(lengths * scales / sentence.speed), 1)
    lengths[[0, -1]] = LEAD_FRAMES, TAIL_FRAMES
    if not lengths.sum() * FRAME_S <= _LONGEST_SENTENCE_S:
        raise SaezuriError(
            "{text}…: a sentence lasts at most {limit} s",
            "sentence-too-long",
            text=sentence.text[:20],
            limit=_LONGEST_SENTENCE_S,
        )
    rests = np.where(script.owners < 0, lengths - lengths / np.maximum(scales, 1), 0).astype(int)
    durations = _shared_out(lengths.astype(int) - rests, states)
    # A longer pause is more silence: its breath, and the sounds at its edges, are not drawn out.
    levels = model.acoustic.spectrum.means[states.spectrum, 0]
    durations[np.arange(len(rests)), levels.argmin(axis=1)] += rests
    return Timing(script, states, durations)


def _shared_out(frames: Ints, states: States) -> Ints:
    """(phonemes, states): each phoneme's frames among its states."""
    own = own_state_frames(states)
    # Squeezing by variance would take everything from the states that carry the sound.
    squeeze = np.minimum(frames / states.duration_means.sum(axis=1).clip(1), 1)[:, None]
    fitted = fit_durations(
        states.duration_means * squeeze, states.duration_variances, np.arange(len(frames)), frames
    )
    return np.where((frames == own.sum(axis=1))[:, None], own, fitted)

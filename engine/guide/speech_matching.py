"""Where each sentence lies in a spoken guide, and how it was read."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.constants import Floats, Ints
from engine.corpus.alignment.to_model import loud_frames
from engine.corpus.speech.alignment import AlignedSpeech, align_speech
from engine.corpus.speech.decoder import phoneme_loop
from engine.errors import SaezuriError
from engine.guide.guide import Guide
from engine.hsmm.acoustic import AcousticModel
from engine.messages import Message
from engine.project.sentences import AccentPhrase, Sentence
from engine.voices.library import speech_model

_MARGIN_FRAMES = 60
_MOST_DOUBT = 0.75


@dataclass(frozen=True, eq=False)
class HeardSentence:
    phrases: tuple[AccentPhrase, ...]
    """With the pauses and the devoicing that were said."""
    spans: Ints
    """(phonemes, 2): the guide's frames of each phoneme of its morae."""
    pitches_midi: Floats
    """(morae,); NaN for one without voice."""


def aligner() -> AcousticModel:
    return speech_model("average").acoustic


def match_speech(guide: Guide, sentences: Sequence[Sentence]) -> list[HeardSentence]:
    """Each sentence has phrases. Raises `SaezuriError` if the guide says something else."""
    features = guide.features
    voice = np.flatnonzero(features.voiced & loud_frames(features))
    first = max(int(voice.min(initial=len(features))) - _MARGIN_FRAMES, 0)
    features = features[first : int(voice.max(initial=0)) + _MARGIN_FRAMES]
    phrases = [
        replace(phrase, pause_after=phrase.pause_after or at == len(each.phrases))
        for each in sentences
        for at, phrase in enumerate(each.phrases, 1)
    ]
    try:
        speech = align_speech(features, phrases, aligner())
    except SaezuriError as error:
        raise guide.refusal(error) from error
    if phoneme_loop(aligner()).decode(features).doubt(speech.script.phonemes) > _MOST_DOUBT:
        raise guide.refusal(Message("it does not sound like its text", "misread"))
    return _by_sentence(speech, first, [len(each.morae) for each in sentences])


def _by_sentence(speech: AlignedSpeech, first: int, counts: Sequence[int]) -> list[HeardSentence]:
    script, edges = speech.script, first + speech.edges
    phrases, pitches = script.phrases, speech.mora_pitches()
    spans = np.column_stack([edges[:-1], edges[1:]])
    phrase_starts = np.cumsum([0, *(len(phrase.morae) for phrase in phrases)])
    heard = []
    for end, count in zip(np.cumsum(counts), counts, strict=True):
        *own, last = phrases[slice(*np.searchsorted(phrase_starts, (end - count, end)))]
        within = (script.owners >= end - count) & (script.owners < end)
        own.append(replace(last, pause_after=False))
        heard.append(HeardSentence(tuple(own), spans[within], pitches[end - count : end]))
    return heard

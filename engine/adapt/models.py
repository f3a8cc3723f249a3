"""Adapts the speech model or the singing model of a voice to takes, spoken or sung."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from engine.adapt.base import prepare
from engine.adapt.cleaning import Take
from engine.adapt.gestures import adapt_gestures
from engine.adapt.intonation import with_intonation
from engine.adapt.passage import Passage, spread_states
from engine.adapt.pooling import pooled_timbre
from engine.adapt.prosody import converted_durations, converted_qt1, middle_key, pitch_error, raised
from engine.adapt.spectrum import Method
from engine.adapt.study import study_takes
from engine.adapt.timbre import Timbre, learn_timbre
from engine.constants import Ints
from engine.corpus.crossing import line_for, phrases_for
from engine.corpus.speech.alignment import AlignedSpeech
from engine.corpus.takes import AlignedTake
from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import AcousticModel, States
from engine.japanese.syllables import SINGABLE, Line
from engine.progress import Progress
from engine.voices.singing.model import SingingModel
from engine.voices.singing.singer import line_answers
from engine.voices.speech.model import SpeechModel
from engine.voices.speech.script import Script

_SLACK_FRAMES = 20
_LABELLED_SLACK_FRAMES = 4
_BPM = 120.0


def _phrase(
    features: Trajectories, phonemes: tuple[str, ...], states: States, durations: Ints, slack: int
) -> Passage:
    if durations.shape != states.spectrum.shape:
        durations = spread_states(states, durations.sum(axis=1))
    return Passage(features, phonemes, states, durations, slack)


def _as_speech(heard: AlignedTake) -> list[AlignedSpeech]:
    """A song is taken for slow speech."""
    return [
        *heard.spoken,
        *(
            AlignedSpeech(
                each.utterance.features,
                Script(phrases_for(each.line.phonemes)),
                each.utterance.durations,
            )
            for each in heard.sung
        ),
    ]


def _spoken_phrase(speech: AlignedSpeech, model: AcousticModel) -> Passage:
    states = model.states(speech.script.contexts(model))
    return _phrase(speech.features, speech.script.phonemes, states, speech.durations, _SLACK_FRAMES)


def _learn(
    acoustic: AcousticModel,
    heard: Sequence[AlignedTake],
    phrases_of: Callable[[AlignedTake], tuple[Passage, ...]],
    method: Method,
    progress: Progress,
) -> tuple[Timbre, list[Passage]]:
    base = prepare(acoustic)
    if not method.personal:
        takes = [Take(phrases_of(each), each.recording.band_hz) for each in heard]
        return learn_timbre(base, takes, method, progress)
    studies = study_takes(base, heard, phrases_of, method.compensation, progress)
    return pooled_timbre(studies, method), [phrase for each in studies for phrase in each.phrases]


def adapt_speech(
    model: SpeechModel, heard: Sequence[AlignedTake], method: Method, progress: Progress
) -> tuple[SpeechModel, Timbre]:
    """Songs teach it their timbre, and nothing of its prosody."""
    acoustic = model.acoustic

    def phrases_of(take: AlignedTake) -> tuple[Passage, ...]:
        return tuple(_spoken_phrase(part, model.acoustic) for part in _as_speech(take))

    timbre, aligned = _learn(acoustic, heard, phrases_of, method, progress)
    if all(each.spoken for each in heard):
        pairs = zip((part for each in heard for part in each.spoken), aligned, strict=True)
        speech = [replace(part, durations=phrase.durations) for part, phrase in pairs]
        pitch = raised(acoustic.pitch, pitch_error(acoustic.pitch, aligned))
        acoustic = replace(acoustic, duration=converted_durations(acoustic, aligned), pitch=pitch)
        model = replace(converted_qt1(model, speech), acoustic=acoustic, compass=None)
        if method.personal:
            read = all(each.recording.phrases for each in heard)
            model = with_intonation(model, speech, aligned, read)
    return replace(model, acoustic=timbre.on(model.acoustic)), timbre


def _as_song(heard: AlignedTake, model: SingingModel) -> tuple[Passage, ...]:
    """Speech is taken for a quick song in the middle of the model's range."""

    def phrase(line: Line, features: Trajectories, durations: Ints) -> Passage:
        states = model.acoustic.states_for(line_answers(line, model, _BPM))
        slack = _LABELLED_SLACK_FRAMES if heard.recording.item.label else _SLACK_FRAMES
        return _phrase(features, line.phonemes, states, durations, slack)

    key = round(middle_key(model))
    return (
        *(phrase(s.line, s.utterance.features, s.utterance.durations) for s in heard.sung),
        *(phrase(line_for(s, key), s.features, s.durations) for s in heard.spoken),
    )


def adapt_singing(
    model: SingingModel, heard: Sequence[AlignedTake], method: Method, progress: Progress
) -> tuple[SingingModel, Timbre]:
    """Songs teach it their gestures too, and the lengths of consonants; vowels take the notes'."""
    acoustic = model.acoustic
    timbre, aligned = _learn(acoustic, heard, lambda take: _as_song(take, model), method, progress)
    if all(each.sung for each in heard):
        acoustic = replace(
            acoustic, duration=converted_durations(acoustic, aligned, tuple(SINGABLE))
        )
    gestures = adapt_gestures(model.gestures, heard)
    return replace(model, acoustic=timbre.on(acoustic), gestures=gestures), timbre


def median_pitch(heard: Sequence[AlignedTake]) -> float:
    features = [each.recording.features for each in heard]
    return float(np.median(np.concatenate([each.pitch_midi[each.voiced] for each in features])))

"""Trains a speech model from recordings and their texts."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from engine.corpus.alignment.monophones import Transcript, self_align
from engine.corpus.alignment.to_model import loud_frames
from engine.corpus.folder import CorpusItem
from engine.corpus.reading import read_recordings
from engine.corpus.recording import TRAINING, Recording
from engine.corpus.speech.alignment import (
    AlignedSpeech,
    as_heard,
    with_every_pause,
)
from engine.corpus.takes import AlignedTake, align_recordings, align_takes
from engine.corpus.verdict import usable
from engine.dsp.cepstrum import frame_power
from engine.errors import SaezuriError
from engine.hsmm.acoustic import AcousticModel
from engine.hsmm.clustering import Stopping
from engine.hsmm.embedded import Utterance
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.train.acoustic import Recipe, train_acoustic
from engine.train.speech.prosody import fit_pitch_model
from engine.train.speech.speakers import equalise_means, equalise_tracts, equalised_lengths_ms
from engine.voices.singing.loudness import to_vowel_level
from engine.voices.speech.durations import fit_duration_model
from engine.voices.speech.model import SpeechModel
from engine.voices.speech.script import Script

_RECIPE = Recipe(spectrum=Stopping(0.5, 3), pitch=Stopping(2.0, 8), beam_frames=15)
_ALIGNER_RECIPE = replace(_RECIPE, spectrum=Stopping(3.0, 20), rounds=1, iterations=0)
_MOST_LEAVES_A_TREE = 800
"""Keeps the voice file small, whatever the size of the corpus."""
_PAUSE_COST = 20.0


def _transcript(recording: Recording) -> Transcript:
    """The first guess spreads the phonemes evenly from the first loud frame to the last."""
    script, frames = Script(recording.phrases), len(recording.features)
    contexts, optional = with_every_pause(script, script.contexts())
    loud, spoken = np.flatnonzero(loud_frames(recording.features)), ~optional[1:-1]
    edges = np.interp(np.append(0, np.cumsum(spoken)), (0, spoken.sum()), loud[[0, -1]]).round()
    guess = np.diff(edges.astype(int), prepend=0, append=frames)
    return Transcript(recording.features, contexts.phonemes, guess, optional)


def _flat_start(recordings: Sequence[Recording], progress: Progress) -> AcousticModel:
    """A coarse model to align with, from nothing."""
    transcripts = [_transcript(recording) for recording in recordings]
    rough = self_align(transcripts, 10, progress, _PAUSE_COST)
    utterances = []
    for recording, transcript, durations in zip(recordings, transcripts, rough, strict=True):
        features, optional = recording.features, transcript.optional
        assert optional is not None
        script, spoken = as_heard(Script(recording.phrases), optional, durations, features.voiced)
        utterances.append(Utterance(features, script.contexts(), spoken))
    return train_acoustic(utterances, _ALIGNER_RECIPE).model


def _averaged(items: Sequence[CorpusItem], progress: Progress, warn: Warn) -> list[AlignedTake]:
    """Several speakers, brought to their average and aligned from nothing."""
    if not (read := usable(read_recordings(items, TRAINING, progress, warn), warn)):
        return []
    equalised = equalise_means([each.speech for each in read], [each.speaker for each in read])
    recordings = [
        replace(each, features=features, span=slice(0, None))
        for each, features in zip(read, equalised, strict=True)
    ]
    aligner = _flat_start(recordings, progress)
    takes = usable(align_recordings(recordings, TRAINING, progress, warn, aligner), warn)
    aligned = equalise_tracts(*_speech_and_speakers(takes), aligner)
    return [replace(take, spoken=(each,)) for take, each in zip(takes, aligned, strict=True)]


def _speech_and_speakers(takes: Sequence[AlignedTake]) -> tuple[list[AlignedSpeech], list[Path]]:
    speakers = [take.recording.speaker for take in takes for _ in take.spoken]
    return [each for take in takes for each in take.spoken], speakers


def at_vowel_level(aligned: AlignedSpeech) -> AlignedSpeech:
    """At the level of sung vowels, so that speech and song mix as they are."""
    features = aligned.features
    power = frame_power(features.cepstrum[features.voiced]).mean()
    return replace(aligned, features=to_vowel_level(features, power))


def _recipe(utterances: Sequence[Utterance], speakers: Sequence[Hashable]) -> Recipe:
    """One speaker's spectrum trees grow far past MDL's stop: the detail is what makes the voice
    that person's. An average has no such detail to keep."""
    if len(set(speakers)) > 1:
        return _RECIPE
    phonemes = sum(len(each.contexts) for each in utterances)
    stopping = Stopping(0.15, max(phonemes // _MOST_LEAVES_A_TREE, 3))
    return replace(_RECIPE, spectrum=stopping, smoothing_phonemes=2.0, balance=True)


def _fit_model(takes: Sequence[AlignedTake], progress: Progress) -> SpeechModel:
    aligned, speakers = _speech_and_speakers(takes)
    levelled = map(at_vowel_level, aligned)
    utterances = [Utterance(a.features, a.script.contexts(), a.durations) for a in levelled]
    trained = train_acoustic(utterances, _recipe(utterances, speakers), progress)
    pairs = zip(aligned, trained.utterances, strict=True)
    aligned = [replace(each, durations=utterance.durations) for each, utterance in pairs]
    contexts = [utterance.contexts for utterance in utterances]
    durations = fit_duration_model(contexts, equalised_lengths_ms(aligned, speakers))
    variance = np.mean([a.features.pitch_midi[a.features.voiced].var() for a in aligned])
    pitch = fit_pitch_model(aligned, trained.model.phoneme_table)
    return SpeechModel(trained.model, durations, pitch, "qt1", float(variance))


def train_speech(
    items: Sequence[CorpusItem], *, progress: Progress = no_progress, warn: Warn = no_warning
) -> SpeechModel:
    """From items that have a text. Each folder is a speaker. One is aligned with the `average`
    voice; several are normalised and aligned from nothing, which is how that voice is made."""
    if len({item.audio.parent for item in items}) > 1:
        takes = _averaged(items, progress, warn)
    else:
        takes = usable(align_takes(items, TRAINING, progress, warn), warn)
    if not takes:
        raise SaezuriError(
            "{path}: none of the recordings can be used for speech",
            "no-usable-speech",
            path=items[0].audio.parent,
        )
    return _fit_model(takes, progress)

"""Trains a speech model from recordings and their texts."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from engine.corpus.folder import CorpusItem
from engine.corpus.model_alignment import loud_frames
from engine.corpus.monophones import Transcript, self_align
from engine.corpus.parallel import analyse_files
from engine.corpus.speech_alignment import (
    AlignedSpeech,
    align_speech,
    as_heard,
    check_length,
    with_every_pause,
)
from engine.dsp.cepstrum import frame_power
from engine.dsp.trajectories import Trajectories
from engine.errors import SaezuriError
from engine.hsmm.acoustic import STATES, AcousticModel
from engine.hsmm.clustering import Stopping
from engine.hsmm.embedded import Utterance
from engine.japanese.text.dictionary import Dictionary
from engine.japanese.text.reading import nothing_to_say, read_phrases
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.project.sentences import AccentPhrase
from engine.storage.dictionary_file import load_dictionary
from engine.storage.text_files import read_text
from engine.threads import in_threads
from engine.train.acoustic import Recipe, train_acoustic
from engine.train.speech.prosody import fit_pitch_model
from engine.train.speech.speakers import equalise_means, equalise_tracts, equalised_lengths_ms
from engine.voices.library import speech_model
from engine.voices.singing.loudness import to_vowel_level
from engine.voices.speech.durations import fit_duration_model
from engine.voices.speech.model import SpeechModel
from engine.voices.speech.script import Script

_RECIPE = Recipe(spectrum=Stopping(0.5, 3), pitch=Stopping(2.0, 8), beam_frames=15)
_ALIGNER_RECIPE = replace(_RECIPE, spectrum=Stopping(3.0, 20), rounds=1, iterations=0)
_MOST_LEAVES_A_TREE = 800
"""Keeps the voice file small, whatever the size of the corpus."""
_KEPT_SILENCE_FRAMES = 50
_PAUSE_COST = 20.0
_MISMATCH_RATIO = 2.0
"""To the speaker's median: past it, a recording is taken not to be its text."""
_MISMATCH_LIMITS = (8.0, 14.0)
"""Below the first a recording is its text whatever the median, and above the second it is not."""


@dataclass(frozen=True, eq=False)
class Recording:
    item: CorpusItem
    features: Trajectories
    phrases: tuple[AccentPhrase, ...]

    @property
    def speaker(self) -> Path:
        return self.item.audio.parent


def _recording(item: CorpusItem, features: Trajectories, dictionary: Dictionary) -> Recording:
    if item.text is None:
        raise SaezuriError("it has no text beside it")
    text = read_text(item.text)
    if not (phrases := read_phrases(text, dictionary)):
        raise nothing_to_say(text)
    if features.voiced.sum() < STATES:
        raise SaezuriError("it holds no voice")
    loud, margin = np.flatnonzero(loud_frames(features) | features.voiced), _KEPT_SILENCE_FRAMES
    features = features[max(loud[0] - margin, 0) : loud[-1] + margin]
    check_length(features)
    if len(features) < STATES * (len(Script(phrases).phonemes) + 2 * len(phrases)):
        raise SaezuriError("it is too short for its text")
    return Recording(item, features, phrases)


def read_recordings(
    items: Sequence[CorpusItem], progress: Progress = no_progress, warn: Warn = no_warning
) -> list[Recording]:
    """With long silences at either end cut off. What cannot be used is left out with a warning."""
    dictionary, recordings = load_dictionary(), []
    paths = [item.audio for item in items]
    analysed = analyse_files(paths, singing=False, progress=progress, warn=warn)
    for item, features in zip(items, analysed, strict=True):
        try:
            if features is not None:
                recordings.append(_recording(item, features, dictionary))
        except SaezuriError as error:
            warn(f"{item.audio}: {error}; left out")
    if not recordings:
        raise SaezuriError("none of the recordings can be used for speech")
    return recordings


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


def _aligned_to(
    aligner: AcousticModel, recordings: Sequence[Recording], progress: Progress, warn: Warn
) -> list[tuple[Recording, AlignedSpeech]]:
    pairs: list[tuple[Recording, AlignedSpeech]] = []
    mismatches = defaultdict(list)
    results = in_threads(align_speech, [(r.features, r.phrases, aligner) for r in recordings])
    for recording, aligned in zip(recordings, results, strict=True):
        pairs.append((recording, aligned))
        mismatches[recording.speaker].append(aligned.mismatch)
        progress("Finding pauses and devoiced vowels", len(pairs), len(recordings))
    limits = {
        speaker: np.clip(_MISMATCH_RATIO * np.median(own), *_MISMATCH_LIMITS)
        for speaker, own in mismatches.items()
    }
    for recording, aligned in pairs:
        if aligned.mismatch > limits[recording.speaker]:
            warn(f"{recording.item.audio}: it does not sound like its text; left out")
    if not (kept := [(r, each) for r, each in pairs if each.mismatch <= limits[r.speaker]]):
        raise SaezuriError("none of the recordings sounds like its text")
    return kept


def align_corpus(
    items: Sequence[CorpusItem], progress: Progress = no_progress, warn: Warn = no_warning
) -> list[tuple[Recording, AlignedSpeech]]:
    """Aligns with the `average` voice. What does not fit is left out with a warning."""
    recordings = read_recordings(items, progress, warn)
    return _aligned_to(speech_model("average").acoustic, recordings, progress, warn)


def _normalised(
    recordings: Sequence[Recording], progress: Progress, warn: Warn
) -> list[tuple[Recording, AlignedSpeech]]:
    equalised = equalise_means([r.features for r in recordings], [r.speaker for r in recordings])
    recordings = [replace(r, features=f) for r, f in zip(recordings, equalised, strict=True)]
    aligner = _flat_start(recordings, progress)
    kept, aligned = zip(*_aligned_to(aligner, recordings, progress, warn), strict=True)
    return list(
        zip(kept, equalise_tracts(aligned, [r.speaker for r in kept], aligner), strict=True)
    )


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


def _fit_model(
    aligned: Sequence[AlignedSpeech], speakers: Sequence[Hashable], progress: Progress
) -> SpeechModel:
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
    """Each folder is a speaker. One speaker is aligned with the `average` voice; several are
    normalised to their own average and aligned from nothing, which is how that voice is made."""
    if len({item.audio.parent for item in items}) > 1:
        pairs = _normalised(read_recordings(items, progress, warn), progress, warn)
    else:
        pairs = align_corpus(items, progress, warn)
    recordings, aligned = zip(*pairs, strict=True)
    return _fit_model(aligned, [each.speaker for each in recordings], progress)

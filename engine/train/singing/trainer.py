"""Trains a singing model: the HSMMs, the time-lag and vibrato models, and the gestures."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.constants import FRAME_S
from engine.corpus.folder import CorpusItem
from engine.corpus.recording import TRAINING
from engine.corpus.singing.phrases import SungUtterance
from engine.corpus.takes import align_takes
from engine.corpus.verdict import usable
from engine.errors import SaezuriError
from engine.hsmm.acoustic import STATES, Stream
from engine.hsmm.clustering import Stopping
from engine.hsmm.estimation import fit_stream
from engine.hsmm.questions import FieldQuestions
from engine.japanese.syllables import SINGABLE
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.train.acoustic import Recipe, train_acoustic
from engine.train.singing.gestures import learn_gestures
from engine.train.singing.vibrato import measure_vibrato
from engine.voices.singing.model import PitchMethod, SingingModel
from engine.voices.singing.vibrato import LONG_NOTE_S

SINGING_RECIPE = Recipe(spectrum=Stopping(0.25, 2), smoothing_phonemes=4.0, balance=True)
_LARGEST_LAG_FRAMES = 30
_RELEASE_FRAMES = 10


def train_singing(
    items: Sequence[CorpusItem],
    pitch_method: PitchMethod = "relative",
    progress: Progress = no_progress,
    warn: Warn = no_warning,
) -> SingingModel:
    takes = usable(align_takes(items, TRAINING, progress, warn), warn)
    if not takes:
        raise SaezuriError(
            "{path}: no recording fits its score", "no-usable-song", path=items[0].audio.parent
        )
    phrases = [phrase for take in takes for phrase in take.sung]
    model = train_on_phrases(phrases, pitch_method, SINGING_RECIPE, progress)
    return replace(model, gestures=learn_gestures(takes))


def train_on_phrases(
    phrases: Sequence[SungUtterance],
    pitch_method: PitchMethod = "relative",
    recipe: Recipe = SINGING_RECIPE,
    progress: Progress = no_progress,
) -> SingingModel:
    utterances = [phrase.utterance for phrase in phrases]
    if pitch_method != "relative":
        utterances = [replace(each, pitch_offsets=None) for each in utterances]
    recipe = replace(recipe, pitch_trees_by="key" if pitch_method == "b" else None)
    trained = train_acoustic(utterances, recipe, progress)
    aligned = [replace(p, utterance=u) for p, u in zip(phrases, trained.utterances, strict=True)]
    keys = [key for phrase in phrases for key in phrase.line.keys]
    low, high = (int(np.clip(key, 0, 127)) for key in np.quantile(keys, (0.01, 0.99)).round())
    questions = trained.model.questions
    assert isinstance(questions, FieldQuestions)
    return SingingModel(
        trained.model,
        pitch_method,
        low,
        high,
        _time_lag(aligned, questions),
        _vibrato(aligned, questions),
    )


def _time_lag(phrases: Sequence[SungUtterance], questions: FieldQuestions) -> Stream:
    lags, answers = [], []
    for phrase in phrases:
        pinned, beats_s = map(np.array, zip(*phrase.line.beats, strict=True))
        lags.append(phrase.utterance.boundaries[STATES * pinned] - beats_s / FRAME_S)
        answers.append(questions.matrix(phrase.utterance.contexts)[pinned])
    values = np.clip(np.concatenate(lags), -_LARGEST_LAG_FRAMES, _LARGEST_LAG_FRAMES)[:, None]
    return fit_stream(values, np.vstack(answers), np.ones(1), Stopping(1.0, 15))


def _vibrato(phrases: Sequence[SungUtterance], questions: FieldQuestions) -> Stream | None:
    """None if the corpus has no long note."""
    measured, answers = [], []
    for phrase in phrases:
        line, utterance = phrase.line, phrase.utterance
        matrix, edges = questions.matrix(utterance.contexts), utterance.boundaries[::STATES]
        for at, _ in line.beats:
            if (
                line.phonemes[at] in SINGABLE
                and line.syllables[line.owners[at]].length_s >= LONG_NOTE_S
            ):
                vowel = utterance.features[edges[at] : edges[at + 1] - _RELEASE_FRAMES]
                if len(vowel) and (vibrato := measure_vibrato(vowel.pitch_midi.astype(float))):
                    measured.append(vibrato)
                    answers.append(matrix[at])
    if not measured:
        return None
    return fit_stream(
        np.array(measured), np.array(answers), np.array([4, 0.01, 0.001]), Stopping(1.0, 12)
    )

"""A speaker's range and habits of pitch, beyond the mean that Kamiyama et al. convert."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.adapt.passage import Passage
from engine.constants import Floats
from engine.corpus.speech.alignment import AlignedSpeech
from engine.hsmm.acoustic import Stream
from engine.train.speech.prosody import pitch_samples
from engine.voices.speech.model import SpeechModel
from engine.voices.speech.qt1 import Factors, Qt1, fit_qt1, select

_WILD_SEMITONES = 7.0
_USUAL_SPREAD = 1.15
"""How much more a speaker's pitch varies than a model of that same speaker predicts."""
_RANGE_LIMITS = (0.7, 1.4)
_RANGE_PRIOR_MORAE = 40.0
_FRAMES_A_MORA = 18
_FEWEST_MORAE, _HABIT_PRIOR_MORAE = 30, 400.0
"""The morae of a sentence rise and fall together, so a few sentences tell little of habits."""


def with_intonation(
    model: SpeechModel, speech: Sequence[AlignedSpeech], phrases: Sequence[Passage], read: bool
) -> SpeechModel:
    """The model has the speaker's mean already. Only if the takes were `read` from a text are
    their accents known, so that more than the range can be learnt."""
    pitch, variance = model.pitch, model.pitch_variance
    if pitch is not None:
        pitch = _refitted(pitch, *pitch_samples(speech, model.acoustic.phoneme_table), read)
    stream, gain = _widened(model.acoustic.pitch, phrases, model.mean_pitch_midi)
    return replace(
        model,
        acoustic=replace(model.acoustic, pitch=stream),
        pitch=pitch,
        pitch_variance=variance and variance * gain**2,
    )


def _range_gain(heard: Floats, predicted: Floats, morae: float) -> float:
    """By spread and not by regression, which would flatten a speaker with another accent."""
    if len(heard) < 2:
        return 1.0
    ratio = np.clip(heard.std() / (_USUAL_SPREAD * predicted.std() + 1e-6), *_RANGE_LIMITS)
    return float(ratio ** (morae / (morae + _RANGE_PRIOR_MORAE)))


def _refitted(model: Qt1, factors: Factors, pitches: Floats, read: bool) -> Qt1:
    if not len(pitches):
        return model
    rows = np.flatnonzero(np.abs(pitches - model.predict(factors)) < _WILD_SEMITONES)
    factors, pitches = select(factors, rows), pitches[rows]
    if read and len(rows) >= _FEWEST_MORAE:
        trust = len(rows) / (len(rows) + _HABIT_PRIOR_MORAE)
        model = _added(model, fit_qt1(factors, trust * (pitches - model.predict(factors))))
    gain = _range_gain(pitches, model.predict(factors), len(rows))
    return replace(model, scores=model.scores * gain).converted(factors, pitches)


def _added(model: Qt1, change: Qt1) -> Qt1:
    scores, width = model.scores.copy(), min(model.scores.shape[1], change.scores.shape[1])
    for row, item in zip(scores, model.items, strict=True):
        if item in change.items:
            row[:width] += change.scores[change.items.index(item), :width]
    return replace(model, scores=scores)


def _widened(stream: Stream, phrases: Sequence[Passage], middle: float) -> tuple[Stream, float]:
    assert stream.voiced is not None
    rows = np.concatenate([each.by_frame(each.states.pitch) for each in phrases])
    heard = np.concatenate([each.features.pitch_midi for each in phrases])
    predicted = stream.means[rows, 0]
    used = np.concatenate([each.features.voiced for each in phrases]) & (stream.voiced[rows] > 0.5)
    used &= np.abs(heard - predicted) < _WILD_SEMITONES
    gain = _range_gain(heard[used], predicted[used], used.sum() / _FRAMES_A_MORA)
    means = stream.means * gain
    means[:, 0] += (1 - gain) * (predicted[used].mean() if used.any() else middle)
    return replace(stream, means=means.astype(np.float32)), gain

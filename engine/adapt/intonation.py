"""A speaker's compass and habits of pitch, beyond the mean that Kamiyama et al. convert."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.adapt.passage import Passage
from engine.constants import Floats
from engine.corpus.speech.alignment import AlignedSpeech
from engine.hsmm.generation import generate_pitch, voicing
from engine.train.speech.prosody import pitch_samples
from engine.voices.speech.compass import Compass
from engine.voices.speech.intonation import contour
from engine.voices.speech.model import SpeechModel
from engine.voices.speech.qt1 import Factors, Qt1, fit_qt1, select
from engine.voices.speech.timing import Timing

_WILD_SEMITONES = 7.0
_OCTAVE_SLIP_SEMITONES = 10.0
_QUANTILES = (0.04, 0.25, 0.5, 0.75, 0.96)
_SLOPE_LIMITS = (0.45, 1.6)
"""However level the reading, accents must stay to be heard."""
_LEAST_STEP_SEMITONES = 0.1
_COMPASS_PRIOR_FRAMES = 100.0
_MOST_PHRASES = 10
"""More would take longer, and tell no more of five quantiles."""
_FEWEST_MORAE, _HABIT_PRIOR_MORAE = 30, 200.0
"""The morae of a sentence rise and fall together, so a few sentences tell little of habits."""


def with_intonation(
    model: SpeechModel, speech: Sequence[AlignedSpeech], phrases: Sequence[Passage], read: bool
) -> SpeechModel:
    """The model has the speaker's mean already. Only if the takes were `read` from a text are
    their accents known, so that more than the compass can be learnt."""
    if model.pitch is not None and read:
        samples = pitch_samples(speech, model.acoustic.phoneme_table)
        model = replace(model, pitch=_with_habits(model.pitch, *samples))
    step = -(-len(phrases) // _MOST_PHRASES)
    pairs = zip(speech[::step], phrases[::step], strict=True)
    made, heard = np.hstack([_both_pitches(model, *pair) for pair in pairs]) - model.mean_pitch_midi
    return replace(model, compass=_compass(made, heard) if len(made) else None)


def _both_pitches(model: SpeechModel, speech: AlignedSpeech, phrase: Passage) -> Floats:
    """(2, n): the model's and the speaker's, in the frames where both have a voice."""
    acoustic, states, features = model.acoustic, phrase.states, phrase.features
    voiced = np.repeat(voicing(acoustic, states), phrase.durations.ravel())
    made = generate_pitch(acoustic.pitch, phrase.by_frame(states.pitch), voiced)
    timing = Timing(speech.script, states, phrase.durations)
    made = contour(timing, model, made, voiced, model.prosody == "qt1")
    used = voiced & features.voiced & (np.abs(features.pitch_midi - made) < _OCTAVE_SLIP_SEMITONES)
    return np.array([made[used], features.pitch_midi[used]])


def _compass(made: Floats, heard: Floats) -> Compass:
    """By quantiles and not by regression, which would flatten a speaker with another accent."""
    generated, spoken = np.quantile([made, heard], _QUANTILES, axis=1).T
    steps = np.maximum(np.diff(generated), _LEAST_STEP_SEMITONES)
    wanted = np.clip(np.diff(spoken), *np.outer(_SLOPE_LIMITS, steps))
    trust = len(made) / (len(made) + _COMPASS_PRIOR_FRAMES)
    return Compass.through(_about_median(generated, steps), _about_median(spoken, wanted), trust)


def _about_median(quantiles: Floats, steps: Floats) -> Floats:
    points, middle = np.append(0, np.cumsum(steps)), len(quantiles) // 2
    return points - points[middle] + quantiles[middle]


def _with_habits(model: Qt1, factors: Factors, pitches: Floats) -> Qt1:
    if len(pitches) < _FEWEST_MORAE:
        return model
    rows = np.flatnonzero(np.abs(pitches - model.predict(factors)) < _WILD_SEMITONES)
    if len(rows) < _FEWEST_MORAE:
        return model
    factors, pitches = select(factors, rows), pitches[rows]
    trust = len(rows) / (len(rows) + _HABIT_PRIOR_MORAE)
    change = fit_qt1(factors, trust * (pitches - model.predict(factors)))
    return _added(model, change).converted(factors, pitches)


def _added(model: Qt1, change: Qt1) -> Qt1:
    scores, width = model.scores.copy(), min(model.scores.shape[1], change.scores.shape[1])
    for row, item in zip(scores, model.items, strict=True):
        if item in change.items:
            row[:width] += change.scores[change.items.index(item), :width]
    return replace(model, scores=scores)

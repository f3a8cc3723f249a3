"""Fits the QT1 models to aligned speech, or moves their means to it (Kamiyama et al.)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.constants import Floats
from engine.corpus.speech.alignment import AlignedSpeech
from engine.hsmm.contexts import PhonemeTable
from engine.voices.speech.model import SpeechModel
from engine.voices.speech.pitch_factors import pitch_factors
from engine.voices.speech.qt1 import Factors, Qt1, concatenate, fit_qt1, select

_WILD_SEMITONES = 7.0
"""A mora further than this from its prediction is creak, or a slip of the pitch tracker."""


def pitch_samples(aligned: Sequence[AlignedSpeech], table: PhonemeTable) -> tuple[Factors, Floats]:
    """The factors and the pitch of every mora that has one."""
    pitches = np.concatenate([each.mora_pitches() for each in aligned])
    rows = np.flatnonzero(np.isfinite(pitches))
    factors = concatenate([pitch_factors(each.script, table) for each in aligned])
    return select(factors, rows), pitches[rows]


def _tame(model: Qt1, factors: Factors, pitches: Floats) -> tuple[Factors, Floats]:
    if not len(pitches):
        return factors, pitches
    errors = pitches - model.predict(factors)
    rows = np.flatnonzero(
        np.abs(errors - np.quantile(errors, 0.5, method="lower")) < _WILD_SEMITONES
    )
    return select(factors, rows), pitches[rows]


def fit_pitch_model(aligned: Sequence[AlignedSpeech], table: PhonemeTable) -> Qt1 | None:
    """None if no mora is voiced."""
    samples = pitch_samples(aligned, table)
    return fit_qt1(*_tame(fit_qt1(*samples), *samples)) if len(samples[1]) else None


def convert_means(model: SpeechModel, aligned: Sequence[AlignedSpeech]) -> SpeechModel:
    """Equation 3, on whichever QT1 models the voice has. The HSMMs stay as they are."""
    durations, pitch = model.durations, model.pitch
    if durations is not None:
        contexts = [each.script.contexts(model.acoustic) for each in aligned]
        durations = durations.converted(contexts, [each.lengths_ms for each in aligned])
    if pitch is not None:
        pitch = pitch.converted(
            *_tame(pitch, *pitch_samples(aligned, model.acoustic.phoneme_table))
        )
    return replace(model, durations=durations, pitch=pitch)

"""Keeps the notes of a phrase at an even level, whatever their pitch."""

from dataclasses import replace

import numpy as np

from engine.constants import SAMPLE_RATE, Floats, Ints
from engine.dsp.cepstrum import DB_PER_NEPER, log_response_at, power_db
from engine.dsp.trajectories import Trajectories, midi_to_hz
from engine.japanese.syllables import Line
from engine.voices.singing.intonation import across_cores

VOWEL_LEVEL_DB = -20.0
"""The RMS level that training gives a song's vowels, and that notes are drawn towards."""
_EVENNESS = 0.4
_LIMITS_DB = (-18.0, 18.0)
_HARMONICS_UP_TO_HZ = 5000.0
_BREATH_DB = -14.0


def to_vowel_level(features: Trajectories, vowel_power: np.floating) -> Trajectories:
    """A recording whose vowels have this power, brought to the level that all voices share."""
    cepstrum = features.cepstrum.copy()
    cepstrum[:, 0] += (VOWEL_LEVEL_DB - 10 * np.log10(vowel_power)) / DB_PER_NEPER
    return replace(features, cepstrum=cepstrum)


def even_out(trajectories: Trajectories, line: Line, edges: Ints, cores: Ints) -> Trajectories:
    """Harmonics far apart can miss a formant, or sit on it: that gain or loss is undone in full.
    The level that the model itself gives each note is evened out only in part."""
    cepstrum = trajectories.cepstrum.copy()
    if len(cores):
        middles = (cores[:, 1] + cores[:, 2]) // 2
        level_db = power_db(cepstrum[middles])
        f0_hz = midi_to_hz(trajectories.pitch_midi[middles])
        heard_db = 10 * np.log10(_harmonic_power(cepstrum[middles], f0_hz))
        gains_db = _EVENNESS * (VOWEL_LEVEL_DB - level_db) + level_db - heard_db
        by_frame = across_cores(cores, np.clip(gains_db, *_LIMITS_DB), len(cepstrum))
        voiced = np.convolve(trajectories.voiced, np.full(3, 1 / 3), "same")
        cepstrum[:, 0] += voiced * by_frame / DB_PER_NEPER
    if "br" in line.phonemes:  # its kin, h, is spoken far louder than a breath is drawn
        breath = np.repeat([name == "br" for name in line.phonemes], np.diff(edges))
        cepstrum[:, 0] += np.convolve(breath, np.full(5, 0.2), "same") * _BREATH_DB / DB_PER_NEPER
    return replace(trajectories, cepstrum=cepstrum)


def _harmonic_power(cepstra: Floats, f0_hz: Floats) -> Floats:
    """The power of a pulse train through each envelope, on the scale of `frame_power`."""
    numbers = np.arange(1, max(int(_HARMONICS_UP_TO_HZ / f0_hz.min()), 1) + 1)
    log_gains = log_response_at(cepstra, np.minimum(np.outer(f0_hz, numbers), SAMPLE_RATE / 2)).real
    return np.exp(2 * log_gains).sum(axis=1) * 2 * f0_hz / SAMPLE_RATE

"""Song and speech both get back the contrast that averaging takes away."""

from dataclasses import replace

import numpy as np
import pytest

from engine import load_voice
from tests.support.known_voices import contextless, frames_of, say, sing, singer, speaker
from tests.support.songs import note


def sung(folder, text, **parts):
    voice = singer(folder, acoustic=replace(load_voice("pjs").singing.acoustic, **parts))
    notes = [note(1 + 0.18 * at, 0.18, 55, lyric) for at, lyric in enumerate(text)]
    return sing(voice, *notes, manner="plain")


def spoken(folder, text, **parts):
    return say(speaker(folder, acoustic=replace(load_voice("pjs").speech.acoustic, **parts)), text)


def sounding_cepstra(rendered):
    phonemes = rendered.performance.phonemes
    frames = frames_of(rendered, phonemes[1].start_s, phonemes[-1].start_s)
    return rendered.trajectories.cepstrum[frames]


def by_state(coefficient, values):
    """A spectrum that steps through five values in each phoneme, having no Δ to smooth it."""
    means = np.zeros((5, 8))
    means[:, 0] = -3
    means[:, coefficient] += values
    return contextless(means)


@pytest.mark.parametrize("perform", [sung, spoken])
def test_the_spectrum_moves_most_of_the_way_to_the_global_variance(perform, tmp_path):
    def variance(wanted):
        spectrum = by_state(3, (-0.2, 0.1, 0.2, 0, -0.1))
        rendered = perform(tmp_path, "なまえのあるもの", spectrum=spectrum, global_variance=wanted)
        return sounding_cepstra(rendered)[:, 3].var()

    plain = variance(None)
    assert 1.5 * plain < variance(np.full(8, 2 * plain, np.float32)) <= 2 * plain


@pytest.mark.parametrize("perform", [sung, spoken])
def test_a_step_in_the_gain_is_sharpened(perform, tmp_path):
    spectrum = by_state(0, (0, 0, 1, 0, 0))
    rendered = perform(tmp_path, "あああ", spectrum=spectrum, global_variance=None)
    vowel = rendered.performance.phonemes[2]
    gain = rendered.trajectories.cepstrum[frames_of(rendered, vowel.start_s, vowel.end_s), 0]
    assert 1.4 < np.abs(np.diff(gain)).max() < 2

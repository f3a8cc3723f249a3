"""A song takes its timing, vibrato, tuning and level from the voice's models."""

from dataclasses import replace

import numpy as np
import pytest

from engine import load_voice
from tests.support.known_voices import contextless, frames_of, sing, singer
from tests.support.songs import note


@pytest.fixture(scope="module")
def mannered(tmp_path_factory):
    """It sings 30 ms early and 70 cents sharp, with a vibrato of 60 cents at 5 Hz from 0.2 on."""
    pitch = contextless([[0.7]] * 5, voiced=np.ones(5, np.float32))
    return singer(
        tmp_path_factory.mktemp("voices"),
        acoustic=replace(load_voice("pjs").singing.acoustic, pitch=pitch),
        time_lag=contextless([[-6]]),
        vibrato=contextless([[60, 5, 0.2]]),
    )


def test_vowels_land_at_the_voices_time_lag(mannered):
    rendered = sing(mannered, note(1, 0.5, 55, "さ"), note(1.5, 0.5, 57, "か"))
    starts_s = [each.start_s for each in rendered.performance.phonemes if each.name == "a"]
    assert starts_s == pytest.approx([-0.03, 0.47])


def test_a_long_note_has_the_voices_vibrato(mannered):
    rendered = sing(mannered, note(1, 2, 55), manner="plain")
    wave = rendered.trajectories.pitch_midi - rendered.edited_pitch_midi
    assert not wave[frames_of(rendered, -1, 0.4)].any()
    steady = frames_of(rendered, 0.7, 1.9)
    wanted = 0.6 * np.sin(2 * np.pi * 5 * (rendered.performance.times_s - 0.4))
    assert wave[steady] == pytest.approx(wanted[steady], abs=0.01)


@pytest.mark.parametrize(("in_tune", "key"), [(True, 55), (False, 55.7)])
def test_a_sharp_voice_is_put_in_tune_unless_asked_not_to_be(mannered, in_tune, key):
    rendered = sing(mannered, note(1, 1, 55), in_tune=in_tune)
    held = rendered.edited_pitch_midi[frames_of(rendered, 0.2, 0.8)]
    assert held.mean() == pytest.approx(key, abs=0.05)

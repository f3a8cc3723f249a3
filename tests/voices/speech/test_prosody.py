"""A sentence takes its lengths and F0 from the models that its kind of prosody names."""

import numpy as np
import pytest

from engine.voices.speech.durations import DURATION_CLASSES, DurationModel
from engine.voices.speech.qt1 import Qt1
from tests.support.known_voices import frames_of, say, speaker

TEXT = "あの名前を並べる"
LENGTHS_MS = {"vowel": 120.0, "nasal consonant": 40.0, "liquid": 30.0, "voiced stop": 85.0}


@pytest.fixture(scope="module")
def climber(tmp_path_factory):
    """Its QT1 models rise a semitone a mora, and give each class of phoneme one length."""
    lengths = (
        Qt1(LENGTHS_MS.get(name, 60.0), ("place",), np.zeros((1, 1))) for name in DURATION_CLASSES
    )
    return speaker(
        tmp_path_factory.mktemp("voices"),
        pitch=Qt1(50.0, ("morae before",), np.arange(12.0)[None]),
        durations=DurationModel(tuple(lengths)),
    )


def mora_pitches(rendered):
    vowels = (each for each in rendered.performance.phonemes if each.name in "aiueo")
    pitch = rendered.trajectories.pitch_midi
    return np.array([np.median(pitch[frames_of(rendered, v.start_s, v.end_s)]) for v in vowels])


def test_qt1_gives_each_mora_its_pitch(climber):
    pitches = mora_pitches(say(climber, "あの名前", prosody="qt1"))
    assert pitches == pytest.approx(50 + np.arange(5), abs=1)


def test_qt1_gives_each_phoneme_its_length(climber):
    phonemes = say(climber, "並べる物なら何でも並べる", prosody="qt1").performance.phonemes[1:-1]
    wanted_ms = dict.fromkeys("aiueo", 120) | {"n": 40, "m": 40, "r": 30, "b": 85, "d": 85, "N": 60}
    assert [1000 * (each.end_s - each.start_s) for each in phonemes] == pytest.approx(
        [wanted_ms[each.name] for each in phonemes]
    )


def test_hsmm_prosody_owes_nothing_to_qt1(climber):
    changed, shipped = (mora_pitches(say(v, TEXT, prosody="hsmm")) for v in (climber, "pjs"))
    assert changed == pytest.approx(shipped, abs=1e-3)


def test_the_hsmms_f0_is_given_the_speakers_variance(tmp_path):
    def variance(wanted):
        said = say(speaker(tmp_path, pitch_variance=wanted), TEXT, prosody="hsmm").trajectories
        return said.pitch_midi[said.voiced].var()

    plain = variance(None)
    assert variance(2 * float(plain)) == pytest.approx(2 * plain, rel=0.2)

"""What is learnt of a singer whose scoop, vibrato, swell and breath are known."""

from dataclasses import replace

import numpy as np
import pytest

from engine import load_voice
from engine.adapt.adaptation import Adaptation
from engine.adapt.gestures import adapt_gestures
from engine.constants import FRAME_S
from engine.corpus.recording import Recording
from engine.corpus.singing.phrases import SungUtterance
from engine.corpus.takes import AlignedTake
from engine.dsp.cepstrum import DB_PER_NEPER, power_db
from engine.dsp.trajectories import Trajectories
from engine.hsmm.embedded import Utterance
from engine.japanese.syllables import Syllable, make_line
from engine.storage.label_files import Label
from engine.train.singing.gestures import learn_gestures
from engine.voices.singing.contexts import singing_contexts
from tests.support.known_voices import frames_of, sing, singer
from tests.support.songs import note

PAUSE_FRAMES, BREATH = 150, slice(70, 130)
SCOOP_SEMITONES, VIBRATO_SEMITONES, VIBRATO_HZ, SWELL_DB = 2.0, 0.5, 6.5, 5.0


def take(frames=300, breathes=True, slips=False):
    """One note. Its vibrato brings c1 with it."""
    start_s, length_s = PAUSE_FRAMES * FRAME_S, frames * FRAME_S
    line = make_line([Syllable(start_s, start_s + length_s, 60, ("a",))])
    times_s = FRAME_S * np.arange(-PAUSE_FRAMES, frames + PAUSE_FRAMES)
    voiced = (times_s >= 0) & (times_s < length_s - 1e-6)
    wave = VIBRATO_SEMITONES * np.sin(2 * np.pi * VIBRATO_HZ * times_s) * (times_s > 0.31)
    pitch = 60.3 - SCOOP_SEMITONES * np.exp(-np.abs(times_s) / 0.05) + wave
    pitch[PAUSE_FRAMES + 20] -= 12 * slips
    cepstrum = np.zeros((len(times_s), 10))
    cepstrum[:, 0] = np.where(voiced, -22 + SWELL_DB * times_s / length_s, -90) / DB_PER_NEPER
    cepstrum[:, 1] = 0.1 * wave * voiced
    if breathes:
        cepstrum[BREATH, :3] = -45 / DB_PER_NEPER, 0, -0.5
    features = Trajectories(cepstrum, np.zeros((len(pitch), 5)), pitch, voiced)
    durations = np.repeat([[PAUSE_FRAMES // 5], [frames // 5], [PAUSE_FRAMES // 5]], 5, axis=1)
    phrase = SungUtterance(line, Utterance(features, singing_contexts(line), durations), 0)
    labels = (Label(start_s, start_s + length_s, "a"),)
    return AlignedTake(Recording(None, features, None, labels=labels), sung=(phrase,))


@pytest.fixture(scope="module")
def rendered(tmp_path_factory):
    """Twice as long as any note that it has heard, and in another key."""
    voice = singer(tmp_path_factory.mktemp("voices"), gestures=learn_gestures([take()] * 3))
    return sing(voice, note(1, 3, 52))


def test_the_scoop_is_kept_and_the_mistuning_is_not(rendered):
    pitch = rendered.edited_pitch_midi
    assert pitch[frames_of(rendered, -0.05, 0.1)].min() == pytest.approx(50, abs=0.6)
    assert np.abs(pitch[frames_of(rendered, 0.6, 2.5)] - 52).mean() < 0.04


def test_the_vibrato_keeps_its_rate_and_depth_on_a_longer_note(rendered):
    (vibrato,) = rendered.performance.vibratos
    assert vibrato.rate_hz == pytest.approx(VIBRATO_HZ, abs=0.15)
    assert vibrato.depth_cents == pytest.approx(100 * VIBRATO_SEMITONES, rel=0.15)
    assert rendered.performance.vibrato_colour[1] == pytest.approx(0.1, abs=0.02)


def test_the_swell_is_stretched_over_the_note(rendered):
    level_db = power_db(rendered.performance.trajectories.cepstrum[frames_of(rendered, 0.3, 2.7)])
    assert level_db[-1] - level_db[0] == pytest.approx(0.8 * SWELL_DB, abs=1)


def test_an_unlabelled_breath_is_found_and_sung(rendered):
    (breath,) = (each for each in rendered.performance.phonemes if each.name == "br")
    middle = frames_of(rendered, breath.start_s + 0.1, breath.end_s - 0.1)
    assert breath.end_s - breath.start_s == pytest.approx(0.3, abs=0.04)
    assert rendered.trajectories.cepstrum[middle, 2] == pytest.approx(-0.5, abs=0.01)
    assert not learn_gestures([take(breathes=False)]).breaths


def test_a_slip_of_the_tracker_is_not_learnt():
    assert len(learn_gestures([take(), take(slips=True)]).holds) == 1
    assert learn_gestures([take(slips=True)]) is None


def test_adaptation_borrows_only_the_kinds_that_the_takes_lack(tmp_path):
    base = load_voice("pjs").singing.gestures
    long, short = (
        singer(tmp_path, gestures=adapt_gestures(base, [take(frames, breathes=False)] * 3))
        for frames in (300, 60)
    )
    own, lent = (sing(voice, note(1, 2, 55)).performance for voice in (long, short))
    assert own.vibratos[0].rate_hz == pytest.approx(VIBRATO_HZ, abs=0.15)
    assert lent.vibratos[0].depth_cents > 30 and lent.vibratos[0].rate_hz < 6.2
    assert "br" in [each.name for each in own.phonemes]
    assert adapt_gestures(base, []) is base


def test_a_weak_adaptation_keeps_the_bases_gestures():
    base, learnt = load_voice("pjs"), learn_gestures([take()])
    adaptation = Adaptation(base, replace(base, singing=replace(base.singing, gestures=learnt)), 0)
    assert adaptation.voice("x", 0.3).singing.gestures is base.singing.gestures
    assert adaptation.voice("x", 0.7).singing.gestures is learnt

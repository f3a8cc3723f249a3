import shutil
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
import soundfile
from scipy.signal import fftconvolve

from engine.adapt.prompts import PROMPTS
from engine.constants import SAMPLE_RATE
from engine.corpus.verdict import Verdict
from engine.japanese.sung_notes import sung_notes
from engine.japanese.syllables import to_syllables
from engine.storage.project_file import read_project
from engine.studio.guide_tone import CUE_S, cue, holds_clicks, melody
from engine.studio.keys import singers_middle_key
from engine.studio.session import new_session, open_session
from engine.studio.singing import Singing
from engine.studio.studio import Studio
from engine.studio.tunes import TICK_S, TUNES
from tests.support.takes import sung_take, take
from tests.support.tones import median_pitch_hz

DATA = Path(__file__).parent.parent / "data"
LOW = TUNES[4].around(69)


def syllables(tune):
    score = tune.score()
    return to_syllables(sung_notes(score.tracks[0], score.tempo_map))


def silence(seconds):
    return np.zeros(round(seconds * SAMPLE_RATE))


def test_the_tunes_hold_every_vowel_low_and_high_and_every_kind_of_join():
    sung = [each for tune in TUNES for each in syllables(tune)]
    low, high = min(each.key for each in sung), max(each.key for each in sung)
    assert high - low == 16
    for end in (low, high):
        held = [s for s in sung if abs(s.key - end) <= 2 and s.end_s - s.start_s > 1]
        assert {each.phonemes[-1] for each in held} >= set("aiueo")
    pairs = [pair for tune in TUNES for pair in pairwise(tune.notes)]
    steps = np.array([b.key - a.key for a, b in pairs if a.end_tick == b.start_tick])
    assert min((steps < -4).sum(), (steps == 0).sum(), (steps > 4).sum()) >= 3
    assert len(pairs) - len(steps) >= len(TUNES), "rests"
    assert sum(each.end_s - each.start_s > 2 for each in sung) >= len(TUNES)


@pytest.mark.parametrize("tune", TUNES, ids=lambda tune: tune.name)
def test_a_tunes_guide_and_lyrics_are_its_notes_and_words(tune):
    words = tune.text.replace("、", "").translate(str.maketrans("をへ", "おえ"))
    lyrics = "".join(note.lyric for note in tune.notes).replace("ー", "")
    assert lyrics == words.replace("こう", "こお")
    guide = melody(tune)
    for note in tune.notes:
        first, last = (round(t * TICK_S * SAMPLE_RATE) for t in (note.start_tick, note.end_tick))
        expected_hz = 440 * 2 ** ((note.key - 69) / 12)
        assert median_pitch_hz(guide[first:last][:12000]) == pytest.approx(expected_hz, rel=0.01)


@pytest.mark.parametrize(("gain", "delay_s"), [(1, 0), (0.04, 0.3)])
def test_the_cue_is_heard_through_loudspeakers_in_a_room(gain, delay_s):
    random, seconds = np.random.default_rng(0), np.arange(1, 24000) / SAMPLE_RATE
    tail = random.normal(size=len(seconds)) * 10 ** (-3 * seconds / 0.5)
    echoing = fftconvolve(cue(LOW), np.append(1, tail / np.linalg.norm(tail)))
    heard = np.append(silence(delay_s), gain * echoing)
    assert holds_clicks(heard + random.normal(0, 1e-3, len(heard)))


def test_headphones_taps_and_a_voice_are_no_leak():
    taps = silence(CUE_S)
    for at in range(4800, len(taps), 28800):
        taps[at : at + 400] = np.random.default_rng(at).normal(0, 0.2, 400)
    for sound in (0.002 * cue(LOW), taps, take(0)[:120_000], sung_take(LOW)[:120_000]):
        assert not holds_clicks(sound)


def followed(tune, samples):
    singing, recorded = Singing(tune), np.concatenate([silence(CUE_S), samples, silence(2)])
    for count in range(0, len(recorded), SAMPLE_RATE // 5):
        singing.hear(recorded[:count])
        if singing.over:
            return singing
    raise AssertionError("it never ends")


def test_another_octave_is_drawn_on_the_notes_and_another_key_is_not():
    for shift, drawn in ((-12, 0), (12, 0), (3, -3)):
        tune = replace(LOW, notes=LOW.notes[:5]).around(LOW.middle_key + shift)
        singing = followed(tune, sung_take(LOW)[: round(tune.length_s * SAMPLE_RATE)])
        last = [key for time_s, key in singing.pitch if time_s > tune.length_s - 1.5]
        assert np.median(last) - tune.notes[-1].key == pytest.approx(drawn, abs=0.5)


def test_a_late_singer_may_finish_and_mains_hum_is_no_singer():
    assert followed(LOW, np.append(silence(2), sung_take(LOW))).now_s > LOW.length_s + 2
    hum = followed(LOW, 0.002 * np.sin(np.arange(20 * SAMPLE_RATE) / 70))
    assert not hum.pitch and hum.now_s < LOW.length_s + 1.1


def test_tunes_alone_make_a_voice_though_sung_late_and_in_another_octave(tmp_path):
    session, studio, high = new_session(), Studio(), TUNES[5].around(69)
    session.record(LOW.around(57), np.append(silence(2), sung_take(LOW)))
    update = studio.update(session)
    assert (update.base, update.closeness) == ("nit", None)
    assert singers_middle_key(studio.used_takes(), "pjs") == 69

    soundfile.write(tmp_path / "tune06.flac", sung_take(high), SAMPLE_RATE)
    session.add_file(tmp_path / "tune06.flac", TUNES[5])
    update = studio.update(session)
    assert [report.verdict for report in update.reports] == [Verdict.GOOD] * 2
    for heard, tune in zip(studio.used_takes(), (LOW, high), strict=True):
        assert [s.key for s in heard.recording.syllables] == [note.key for note in tune.notes]
    assert update.closeness and studio.voice("me").speech and studio.voice("me").singing


def test_the_key_follows_the_users_speech_within_reason():
    def key(voice):
        session, studio = new_session("average"), Studio()
        session.record(PROMPTS[0], take(0, voice))
        studio.update(session)
        return singers_middle_key(studio.used_takes(), "average")

    spoken = 69 + 12 * np.log2(median_pitch_hz(take(0, "pjs")) / 440)
    assert key("pjs") == pytest.approx(spoken + 5, abs=1)
    assert key("mei") == 66, "she speaks as high as others sing"
    assert singers_middle_key((), "pjs") < singers_middle_key((), "nit")


def test_a_tune_keeps_the_score_that_was_stored_or_dropped_with_it(tmp_path):
    stored = DATA / "studio-tune02.saezuri"
    notes = read_project(stored).tracks[0].notes
    soundfile.write(tmp_path / "tune02.wav", sung_take(replace(TUNES[1], notes=notes)), SAMPLE_RATE)
    shutil.copy(stored, tmp_path / "tune02.saezuri")
    session = open_session(shutil.copytree(DATA / "version-1-studio", tmp_path / "session"))
    session.add_file(tmp_path / "tune02.wav", TUNES[1])
    assert session.takes()[0].score.read_bytes() == stored.read_bytes()
    assert Studio().update(session).reports[0].verdict is Verdict.GOOD

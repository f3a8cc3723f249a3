import pickle
from dataclasses import replace

import numpy as np
import pytest
import soundfile
import soxr

from engine.adapt import study
from engine.adapt.prompts import PROMPTS
from engine.corpus.feature_cache import analyse_file
from engine.corpus.verdict import Verdict
from engine.dsp.cepstrum import distortion_db, power_db
from engine.errors import Cancelled, SaezuriError
from engine.studio.session import new_session
from engine.studio.studio import Studio
from engine.train.units.cutting import units_of
from engine.voices.library import load_voice
from tests.support.takes import take


def means(studio):
    return studio.voice("me").speech.acoustic.spectrum.means


def test_the_voice_follows_takes_retakes_and_removals():
    session, studio = new_session("average"), Studio()
    studio.warm_up(session)
    assert not studio.update(session).ready
    session.record(PROMPTS[1], take(1))
    first, alone = studio.update(session), means(studio)

    session.record(PROMPTS[0], take(5))
    update = pickle.loads(pickle.dumps(studio.update(session)))
    assert [each.verdict for each in update.reports] == [Verdict.MISREAD, Verdict.GOOD]
    assert [each.report.name for each in studio.used_takes()] == ["prompt02"]
    np.testing.assert_array_equal(means(studio), alone)

    session.record(PROMPTS[0], take(0))
    session.history.settle(studio.judge_retake(session))
    steps = []
    assert (
        studio.update(session, lambda *step: steps.append(step)).coverage.share
        > first.coverage.share
    )
    assert ("Listening", 1, 1) in steps
    reopened = Studio()
    reopened.update(session)
    np.testing.assert_array_equal(means(reopened), means(studio))

    session.remove("prompt01")
    session.remove("prompt02")
    assert not studio.update(session).ready
    with pytest.raises(SaezuriError, match="no usable take"):
        studio.voice("me")


def test_only_a_retake_that_is_accepted_replaces_an_accepted_take(tmp_path):
    session, studio = new_session("average"), Studio()
    session.record(PROMPTS[0], take(0))
    good = session.takes()[0].audio.read_bytes()
    soundfile.write(tmp_path / "misread.flac", take(5), 48000)
    session.record(PROMPTS[0], np.zeros(48000))
    session.add_file(tmp_path / "misread.flac", PROMPTS[0])
    session.record(PROMPTS[0], 0.8 * take(0))
    verdicts = []
    while ruling := studio.judge_retake(session):
        assert [item.audio.read_bytes() for item in session.takes()] == [good]
        session.history.settle(ruling)
        verdicts.append(ruling.report.verdict)
    assert verdicts == [Verdict.SILENT, Verdict.MISREAD, Verdict.GOOD]
    assert session.takes()[0].audio.read_bytes() != good
    session.history.undo()
    assert session.takes()[0].audio.read_bytes() == good


def test_a_cancelled_change_of_base_leaves_the_voice_and_can_be_resumed():
    def cancel(stage, done, total):
        if stage == "Adapting":
            raise Cancelled

    session, studio = new_session("average"), Studio()
    session.record(PROMPTS[0], take(0))
    studio.update(session)
    with pytest.raises(Cancelled):
        studio.update(replace(session, base="pjs"), cancel)
    assert studio.voice("me").singing is None
    studio.update(replace(session, base="pjs"))
    assert studio.voice("me").singing is not None


def test_units_are_cut_where_the_takes_were_aligned_with_a_text_or_without(tmp_path, monkeypatch):
    session, studio = new_session("average"), Studio()
    session.record(PROMPTS[0], take(0))
    soundfile.write(tmp_path / "bare.wav", take(1), 48000)
    session.add_file(tmp_path / "bare.wav")
    studio.update(session)
    monkeypatch.delattr("engine.corpus.alignment.chain.viterbi")
    bare, read = takes = studio.used_takes()
    assert bare.recording.item.text is None and len(bare.phonemes) > 30
    cut = [name for name in units_of(takes).phonemes if name != "pau"]
    assert cut == [name for name in bare.phonemes + read.phonemes if name not in ("pau", "sil")]


def test_units_do_not_hold_the_patch_on_a_missing_band(tmp_path):
    session, studio = new_session("average"), Studio()
    soundfile.write(tmp_path / "narrow.wav", soxr.resample(take(0), 48000, 16000), 16000)
    session.add_file(tmp_path / "narrow.wav", PROMPTS[0])
    studio.update(session)
    (speech,), inventory = studio.used_takes()[0].spoken, units_of(studio.used_takes())
    plain = analyse_file(tmp_path / "narrow.wav", singing=False)[speech.first_frame :]
    at = speech.script.phonemes.index("s")
    frames = plain.cepstrum[speech.edges[at] : speech.edges[at + 1]]
    first = inventory.edges[inventory.phonemes.index("s")]
    assert inventory.gain_db[first:][: len(frames)] == pytest.approx(power_db(frames), abs=0.1)


def test_each_take_is_studied_once_and_a_deleted_one_leaves_no_trace(monkeypatch):
    studied, real = [], study.study
    monkeypatch.setattr(study, "study", lambda *given: studied.append(given) or real(*given))
    session, studio, voices = new_session("average"), Studio(), []
    for number in (1, 2, 0):
        session.record(PROMPTS[number], take(number))
        studio.update(session)
        voices.append(means(studio))
    session.remove("prompt01")
    studio.update(session)
    np.testing.assert_array_equal(means(studio), voices[1])
    assert len(studied) == 3
    session.history.undo()
    studio.update(session)
    np.testing.assert_array_equal(means(studio), voices[2])
    studio.update(replace(session, method="act"))
    assert len(studied) == 4 and np.abs(means(studio) - voices[2]).max() > 0.1


def test_closeness_is_measured_on_takes_that_were_not_learnt_from():
    session, studio, found, voices = new_session("average"), Studio(), [], []
    for number, voice in enumerate(("mei", "mei", "pjs")):
        session.record(PROMPTS[2 - number], take(2 - number, voice))
        found.append(studio.update(session).closeness)
        voices.append(means(studio))
    assert found[0] is None and [each.takes for each in found[1:]] == [1, 2]
    assert found[1].share > 0.25 and found[2].share < found[1].share - 0.1
    second = study.latest_study(studio.used_takes()[1])
    unheard_db = distortion_db(second.means[:, 0, :25], voices[0][second.leaves, :25])
    assert found[1].adapted_db == pytest.approx(np.average(unheard_db, weights=second.worth))


@pytest.mark.parametrize(("reader", "base"), [("pjs", "pjs"), ("mei", "nit")])
def test_the_nearest_base_is_chosen(reader, base):
    session, studio = new_session(), Studio()
    session.record(PROMPTS[0], take(0, reader))
    update = studio.update(session)
    assert (update.base, update.room) == (base, None)
    assert studio.voice("me").credit == load_voice(base).credit

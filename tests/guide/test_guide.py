import numpy as np
import pytest
import soundfile

from engine.constants import SAMPLE_RATE
from engine.errors import Cancelled, FormatError, SaezuriError
from engine.guide.guide import make_guide, read_guide
from engine.guide.screening import check_solo
from tests.support.guides import median_cents, performed, rendered, silence, sung, sung_guide


def noise(samples):
    return np.random.default_rng(0).normal(size=samples).astype(np.float32)


def band(samples):
    """A bass, a chord, and a drum on each beat."""
    times_s = np.arange(samples) / SAMPLE_RATE
    tones = sum(
        np.sin(2 * np.pi * n * hz * times_s) / n for hz in (87, 175, 262, 330) for n in (1, 2, 3)
    )
    return tones + 4 * np.exp(-25 * (times_s % 0.5)) * noise(samples)


def refusal(samples):
    with pytest.raises(SaezuriError, match=r"^take 1: ") as caught:
        make_guide(samples, "take 1")
    return caught.value.code


def test_its_pitch_is_there_to_be_drawn():
    assert median_cents(sung_guide().pitch_midi, rendered(performed())[0]) < 5
    assert np.isnan(sung_guide().pitch_midi[:40]).all()


def test_what_is_not_one_voice_is_refused():
    voice, backing = sung(), band(len(sung()))
    assert refusal(silence(0)) == refusal(silence(2)) == "guide-silent"
    assert refusal(0.1 * noise(2 * SAMPLE_RATE)) == refusal(noise(50)) == "guide-not-solo"
    assert refusal(voice + backing * voice.std() / backing.std()) == "guide-not-solo"


def test_a_voice_in_noise_is_not():
    guide = make_guide(sung() + noise(len(sung())) * sung().std() / 5.6)
    assert median_cents(guide.pitch_midi, sung_guide().pitch_midi) < 5


def test_a_rough_voice_is_known_by_its_pauses():
    level_db, rough = np.tile(np.repeat([0.0, -40.0], (80, 20)), 4), np.tile([0.7, 0.75, 0.85], 134)
    check_solo(level_db, rough[:400] * (level_db == 0), singing=True)
    with pytest.raises(FormatError, match="no single voice"):
        check_solo(np.pad(np.zeros(200), 100, constant_values=-90), rough[:400], singing=True)


def test_one_short_syllable_in_a_noisy_room_is_a_voice():
    level_db = np.pad(np.zeros(25), 100, constant_values=-18)
    check_solo(level_db, 0.95 * (level_db == 0), singing=True)
    with pytest.raises(FormatError, match="no single voice"):
        check_solo(level_db, 0.5 * (level_db == 0), singing=True)


def test_a_devoiced_word_is_speech_but_not_song():
    level_db = np.pad(np.zeros(60), 40, constant_values=-40)
    periodic = np.zeros(len(level_db))
    periodic[70:76] = 0.85
    check_solo(level_db, periodic, singing=False)
    for levels, singing in ((level_db, True), (np.zeros(len(level_db)), False)):
        with pytest.raises(FormatError, match="no single voice"):
            check_solo(levels, periodic, singing=singing)


def test_an_hour_is_refused_without_being_read(tmp_path, monkeypatch):
    soundfile.write(tmp_path / "hour.flac", np.zeros(3600 * 4000, np.int16), 4000)
    monkeypatch.setattr("engine.guide.guide.read_audio", None)
    with pytest.raises(SaezuriError, match=r"hour\.flac: is longer than 10 minutes"):
        read_guide(tmp_path / "hour.flac")


def test_it_is_analysed_in_blocks_that_leave_no_seam_and_can_be_cancelled(monkeypatch):
    whole = sung_guide()
    monkeypatch.setattr("engine.guide.guide._BLOCK_FRAMES", 330)
    assert np.nanmax(np.abs(make_guide(sung()).pitch_midi - whole.pitch_midi)[325:335]) < 0.01

    def cancel(stage, done, total):
        if done == 1:
            raise Cancelled

    with pytest.raises(Cancelled):
        make_guide(sung(), progress=cancel)

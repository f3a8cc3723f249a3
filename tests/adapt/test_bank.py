from dataclasses import replace

import numpy as np
import pytest

from engine.adapt.bank import bank_voice
from engine.constants import FRAME_S
from engine.corpus.bank import reading
from engine.errors import Cancelled, SaezuriError
from engine.japanese.text.reading import read_sentences
from engine.progress import no_progress
from engine.storage.audio_files import write_audio
from engine.train.units.samples import pack_samples
from engine.voices.bank.files import open_bank
from engine.voices.bank.sets import read_styles
from engine.voices.units.bank_singer import with_samples
from engine.voices.voice_file import read_voice, read_voice_header, save_voice
from tests.support.banks import ROWS, contents, melody, sung, write_files, write_set, write_zip

LOW, HIGH, TILT = 52, 62, 0.5


@pytest.fixture(scope="module")
def voice(tmp_path_factory):
    """The names of its pitches are an octave out, and its high set is the darker."""
    folder = tmp_path_factory.mktemp("bank")
    write_set(folder / "歌/low", key=LOW, suffix="E4")
    write_set(folder / "歌/high", key=HIGH, suffix="D5", tilt=TILT)
    write_set(folder / "歌/power", key=LOW, suffix="P", tilt=-TILT)
    write_audio(folder / "歌/low/息.wav", np.random.default_rng(0).normal(0, 0.01, 14_400))
    with (folder / "歌/low/oto.ini").open("ab") as oto:
        oto.write("\r\n息.wav=,0,0,0,0,0".encode("cp932"))
    save_voice(bank_voice(write_zip(folder / "b.zip", contents(folder))), folder / "b.voice")
    header = read_voice_header(folder / "b.voice")
    assert (header.styles, header.style_aliases) == (("strong",), (("P",),))
    return read_voice(folder / "b.voice")


def frames_of(performance, name):
    phoneme = next(each for each in performance.phonemes if each.name == name)
    first, last = (
        round((s - performance.start_s) / FRAME_S) for s in (phoneme.start_s, phoneme.end_s)
    )
    return performance.trajectories.cepstrum[first:last]


def tilt(voice, key=LOW):
    return frames_of(voice.perform(melody("かさ", key)), "a")[:, 1].mean()


def recordings_of(folder, report=None):
    report = [] if report is None else report
    with open_bank(folder) as files:
        styles = read_styles(files, report.append)
        (pitches,) = reading.read_bank(files, styles, no_progress, report.append)
    return pitches[0]


def test_the_range_is_measured(voice):
    assert voice.bank.samples.pitch_midi.min() == pytest.approx(LOW, abs=0.5)
    assert (voice.singing.lowest_key, voice.singing.highest_key) == (LOW - 7, HIGH + 9)


def test_it_has_no_gestures_of_its_base(voice):
    assert voice.singing.gestures is None


def test_a_note_takes_the_samples_nearest_its_pitch(voice):
    samples, plain = voice.bank.samples, replace(voice, bank=None)
    swapped = replace(samples, pitch_midi=LOW + HIGH - samples.pitch_midi)
    own = plain.perform(melody("かさ", HIGH))
    right, wrong = (
        frames_of(with_samples(own, s, 1), "a")[:, 1].mean() for s in (samples, swapped)
    )
    assert right - wrong > TILT / 2


def test_what_the_model_fills_in_has_the_colour_of_the_nearest_pitch(voice):
    def gained(key):
        own = replace(voice, bank=None).perform(melody("ぽ", key))
        sung = with_samples(own, voice.bank.samples, 0.6)
        return (frames_of(sung, "o") - frames_of(own, "o"))[:, 1].mean()

    assert gained(HIGH) - gained(LOW) > TILT / 3


def test_a_style_has_its_own_sound(voice):
    assert tilt(voice.cast("", 0)) - tilt(voice.cast("strong", 0)) > TILT / 2


def test_the_model_fills_in_what_the_bank_lacks(voice):
    phonemes = voice.perform(melody("あかぽ")).phonemes
    assert [each.name for each in phonemes if not each.recorded] == ["pau", "p", "o", "pau"]


def test_clarity_moves_evenly_from_the_bank_to_the_model(voice):
    none, half, full = (
        frames_of(voice.cast("strong", c).perform(melody("かさ")), "a") for c in (0, 0.5, 1)
    )
    assert np.abs(half - full)[:, 1:].mean() == pytest.approx(
        np.abs(none - full)[:, 1:].mean() / 2, rel=0.35
    )
    assert voice.cast() is voice and np.abs(none - full).mean() > 0.01


def test_it_speaks_at_any_clarity(voice):
    sentence = next(read_sentences("あさ"))
    one, other = (voice.cast("", c).perform(sentence).trajectories.cepstrum for c in (0, 1))
    assert np.isfinite(one).all() and not np.allclose(one, other, atol=0.01)


def test_a_long_note_neither_freezes_nor_loops(voice):
    held = frames_of(voice.cast("", 0).perform(melody("あ", LOW, 8.0)), "a")[200:-200, 1:]
    steps = np.diff(held, axis=0)
    assert np.abs(steps).reshape(-1)[: 11 * 4900].reshape(11, -1).mean(axis=1).min() > 5e-4
    echoes = [(steps[lag:] * steps[:-lag]).sum() / (steps**2).sum() for lag in range(10, 600)]
    assert max(echoes) < 0.5


def test_a_breath_is_the_banks(voice):
    drawn, plain = (
        frames_of(each.perform(melody("あ息か")), "br")
        for each in (voice.cast("", 0), replace(voice, bank=None))
    )
    assert np.abs(drawn[:, 1:4].mean(axis=0)).max() < 0.3 < np.abs(plain[:, 1:4].mean(axis=0)).max()


@pytest.mark.parametrize("kind", ["VCV", "CVVC", "CV"])
def test_phonemes_are_found_where_they_were_sung(tmp_path, kind):
    by_name = {each.item.name: each for each in recordings_of(write_set(tmp_path, kind))}
    starts = dict(reversed(sung(ROWS[0], 57)[1]))
    found = by_name["pau s a" if kind == "CV" else "a s a"].labels
    after = next(ms for name, ms in sung(ROWS[0], 57)[1] if ms > starts["s"])
    assert found[-2].end_s - found[-2].start_s == pytest.approx(
        (after - starts["s"]) / 1000, abs=0.045
    )
    assert "a pau" in by_name


def test_halves_make_what_was_never_recorded_whole(voice):
    assert ("a", "sh", "i") not in voice.bank.samples.units_by_name
    assert all(each.recorded for each in voice.perform(melody("あし")).phonemes[1:-1])


def test_a_stop_between_two_vowels_is_not_kept(tmp_path):
    samples, starts = sung("あいあ", 57)
    write_set(tmp_path, rows=("あいあ", *ROWS))
    samples, at = samples.copy(), round(starts[2][1] * 48)
    samples[at - 3000 : at] = 0
    write_audio(tmp_path / "_あいあ.wav", samples)
    units = pack_samples([recordings_of(tmp_path)]).units_by_name
    assert ("i", "a") in units and ("a", "i") not in units


def test_a_large_bank_is_thinned(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "KEPT_SAMPLES", 8)
    assert len(recordings_of(write_set(tmp_path))) == 8


def test_damage_is_counted_and_the_bank_is_left_alone(tmp_path):
    write_set(tmp_path)
    extra = "\r\nx.wav=く,0,0,0,50,0\r\n_あかさなあ.wav=け,90000,0,0,50,0".encode("cp932")
    write_files(tmp_path, {"x.wav": "x", "oto.ini": (tmp_path / "oto.ini").read_bytes() + extra})
    before = contents(tmp_path)
    recordings_of(tmp_path, report := [])
    assert {m.code: m.values["n"] for m in report} == {"damaged-recordings": 1, "silent-lines": 1}
    assert contents(tmp_path) == before


def test_a_silent_bank_is_refused(tmp_path):
    write_audio(write_files(tmp_path, {"oto.ini": "a.wav=,0,0,0,50,0"}) / "a.wav", np.zeros(20_000))
    with pytest.raises(SaezuriError, match="holds a voice"):
        bank_voice(tmp_path)


def test_adding_can_be_cancelled(tmp_path):
    def cancel(stage, done, total):
        if done:
            raise Cancelled

    with pytest.raises(Cancelled):
        bank_voice(write_set(tmp_path), progress=cancel)

import numpy as np
import pytest
import soundfile

from cli.app import run_command
from engine.dsp.analysis import analyse
from engine.dsp.vocoders.synthesis import synthesize
from engine.storage.audio_files import read_audio, write_audio
from engine.storage.label_files import write_labels
from engine.voices.units.inventory_file import read_units
from tests.support.inventories import utterance
from tests.support.vowels import peak_hz, sum_of_harmonics


def run(*arguments):
    return run_command([str(argument) for argument in arguments])


@pytest.mark.parametrize("vocoder", ["fast", "cwv", "cwv-paper"])
def test_resynth_keeps_the_length_and_pitch_and_does_not_clip(tmp_path, vocoder):
    samples = sum_of_harmonics(np.full(60, 48.0))[:-9:3]
    soundfile.write(tmp_path / "in.flac", np.outer(samples / np.abs(samples).max(), [1, 1]), 16_000)
    assert run("resynth", tmp_path / "in.flac", "-o", tmp_path / "o.wav", "--vocoder", vocoder) == 0
    made = read_audio(tmp_path / "o.wav").mono_48k()
    assert len(made) == 3 * len(samples) and 0.5 < np.abs(made).max() < 0.995
    assert np.median(analyse(made, singing=True).pitch_midi) == pytest.approx(48, abs=0.1)


def test_a_long_recording_is_resynthesized_in_pieces_without_drift(tmp_path, monkeypatch):
    monkeypatch.setattr("cli.resynth._PIECE_FRAMES", 40)
    keys = [50.0, 55.0, 60.0, 52.0]
    notes = [np.pad(sum_of_harmonics(np.full(40, key)), (0, 2400)) for key in keys]
    write_audio(tmp_path / "in.wav", np.concatenate(notes))
    assert run("resynth", tmp_path / "in.wav", "-o", tmp_path / "o.wav") == 0
    made = analyse(read_audio(tmp_path / "o.wav").mono_48k(), singing=True)
    assert (
        pytest.approx(np.tile(keys, (32, 1)), abs=0.1) == made.pitch_midi.reshape(4, 50)[:, 4:36].T
    )


def test_resynth_names_a_file_that_is_not_audio(tmp_path, capsys):
    (tmp_path / "in.wav").write_text("words")
    assert run("resynth", tmp_path / "in.wav", "-o", tmp_path / "o.wav") == 1
    assert "in.wav" in capsys.readouterr().err and not (tmp_path / "o.wav").exists()


def test_labelled_recordings_become_units_that_speak(tmp_path):
    take = utterance("a s a", 1.3, vowel_frames=30)
    write_audio(tmp_path / "take.wav", synthesize(take.features))
    write_labels(tmp_path / "take.lab", take.labels)
    assert run("units", tmp_path, "-o", tmp_path / "x.units") == 0
    options = ("--voice", "mei", "--units", tmp_path / "x.units", "--select", "per")
    assert run("say", "朝", "-o", tmp_path / "o.wav", *options) == 0
    heard = analyse(read_audio(tmp_path / "o.wav").mono_48k(), singing=False)
    mean = heard.cepstrum[heard.voiced].mean(axis=0)
    assert peak_hz(mean, 3000, 5000) == pytest.approx(2700 * 1.3, abs=150)


@pytest.mark.parametrize("has_text", [True, False])
def test_recordings_are_aligned_to_their_text_or_decoded(tmp_path, has_text):
    if has_text:
        (tmp_path / "take.txt").write_text("赤い傘を貸した", encoding="utf-8")
    assert run("say", "赤い傘を貸した", "--voice", "mei", "-o", tmp_path / "take.wav") == 0
    assert run("units", tmp_path, "-o", tmp_path / "x.units") == 0
    inventory = read_units(tmp_path / "x.units")
    assert {("a", "s", "a"), ("a", "pau")} <= inventory.units_by_name.keys()
    if has_text:  # decoding mishears some sounds
        assert ("pau", "a") in inventory.units_by_name
    assert not inventory.voiced[inventory.middles[inventory.phonemes.index("s")]]


def test_nothing_is_written_without_a_usable_recording(tmp_path, capsys):
    write_audio(tmp_path / "take.wav", np.zeros(9000))
    assert run("units", tmp_path, "-o", tmp_path / "x.units") == 1
    assert "take.wav" in capsys.readouterr().err and not (tmp_path / "x.units").exists()

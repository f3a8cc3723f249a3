import numpy as np
import pytest
import soundfile
import soxr

from cli.app import run_command
from engine.voices.library import load_voice
from engine.voices.voice_file import read_voice
from tests.support.takes import take, write_take


def adapt(folder, *options):
    return run_command(["adapt", str(folder / "takes"), "-o", str(folder / "me.voice"), *options])


def test_it_writes_a_voice_and_says_what_was_left_out(tmp_path, capsys):
    write_take(tmp_path / "takes", 0)
    write_take(tmp_path / "takes", 1, np.zeros(48000))
    assert adapt(tmp_path, "--base", "pjs", "--credit", "My takes") == 0
    assert "prompt02.wav: it is silent; left out" in capsys.readouterr().err
    voice, base = load_voice(tmp_path / "me.voice"), load_voice("pjs")
    assert (voice.name, voice.licence) == ("me", base.licence)
    assert voice.credit == f"My takes; adapted from {base.credit}"
    assert voice.singing.lowest_key > base.singing.lowest_key


def test_takes_without_a_text_need_the_flag(tmp_path, capsys):
    write_take(tmp_path / "takes", 0).with_suffix(".txt").unlink()
    assert adapt(tmp_path) == 1
    assert "--no-transcript" in capsys.readouterr().err
    assert adapt(tmp_path, "--base", "average", "--no-transcript") == 0
    pitches = [load_voice(v).speech.mean_pitch_midi for v in ("average", tmp_path / "me.voice")]
    assert pitches[1] > pitches[0] + 3


def test_the_nearest_base_and_another_method_and_a_narrow_microphone(tmp_path, capsys):
    path = write_take(tmp_path / "takes", 0)
    soundfile.write(path, soxr.resample(take(0), 48000, 8000), 8000)
    voices = []
    for options in ((), ("--method", "act")):
        assert adapt(tmp_path, *options) == 0
        assert "the microphone limits this voice" in capsys.readouterr().err
        voices.append(read_voice(tmp_path / "me.voice"))
    assert voices[0].credit == load_voice("nit").credit
    assert not np.allclose(*(each.speech.acoustic.spectrum.means for each in voices), atol=0.05)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ((), "none of its recordings"),
        (("--base", "nobody"), "no such voice"),
        (("--method", "guess"), "choose from smaplr, act"),
        (("--strength", "2"), "0 to 1"),
    ],
)
def test_a_failure_leaves_the_old_file(tmp_path, capsys, options, cause):
    write_take(tmp_path / "takes", 0, np.zeros(48000))
    (tmp_path / "me.voice").write_text("old")
    assert adapt(tmp_path, *options) == 1
    assert cause in capsys.readouterr().err.splitlines()[-1]
    assert (tmp_path / "me.voice").read_text() == "old"

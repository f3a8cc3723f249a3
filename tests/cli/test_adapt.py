import numpy as np
import pytest

from cli.app import run_command
from engine.voices.library import load_voice
from tests.support.takes import write_take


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


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ((), "none of its recordings"),
        (("--base", "nobody"), "no such voice"),
        (("--strength", "2"), "0 to 1"),
    ],
)
def test_a_failure_leaves_the_old_file(tmp_path, capsys, options, cause):
    write_take(tmp_path / "takes", 0, np.zeros(48000))
    (tmp_path / "me.voice").write_text("old")
    assert adapt(tmp_path, *options) == 1
    assert cause in capsys.readouterr().err.splitlines()[-1]
    assert (tmp_path / "me.voice").read_text() == "old"

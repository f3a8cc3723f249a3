import pytest
import soundfile

from cli.app import is_command, run_command
from engine.storage.project_file import save_project
from tests.support.songs import heard_key, level_db, note, song


@pytest.fixture
def score(tmp_path):
    save_project(song(note(1, 0.5, 57, "さ"), note(1.5, 0.5, 59, "Xq")), tmp_path / "歌 1.saezuri")
    return str(tmp_path / "歌 1.saezuri")


def test_sings_transposed_from_time_zero_and_warns_of_a_lyric(score, tmp_path, capsys):
    assert run_command(["sing", score, "-o", str(tmp_path / "a.wav"), "--transpose", "-5"]) == 0
    samples, rate = soundfile.read(tmp_path / "a.wav", dtype="float32")
    assert rate == 48000 and level_db(samples, 0, 0.35) < -100
    assert heard_key(samples, 1.65, 1.9) == pytest.approx(54, abs=0.2)
    output = capsys.readouterr()
    assert not output.out and "“Xq” cannot be read" in output.err


def test_one_bad_score_does_not_cost_the_others(score, tmp_path, capsys):
    assert run_command(["sing", "absent.mid", score, "-o", str(tmp_path / "out")]) == 1
    assert [each.name for each in (tmp_path / "out").iterdir()] == ["歌 1.wav"]
    assert "absent.mid" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--voice", "nobody"], "nobody: no such voice"),
        (["--transpose", "90"], "outside MIDI keys"),
        (["--vocoder", "kazoo"], "kazoo"),
    ],
)
def test_bad_options_give_a_cause_and_no_file(score, tmp_path, capsys, options, cause):
    assert run_command(["sing", score, "-o", str(tmp_path / "a.wav"), *options]) != 0
    assert cause in capsys.readouterr().err.splitlines()[-1]
    assert not (tmp_path / "a.wav").exists()


def test_voices_lists_what_each_can_do(capsys):
    assert run_command(["voices"]) == 0
    rows = {
        row[0]: row for row in (line.split("\t") for line in capsys.readouterr().out.splitlines())
    }
    assert rows["pjs"][1:3] == ["sings, speaks", "CC BY-SA 4.0"] and rows["mei"][4:] == [
        "",
        "A3-F#5",
    ]


def test_a_file_opens_the_editor_and_a_mistyped_command_does_not(capsys):
    assert not is_command([]) and not is_command(["song.mid"]) and is_command(["sign"])
    assert run_command(["sign"]) == 1
    assert "no such command" in capsys.readouterr().err

import pytest

from cli.app import run_command
from tests.support.scores import lyrics, melody, meta, midi


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    piano = [meta(0, 3, "Piano"), *melody(48)]
    (tmp_path / "歌 1.mid").write_bytes(
        midi(piano, lyrics(["そ", "x\ty"], "cp932") + melody(60, 62))
    )
    (tmp_path / "silent.mid").write_bytes(midi([]))

    def run(*arguments):
        status = run_command(list(arguments))
        return status, *capsys.readouterr()

    return run


def test_notes_takes_the_track_with_the_lyrics(run):
    status, out, err = run("notes", "歌 1.mid")
    assert (status, out) == (0, "0.0000\t0.5000\t60\tそ\n0.5000\t1.0000\t62\tx\\ty\n")
    assert "taking track 2" in err
    assert "cannot be read" in err


def test_tracks_count_from_1(run):
    _, out, err = run("notes", "歌 1.mid", "--track", "1")
    assert out == "0.0000\t0.5000\t48\tら\n"
    assert "cannot be read" not in err


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["notes", "silent.mid"], "silent.mid: nothing to sing"),
        (["notes", "歌 1.mid", "--track", "0"], "no track 0; it has 1 (Piano), 2 (歌 1 2)"),
        (["notes", "absent.ust"], "absent.ust: cannot read"),
        (["notes", "."], "is a folder"),
        (["convert", "silent.mid", "a.ust"], "nothing to sing"),
        (["convert", "歌 1.mid", "a.pdf"], "a.pdf: the name must end in"),
    ],
)
def test_bad_input_is_one_line(run, arguments, complaint):
    status, out, err = run(*arguments)
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert complaint in err


@pytest.mark.parametrize("name", ["a.UST", "a.mxl", "a.saezuri"])
def test_convert_keeps_the_song(run, name):
    assert run("convert", "歌 1.mid", name)[0] == 0
    assert run("notes", name)[1] == run("notes", "歌 1.mid")[1]


def test_convert_chooses_the_encoding_of_its_output(run, tmp_path):
    run("convert", "歌 1.mid", "a.mid", "--encoding", "euc-jp")
    assert "そ".encode("euc_jp") in (tmp_path / "a.mid").read_bytes()

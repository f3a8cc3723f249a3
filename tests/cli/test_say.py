from pathlib import Path

import pytest

from cli.app import run_command
from engine.storage.audio_files import read_audio
from engine.storage.dictionary_file import add_word
from engine.storage.label_files import read_labels


@pytest.fixture
def say(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: (run_command(["say", *arguments]), *capsys.readouterr())


def length_s(name):
    return read_audio(Path(name)).length_s


def test_it_speaks_with_the_dictionary_and_prints_nothing(say):
    add_word("山", "うみ")
    assert say("山", "-o", "a.flac", "--lab", "--voice", "mei") == (0, "", "")
    assert [label.text for label in read_labels(Path("a.lab"))] == ["sil", "u", "m", "i", "sil"]


def test_the_same_text_gives_the_same_file_and_options_change_it(say):
    for name, options in {
        "a": (),
        "b": (),
        "c": ("--speed", "2"),
        "d": ("--prosody", "hsmm"),
    }.items():
        say("小鳥が歌います。", "-o", f"{name}.wav", *options)
    assert Path("a.wav").read_bytes() == Path("b.wav").read_bytes() != Path("d.wav").read_bytes()
    assert length_s("c.wav") < 0.7 * length_s("a.wav")


def test_one_bad_file_does_not_cost_the_others(say):
    Path("朝 1.txt").write_bytes("朝です。\r\n昼です。".encode("cp932"))
    Path("marks.txt").write_text("……", "utf-8")
    Path("b.txt").write_text("夜です。", "utf-16")
    status, _, err = say("--file", "朝 1.txt", "marks.txt", "b.txt", "-o", "out")
    assert status == 1
    assert err.count("\n") == 1 and "marks.txt: nothing to say" in err
    assert sorted(path.name for path in Path("out").iterdir()) == ["b.wav", "朝 1.wav"]
    assert length_s("out/朝 1.wav") > 2 * length_s("out/b.wav")


def test_a_file_a_sentence(say):
    assert say("朝です。昼です。", "--split", "-o", "out")[0] == 0
    assert sorted(path.name for path in Path("out").iterdir()) == [
        "001_朝です.txt",
        "001_朝です.wav",
        "002_昼です.txt",
        "002_昼です.wav",
    ]


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ((), "nothing to say"),
        (("朝です。{昼|昼}",), "not kana"),
        (("あ", "--voice", "nobody"), "no such voice"),
        (("あ", "--units", "none.units"), "none.units"),
        (("--file", "none.txt"), "none.txt"),
    ],
)
def test_bad_input_is_one_line_and_leaves_the_old_file(say, arguments, complaint):
    Path("a.wav").write_bytes(b"old")
    status, out, err = say(*arguments, "-o", "a.wav")
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert complaint in err
    assert Path("a.wav").read_bytes() == b"old"


def test_what_is_left_out_is_named_with_its_file(say):
    Path("a.txt").write_text("返事はДаでした。", encoding="utf-8")
    status, out, error = say("--file", "a.txt", "-o", "a.wav", "--voice", "mei")
    assert (status, out, error) == (0, "", "warning: a.txt: “Да” cannot be read and is left out\n")

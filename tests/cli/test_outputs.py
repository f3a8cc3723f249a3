from dataclasses import replace
from pathlib import Path

import pytest

from cli.app import run_command
from engine import Project, SpeechTrack, read_sentences, save_project, write_score
from engine.storage.audio_files import write_audio
from tests.support.songs import note, song
from tests.support.tones import tone


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_audio(Path("take.wav"), tone(220, 0.2))
    for name in ("a.mid", "b.mid"):
        write_score(song(note(0.5, 0.2, 57)), Path(name))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("resynth take.wav -o ./take.wav", "is an input too"),
        ("convert a.mid a.mid", "is an input too"),
        ("sing a.mid b.mid -o two.wav", "the output is a folder"),
        ("sing a.mid -o x.wav --select per", "needs --units"),
        ("sing a.mid", "Missing option"),
        ("train nowhere -o x.voice", "nowhere"),
        ("units . -o x.wav", "must be a .units file"),
    ],
)
def test_a_mistake_gives_one_line_and_changes_nothing(line, cause, capsys):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert run_command(line.split()) == 1
    (error,) = capsys.readouterr().err.splitlines()
    assert cause in error
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_another_voice_can_speak_a_project_whose_own_is_missing():
    sentences = tuple(replace(each, voice="gone") for each in read_sentences("はい"))
    save_project(Project(tracks=(SpeechTrack(sentences=sentences),)), Path("talk.saezuri"))
    assert run_command(["sing", "talk.saezuri", "-o", "x.wav"]) == 1
    assert run_command(["sing", "talk.saezuri", "-o", "x.wav", "--voice", "mei"]) == 0

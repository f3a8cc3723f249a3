from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from cli.app import run_command
from engine.project.project import SingingTrack
from engine.scores.score_files import read_score
from engine.storage.audio_files import read_audio, write_audio
from engine.storage.project_file import read_project, save_project
from tests.support.guides import BENT, KEYS, LYRICS, rendered, score, silence, sung, with_track


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    project = score()
    save_project(
        replace(project, tracks=(SingingTrack("Empty"), *project.tracks)), Path("a.saezuri")
    )
    write_audio(Path("take.wav"), sung())
    write_audio(Path("silent.wav"), silence(1))
    Path("words.txt").write_text(LYRICS, "shift_jis")
    return lambda line: (run_command(line.split()), capsys.readouterr().err)


@pytest.mark.parametrize(("flag", "sharp"), [("", 0.0), ("--as-sung", 0.4)])
def test_follow_changes_one_track_and_keeps_the_others(run, flag, sharp):
    assert run(f"follow a.saezuri take.wav -o b.saezuri {flag}")[0] == 0
    project = read_project(Path("b.saezuri"))
    assert project.tracks[0] == SingingTrack("Empty")
    pitch, vowels = rendered(with_track(project, project.tracks[1]))
    assert np.nanmedian(pitch[vowels[BENT]][15:-8]) == pytest.approx(KEYS[BENT] + sharp, abs=0.15)


def test_follow_names_the_notes_that_it_left(run):
    write_audio(Path("half.wav"), sung()[:192_000])
    status, told = run("follow a.saezuri half.wav -o b.saezuri")
    assert status == 0
    assert "half.wav: is silent or does not fit at notes 9, 10, 11, 12, 13;" in told


def test_transcribe_writes_any_score_in_the_audio_s_time(run):
    assert run("transcribe take.wav -o b.mid --lyrics words.txt --bpm 60 --grid 32")[0] == 0
    project = read_score(Path("b.mid")).project
    notes = project.tracks[0].notes
    assert [(note.key, note.lyric) for note in notes] == list(zip(KEYS, LYRICS, strict=True))
    assert (notes[0].start_tick, project.tempo_map.tempos[0].bpm) == (240, 60)


def test_say_takes_the_recording_s_pace(run):
    assert run("say おはようございます -o slow.wav --speed 0.6") == (0, "")
    assert run("say おはようございます -o b.wav --follow slow.wav") == (0, "")
    lengths_s = [read_audio(Path(name)).length_s for name in ("slow.wav", "b.wav")]
    assert lengths_s[1] == pytest.approx(lengths_s[0], abs=0.12)


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("follow a.saezuri silent.wav -o b.saezuri --track 2", "silent.wav: is silent"),
        ("follow a.saezuri words.txt -o b.saezuri --track 2", "words.txt: is damaged"),
        ("follow a.saezuri take.wav -o b.saezuri --track 1", "a.saezuri: track 1 has no notes"),
        ("follow a.saezuri take.wav -o a.saezuri", "a.saezuri: is an input too"),
        ("follow a.saezuri take.wav -o b.saezuri --offset nan", "--offset nan"),
        ("transcribe none.wav -o b.saezuri", "none.wav: cannot read"),
        ("say あ --follow silent.wav -o b.wav", "silent.wav: is silent"),
        ("say あ --follow take.wav -o take.wav", "take.wav: is an input too"),
    ],
)
def test_bad_input_gets_one_line_and_nothing_is_written(run, line, told):
    status, errors = run(line)
    assert (status, len(errors.strip().splitlines())) == (1, 1)
    assert told in errors
    assert not list(Path().glob("b.*"))

import json
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import projects
from engine.errors import SaezuriError
from engine.japanese.sung_notes import note_problems
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.storage.project_file import (
    project_from_json,
    project_to_json,
    read_project,
    save_project,
)
from tests.support.projects import full_project, version_2_project

DATA = Path(__file__).parent.parent / "data"


def test_a_version_1_file_still_opens():
    assert read_project(DATA / "version-1.saezuri") == full_project(DATA)


def test_a_version_2_file_still_opens():
    assert read_project(DATA / "version-2.saezuri") == version_2_project(DATA)


def test_what_a_version_1_file_leaves_out_has_not_moved():
    project = project_from_json(
        '{"format":"saezuri-project","version":1,"tracks":[{"type":"SingingTrack","notes":'
        '[{"start_tick":0,"length_ticks":1,"key":60}]},'
        '{"type":"SpeechTrack","sentences":[{"text":"","phrases":[]}]}]}'
    )
    song, speech = project.tracks
    assert (project.tempo_map.seconds(480), project.tempo_map.meter_at(0).bar_ticks) == (0.5, 1920)
    assert (song.voice, song.expression, song.in_tune, song.notes[0].lyric) == (
        "pjs",
        1,
        True,
        "ら",
    )
    assert (song.sound.vocoder, song.sound.selection, song.mix.volume_db) == ("fast", "mld", 0)
    assert (speech.sentences[0].voice, speech.sentences[0].pause_s) == ("pjs", 0.4)


def test_a_changed_default_does_not_change_a_saved_project(monkeypatch):
    text = project_to_json(Project(tracks=(SingingTrack(notes=(Note(0, 1, 60),)),)))
    defaults = tuple("あ" if each == "ら" else each for each in Note.__init__.__defaults__)
    monkeypatch.setattr(Note.__init__, "__defaults__", defaults)
    assert Note(0, 1, 60).lyric == "あ" and "ら" not in text
    assert project_from_json(text).tracks[0].notes[0].lyric == "ら"


def test_a_project_moves_with_its_folder(tmp_path):
    (tmp_path / "old").mkdir()
    save_project(full_project(tmp_path / "old"), tmp_path / "old" / "歌.saezuri")
    shutil.move(tmp_path / "old", tmp_path / "new")
    assert read_project(tmp_path / "new" / "歌.saezuri") == full_project(tmp_path / "new")


def test_numpy_numbers_are_saved_and_each_note_takes_a_line():
    notes = tuple(Note(np.int64(480 * i), 480, np.int32(60)) for i in range(100))
    text = project_to_json(Project(tracks=(SingingTrack(notes=notes),)))
    assert project_from_json(text).tracks[0].notes == notes
    assert 100 < text.count("\n") < 115


@pytest.mark.parametrize(
    ("where", "value", "complaint"),
    [
        (["version"], 3, "newer Saezuri"),
        (["format"], "other", "not a Saezuri project"),
        (["colour"], 1, "unknown field “colour”"),
        (["tracks", 0, "type"], "Drums", r"tracks\[0\]: should be one of"),
        (["tracks", 0, "notes", 1, "key"], "60", r"notes\[1\]\.key: should be a whole number"),
        (["tracks", 0, "notes", 1, "key"], True, "should be a whole number"),
        (["tracks", 0, "notes", 1, "key"], 200, "track 1: note 2: the key is 200"),
        (["tracks", 0, "notes", 1, "length_ticks"], 0, "length_ticks is 0"),
        (["tracks", 0, "notes", 1, "start_tick"], 0, "not in order"),
        (["tracks", 0, "notes", 2, "start_tick"], 10**8, "3 hours"),
        (["tracks", 0, "notes", 2], {}, "lacks the field"),
        (["tracks", 0, "expression"], float("nan"), "ordinary size"),
        (["tracks", 0, "sound", "vocoder"], "tape", "should be one of fast"),
        (["tracks", 1, "sentences", 0, "phrases", 0, "accent"], 9, "an accent is 9"),
        (["tracks", 1, "sentences", 0, "phrases", 0, "morae", 0, "phonemes"], ["q"], "not a mora"),
        (["tempo_map", "tempos"], [], "do not start at tick 0"),
        (["tempo_map", "tempos", 0, "bpm"], 0, "a tempo is 0"),
        (["tempo_map", "meters", 0, "beat_unit"], 3, "3/3 is not a time signature"),
    ],
)
def test_a_bad_value_is_named(tmp_path, where, value, complaint):
    holder = document = json.loads(project_to_json(full_project(tmp_path)))
    for step in where[:-1]:
        holder = holder[step]
    holder[where[-1]] = value
    with pytest.raises(SaezuriError, match=f"^song: .*{complaint}"):
        project_from_json(json.dumps(document), "song")


def test_a_project_that_could_not_be_opened_does_not_replace_the_file(tmp_path):
    project, path = full_project(tmp_path), tmp_path / "song.saezuri"
    save_project(project, path)
    with pytest.raises(SaezuriError, match="cannot save"):
        save_project(replace(project, tracks=(SingingTrack(notes=(Note(0, 0, 60),)),)), path)
    assert read_project(path) == project


@pytest.mark.parametrize("name", ["sakura", "usagi-to-kame"])
def test_the_example_songs_suit_the_default_voice(name):
    project = read_project(projects.FOLDER / f"{name}.saezuri")
    notes = project.tracks[0].notes
    assert not note_problems(notes)
    assert all(48 <= note.key <= 64 for note in notes)
    assert notes[0].start_tick >= project.tempo_map.meters[0].bar_ticks / 2

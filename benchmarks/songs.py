"""The development songs, sung from their scores and laid out for the judge."""

import shutil
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

from benchmarks.common import fresh_folder, sized
from engine.japanese.sung_notes import sung_notes
from engine.project.project import Project, SingingTrack
from engine.render.export import export_audio
from engine.scores.score_files import read_score

VARIATIONS = range(sized(3, 1))


def song_project(score: Path, voice: str = "pjs", transpose: int = 0) -> Project:
    project = read_score(score).project
    track = project.tracks[0]
    assert isinstance(track, SingingTrack)
    notes = tuple(replace(note, key=note.key + transpose) for note in track.notes)
    return replace(project, tracks=(replace(track, voice=voice, notes=notes),))


def sing_for_judge(
    name: str, scores: Iterable[Path], voice: str = "pjs", transpose: int = 0
) -> Path:
    """A folder of STEM.wav, with the lyrics in STEM.txt and the notes in STEM.notes."""
    folder = fresh_folder(name)
    for score in scores:
        project = song_project(score, voice, transpose)
        export_audio(project, folder / f"{score.stem}.wav")
        assert isinstance(project.tracks[0], SingingTrack)
        notes = sung_notes(project.tracks[0], project.tempo_map)
        (folder / f"{score.stem}.txt").write_text("".join(n.lyric for n in notes), "utf-8")
        rows = "".join(f"{note.start_s} {note.end_s} {note.key}\n" for note in notes)
        (folder / f"{score.stem}.notes").write_text(rows)
    return folder


def sing_score(score: Path, voice: str, path: Path, transpose: int = 0, **settings: Any) -> None:
    project = song_project(score, voice, transpose)
    track = project.tracks[0]
    assert isinstance(track, SingingTrack)
    export_audio(replace(project, tracks=(replace(track, **settings),)), path)


def sing_variations(name: str, scores: Sequence[Path], voice: str, transpose: int) -> Path:
    """All in one folder, so that the judge's figure for it is their mean."""
    folder = sing_for_judge(name, scores, voice, transpose)
    for score, variation in product(scores, VARIATIONS[1:]):
        stem = f"{score.stem}-{variation}"
        sing_score(score, voice, folder / f"{stem}.wav", transpose, variation=variation)
        for suffix in (".txt", ".notes"):
            shutil.copy(folder / f"{score.stem}{suffix}", folder / f"{stem}{suffix}")
    return folder

"""What the commands that read a score share: --track, --encoding and the import report."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from cli.console import warn
from engine.errors import SaezuriError
from engine.japanese.sung_notes import note_problems
from engine.project.project import Project, SingingTrack
from engine.scores.importing import Imported
from engine.scores.score_files import read_score, singing_tracks
from engine.storage.extensions import PROJECT, extension

TrackOption = Annotated[
    int | None,
    typer.Option(
        "--track", metavar="N", help="The track, counted from 1. Default: the one with the lyrics."
    ),
]
EncodingOption = Annotated[
    str | None,
    typer.Option(
        "--encoding", help="The score's text encoding, such as shift_jis. Default: detected."
    ),
]

_LISTED_TRACKS = 12
_LISTED_PROBLEMS = 5


def _track_list(project: Project) -> str:
    names = [f"{number} ({track.name})" for number, track in enumerate(project.tracks, 1)]
    return ", ".join(names[:_LISTED_TRACKS]) + (", …" if len(names) > _LISTED_TRACKS else "")


def _chosen(path: Path, imported: Imported, number: int | None) -> int:
    project = imported.project
    if number is None and imported.main_track is not None:
        if len(singing_tracks(project) if extension(path) == PROJECT else project.tracks) > 1:
            taken = imported.main_track + 1
            warn(f"{path}: taking track {taken}; --track chooses among {_track_list(project)}")
        return imported.main_track
    if number is None or not project.tracks:
        raise SaezuriError(f"{path}: nothing to sing: it has no notes")
    if not 1 <= number <= len(project.tracks):
        raise SaezuriError(f"{path}: no track {number}; it has {_track_list(project)}")
    return number - 1


def _remarks(path: Path, imported: Imported, indices: list[int]) -> list[str]:
    if extension(path) != PROJECT:
        return list(imported.report_for(indices))
    problems = [
        f"{track.name}, note {index + 1}: {problem}"
        for track in map(imported.project.tracks.__getitem__, indices)
        if isinstance(track, SingingTrack)
        for index, problem in note_problems(track.notes).items()
    ]
    more = len(problems) - _LISTED_PROBLEMS
    return problems[:_LISTED_PROBLEMS] + [f"and {more} more such notes"] * (more > 0)


def load_score(
    path: Path, track: int | None, encoding: str | None, *, all_tracks: bool = False
) -> Project:
    """The project with just the chosen track, or with every track if none is chosen and
    `all_tracks` is set. Warns of what is not sung as written."""
    imported = read_score(path, encoding=encoding)
    project = imported.project
    if track is None and all_tracks and project.tracks:
        indices = list(range(len(project.tracks)))
    else:
        indices = [_chosen(path, imported, track)]
        only = project.tracks[indices[0]]
        project = replace(project, tracks=(replace(only, mix=replace(only.mix, mute=False)),))
    for line in _remarks(path, imported, indices):
        warn(f"{path}: {line}")
    return project

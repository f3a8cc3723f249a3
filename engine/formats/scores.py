"""Any score file to a project, and a project to any score file."""

from pathlib import Path

from engine.formats import extensions
from engine.formats.draft import Draft
from engine.formats.importing import Imported, finish
from engine.formats.project_file import read_project
from engine.formats.reading import FormatError, naming, read_bounded
from engine.score.project import Project, SingingTrack


def singing_tracks(project: Project) -> list[int]:
    """The indices of the tracks that have notes."""
    tracks = enumerate(project.tracks)
    return [index for index, track in tracks if isinstance(track, SingingTrack) and track.notes]


def _draft(data: bytes, extension: str, encoding: str | None) -> Draft:
    if extension in extensions.MUSICXML:
        from engine.formats.musicxml import read_musicxml

        return read_musicxml(data, encoding)
    if extension in (extensions.FULL_LABELS, extensions.MONO_LABELS):
        from engine.formats.sinsy_score import read_sinsy_score

        return read_sinsy_score(data, encoding)
    raise FormatError("is not a kind of score that Saezuri reads")


def read_score(path: Path, *, encoding: str | None = None) -> Imported:
    if extensions.extension(path) == extensions.PROJECT:
        project = read_project(path)
        return Imported(project, main_track=next(iter(singing_tracks(project)), None))
    with naming(path):
        return finish(_draft(read_bounded(path), extensions.extension(path), encoding))

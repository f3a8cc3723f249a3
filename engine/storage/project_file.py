"""The .saezuri project file: the dataclasses of `engine.project` as versioned JSON."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from engine.errors import FormatError
from engine.project.project import AudioTrack, Project, SingingTrack, Track
from engine.storage.files import write_bytes
from engine.storage.limits import MAX_FILE_BYTES, MAX_NOTES
from engine.storage.project_checks import check_project
from engine.storage.reading import check_count, naming, read_bounded
from engine.storage.records import record_from_json, record_to_json
from engine.storage.text_files import decode_text

VERSION = 1
_KIND = "project"


def project_to_json(project: Project) -> str:
    return record_to_json(project, _KIND, VERSION)


def project_from_json(text: str, source: Path | str = "the project") -> Project:
    """`source` is what an error calls the text."""
    with naming(source):
        check_count(text.count('"length_ticks"'), MAX_NOTES, "notes")
        project = record_from_json(Project, text, _KIND, VERSION)
        check_project(project)
        return project


def _with_paths(project: Project, change: Callable[[str], str]) -> Project:
    def voice(name: str) -> str:
        return change(name) if name.lower().endswith((".voice", ".htsvoice")) else name

    def changed(track: Track) -> Track:
        if isinstance(track, AudioTrack):
            return replace(track, path=change(track.path))
        sound = replace(track.sound, units=track.sound.units and change(track.sound.units))
        if isinstance(track, SingingTrack):
            return replace(track, sound=sound, voice=voice(track.voice))
        sentences = tuple(replace(each, voice=voice(each.voice)) for each in track.sentences)
        return replace(track, sound=sound, sentences=sentences)

    return replace(project, tracks=tuple(map(changed, project.tracks)))


def read_project(path: Path) -> Project:
    """The paths of audio, voices and inventories come back absolute."""
    folder = Path(os.path.abspath(path)).parent

    def absolute(name: str) -> str:
        if "\0" in name:
            raise FormatError("holds a path that is not valid")
        return name and str(folder / name)

    with naming(path):
        return _with_paths(project_from_json(decode_text(read_bounded(path)), path), absolute)


def save_project(project: Project, path: Path) -> None:
    """Files in the project's folder are stored by relative path, so that the folder can move."""
    folder = Path(os.path.abspath(path)).parent

    def relative(name: str) -> str:
        inside = Path(name).is_relative_to(folder)
        return Path(name).relative_to(folder).as_posix() if inside else name

    # A file that could not be opened again must not replace one that can.
    with naming(f"{path}: cannot save"):
        check_project(project)
        data = project_to_json(_with_paths(project, relative)).encode()
        check_count(len(data), MAX_FILE_BYTES, "bytes")
    write_bytes(path, data)

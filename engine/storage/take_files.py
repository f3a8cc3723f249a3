"""The sound of takes: in the user's data folder at first, and beside the project once saved.

A file is named by its content and never changed, so that undo and copies can share it.
"""

import contextlib
import hashlib
import os
import re
import shutil
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from engine.constants import Floats
from engine.project.project import AudioTrack, Project, Track
from engine.storage.files import atomic_path, data_folder, make_folder

_NAME = re.compile(r"[0-9a-f]{16}\.flac")
_KEPT_S = 30 * 24 * 3600


def new_takes_folder() -> Path:
    return data_folder().absolute() / "guides"


def takes_folder(project_path: Path) -> Path:
    return Path(os.path.abspath(project_path)).with_suffix(".takes")


def store_take(samples: Floats, folder: Path) -> Path:
    """From mono 48 kHz samples."""
    from engine.storage.audio_files import audio_writer

    samples = samples / max(float(np.abs(samples).max(initial=0)), 1.0)
    path = make_folder(folder) / f"{hashlib.sha256(samples.tobytes()).hexdigest()[:16]}.flac"
    with audio_writer(path, bits=24) as append:
        append(samples)
    return path


def find_take(name: str, project_path: Path | None) -> Path:
    """The copy beside the project stands in for a file that has gone."""
    beside = project_path and takes_folder(project_path) / Path(name).name
    return beside if beside and not os.path.isfile(name) and os.path.isfile(beside) else Path(name)


def with_take_paths(project: Project, change: Callable[[str], str]) -> Project:
    def changed(track: Track) -> Track:
        if isinstance(track, AudioTrack) or not track.takes:
            return track
        return replace(track, takes=tuple(replace(t, path=change(t.path)) for t in track.takes))

    return replace(project, tracks=tuple(map(changed, project.tracks)))


def gather_takes(project: Project, path: Path, previous: Path | None = None) -> Project:
    """The project to save at `path`, its takes having been copied beside that.

    `previous` is where it was saved before. A take that is missing keeps its path.
    """

    def gathered(name: str) -> str:
        source = find_take(name, previous)
        target = takes_folder(path) / source.name
        # A project from someone else could name any of the user's files.
        if not _NAME.fullmatch(source.name):
            return name
        if os.path.isfile(source) and not os.path.isfile(target):
            make_folder(target.parent)
            with atomic_path(target) as scratch:
                shutil.copyfile(source, scratch)
        return str(target) if os.path.isfile(target) else name

    return with_take_paths(project, gathered)


def prune_takes(folder: Path, unsaved_work: Path) -> None:
    """Deletes takes a month old, but for those that a file in `unsaved_work` names."""
    with contextlib.suppress(OSError):
        old = [
            path
            for path in folder.iterdir()
            if _NAME.fullmatch(path.name) and time.time() - path.stat().st_mtime > _KEPT_S
        ]
        for copy in unsaved_work.glob("*") if old else ():
            data = copy.read_bytes()
            old = [path for path in old if path.name.encode() not in data]
        for path in old:
            path.unlink()

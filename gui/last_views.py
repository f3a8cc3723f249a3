"""Where each project was left. It is kept apart, so that looking never changes a project."""

import contextlib
import os
from dataclasses import dataclass
from pathlib import Path

from engine.errors import SaezuriError
from engine.messages import Message
from engine.storage.files import data_folder, make_folder, write_bytes
from engine.storage.json_files import from_json, to_json
from engine.storage.limits import MEGABYTE
from engine.storage.reading import naming, read_bounded
from engine.storage.text_files import decode_text
from engine.storage.versions import StoredFormat

MAX_VIEWS = 200


@dataclass(frozen=True, slots=True)
class View:
    path: str
    track: int
    track_name: str
    """The file may have changed since, or been closed without saving."""
    sentence: int
    playhead_s: float
    start_s: float
    px_per_s: float
    middle_midi: float
    key_px: float


@dataclass(frozen=True, slots=True)
class Views:
    views: tuple[View, ...]
    """The latest first."""


FORMAT = StoredFormat(Message("views"), Views)


def file_key(path: Path) -> str:
    return os.path.normcase(os.path.realpath(path))


def _file() -> Path:
    return data_folder() / "views.json"


def _read() -> tuple[View, ...]:
    """Nothing of the user's is in the file, so one that cannot be read counts as empty."""
    try:
        with naming(_file()):
            return from_json(FORMAT, decode_text(read_bounded(_file(), MEGABYTE))).views
    except SaezuriError:
        return ()


def recall(path: Path) -> View | None:
    key = file_key(path)
    return next((view for view in _read() if view.path == key), None)


def remember(view: View) -> None:
    """The file is read afresh, since another window may have written it."""
    old = _read()
    views = (view, *(other for other in old if other.path != view.path))[:MAX_VIEWS]
    if views != old:
        with contextlib.suppress(SaezuriError):
            make_folder(data_folder())
            write_bytes(_file(), to_json(FORMAT, Views(views)).encode())

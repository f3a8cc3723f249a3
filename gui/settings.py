"""The user's preferences, kept in one versioned JSON file."""

import contextlib
import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from PySide6.QtCore import QObject, Signal

from engine.errors import SaezuriError
from engine.storage.files import data_folder, make_folder, write_bytes
from engine.storage.limits import MEGABYTE
from engine.storage.reading import naming, read_bounded
from engine.storage.records import record_from_json, record_to_json
from engine.storage.text_files import decode_text, marked_encoding

VERSION = 1
MAX_RECENT_FILES = 10
_KIND = "settings"


@dataclass(frozen=True, slots=True)
class Preferences:
    language: Literal["system", "en", "ja"] = "system"
    theme: Literal["system", "dark", "light"] = "system"
    output_device: str = ""
    """A device's name; empty for the system's default."""
    input_device: str = ""
    audition: bool = True
    follow_playhead: bool = True
    recent_files: tuple[str, ...] = ()
    last_folder: str = ""
    last_units: str = ""
    """The inventory that "use my recordings" starts with."""
    window_geometry: str = ""
    """Qt's own record, in Base64."""

    def __post_init__(self) -> None:
        if "\0" in "".join((*self.recent_files, self.last_folder, self.last_units)):
            raise ValueError("it holds a path that cannot be one")


class Settings(QObject):
    """Loading never fails: the defaults stand in for a file that cannot be read."""

    changed = Signal()
    save_problem = Signal(str)
    """After each attempt to save; empty if it worked."""

    def __init__(self) -> None:
        super().__init__()
        self.path = data_folder() / "settings.json"
        self.values = Preferences()
        self.problem: str | None = None
        """Why the file was not used. It is then kept beside the new one, as settings.old."""
        if os.path.exists(self.path):
            self._load()

    def update(self, **changes: Any) -> None:
        values = replace(self.values, **changes)
        if values != self.values:
            self.values = values
            self._save()
            self.changed.emit()

    def remember_file(self, path: Path) -> None:
        path = path.absolute()
        others = (name for name in self.values.recent_files if name != str(path))
        recent = (str(path), *others)[:MAX_RECENT_FILES]
        self.update(recent_files=recent, last_folder=str(path.parent))

    def _load(self) -> None:
        try:
            with naming(self.path):
                data = read_bounded(self.path, MEGABYTE)
                text = decode_text(data, marked_encoding(data) or "utf-8")
                self.values = record_from_json(Preferences, text, _KIND, VERSION)
        except SaezuriError as error:
            self.problem = str(error)
            with contextlib.suppress(OSError):
                self.path.replace(self.path.with_suffix(".old"))

    def _save(self) -> None:
        try:
            make_folder(self.path.parent)
            write_bytes(self.path, record_to_json(self.values, _KIND, VERSION).encode())
        except SaezuriError as error:
            self.save_problem.emit(str(error))
        else:
            self.save_problem.emit("")

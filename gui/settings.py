"""The user's preferences, kept in one versioned JSON file."""

import contextlib
import json
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from PySide6.QtCore import QObject, Signal

from engine.errors import SaezuriError
from engine.files import data_folder, make_folder, write_bytes
from gui.i18n import tr

VERSION = 1
MAX_BYTES = 1 << 20
MAX_RECENT_FILES = 10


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
    window_geometry: str = ""
    """Qt's own record, in hexadecimal."""


def _fits(value: object, annotation: Any) -> bool:
    if get_origin(annotation) is Literal:
        return value in get_args(annotation)
    if get_origin(annotation) is tuple:
        return isinstance(value, list) and all(_fits(item, str) for item in value)
    return isinstance(value, annotation) and not (isinstance(value, str) and "\0" in value)


def _read_object(path: Path) -> dict[str, Any]:
    """Raises OSError, ValueError or RecursionError for a damaged file."""
    if path.stat().st_size > MAX_BYTES:
        raise ValueError("too large")
    stored = json.loads(path.read_bytes())
    if not isinstance(stored, dict) or not isinstance(stored.get("version"), int):
        raise ValueError("not a settings file")
    return stored


class Settings(QObject):
    """Loads without ever failing: what cannot be read takes its default, and `problem` says so."""

    changed = Signal()
    failed = Signal(str)

    def __init__(self, path: Path | None = None) -> None:
        super().__init__()
        self.path = path or data_folder() / "settings.json"
        self.values = Preferences()
        self._fault: Literal["damaged", "newer"] | None = None
        if self.path.exists():
            self._load()

    @property
    def problem(self) -> str | None:
        if self._fault == "newer":
            return tr("{path} is from a newer Saezuri, and is left as it is.", path=self.path)
        if self._fault == "damaged":
            return tr("{path} is damaged; default settings stand in.", path=self.path)
        return None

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
            stored = _read_object(self.path)
        except (OSError, ValueError, RecursionError):
            self._set_aside()
            return
        if stored["version"] > VERSION:
            self._fault = "newer"
            return
        known = [field for field in fields(Preferences) if field.name in stored]
        good = {f.name: stored[f.name] for f in known if _fits(stored[f.name], f.type)}
        good["recent_files"] = tuple(good.get("recent_files", ()))[:MAX_RECENT_FILES]
        self.values = Preferences(**good)
        if any(field.name not in good for field in known):
            self._set_aside()

    def _set_aside(self) -> None:
        self._fault = "damaged"
        with contextlib.suppress(OSError):
            self.path.replace(self.path.with_suffix(".damaged"))
        self._save()

    def _save(self) -> None:
        if self._fault == "newer":
            return
        text = json.dumps({"version": VERSION, **asdict(self.values)}, indent=1)
        try:
            make_folder(self.path.parent)
            write_bytes(self.path, text.encode())
        except SaezuriError as error:
            self.failed.emit(str(error))

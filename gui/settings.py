"""The user's preferences, kept in one versioned JSON file."""

import contextlib
import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from PySide6.QtCore import QObject, Signal

from engine.errors import FormatError, SaezuriError
from engine.messages import Message
from engine.storage.files import data_folder, make_folder, write_bytes
from engine.storage.json_files import from_json, to_json
from engine.storage.limits import MEGABYTE
from engine.storage.reading import naming, read_bounded
from engine.storage.text_files import decode_text, marked_encoding
from engine.storage.versions import StoredFormat

MAX_RECENT_FILES = 10
MAX_COUNT_IN_BARS = 4
MAX_DELAY_MS = 1000
MAX_INPUT_CHANNEL = 256


@dataclass(frozen=True, slots=True)
class AudioExport:
    """The last answers in the export dialog. One that it does not offer gives way to its first."""

    stems: bool = False
    suffix: str = ".wav"
    part: str = "all"
    rate: int = 48_000
    bits: int = 16


@dataclass(frozen=True, slots=True)
class Preferences:
    language: Literal["system", "en", "ja"] = "system"
    theme: Literal["system", "dark", "light"] = "system"
    output_device: str = ""
    """A device's name; empty for the system's default."""
    input_device: str = ""
    input_channel: int = 0
    """From 1; with 0 the system makes the mono."""
    audition: bool = True
    hear_drags: bool = True
    follow_playhead: bool = True
    recent_files: tuple[str, ...] = ()
    last_folder: str = ""
    last_units: str = ""
    """The inventory that "use my recordings" starts with."""
    window_geometry: str = ""
    """Qt's own record, in Base64."""
    audio_export: AudioExport = AudioExport()
    count_in_bars: int = 1
    recording_delay_ms: float = 0.0
    """The round trip from the speakers to the microphone, beyond what the devices report."""
    voice_while_recording: bool = False
    midi_input: str = ""
    """A port's name; empty for the first keyboard."""

    def __post_init__(self) -> None:
        if "\0" in "".join((*self.recent_files, self.last_folder, self.last_units)):
            raise FormatError("holds a path that is not valid", "bad-path")
        if not 0 <= self.count_in_bars <= MAX_COUNT_IN_BARS:
            raise FormatError("holds a count-in that is out of range", "bad-count-in")
        if not abs(self.recording_delay_ms) <= MAX_DELAY_MS:
            raise FormatError("holds a delay that is out of range", "bad-delay")
        if not 0 <= self.input_channel <= MAX_INPUT_CHANNEL:
            raise FormatError("holds an input channel that is out of range", "bad-channel")


_OMITTED = {
    "language": "system", "theme": "system", "output_device": "", "input_device": "",
    "audition": True, "follow_playhead": True, "recent_files": [], "last_folder": "",
    "last_units": "", "window_geometry": "",
    "audio_export": {"stems": False, "suffix": ".wav", "part": "all", "rate": 48_000, "bits": 16},
    "count_in_bars": 1, "recording_delay_ms": 0, "voice_while_recording": False, "midi_input": "",
    "input_channel": 0, "hear_drags": True,
}  # fmt: skip
FORMAT = StoredFormat(Message("settings"), Preferences, {Preferences: _OMITTED})


class Settings(QObject):
    """Loading never fails: the defaults stand in for a file that cannot be read."""

    changed = Signal()
    save_problem = Signal(object)
    """After each attempt to save; empty if it worked."""

    def __init__(self) -> None:
        super().__init__()
        self.path = data_folder() / "settings.json"
        self.values = Preferences()
        self._saved = True
        self.problem: str | None = None
        """Why the file was not used. It is then kept beside the new one, as settings.old."""
        if os.path.exists(self.path):
            self._load()

    def update(self, **changes: Any) -> None:
        values = replace(self.values, **changes)
        if values != self.values:
            self.values = values
            self._save(replace(self._stored(), **changes))
            self.changed.emit()

    def remember_file(self, path: Path) -> None:
        path = path.absolute()
        known = dict.fromkeys((*self._stored().recent_files, *self.values.recent_files))
        others = (name for name in known if name != str(path))
        recent = (str(path), *others)[:MAX_RECENT_FILES]
        self.update(recent_files=recent, last_folder=str(path.parent))

    def _read(self) -> Preferences:
        with naming(self.path):
            data = read_bounded(self.path, MEGABYTE)
            return from_json(FORMAT, decode_text(data, marked_encoding(data) or "utf-8"))

    def _stored(self) -> Preferences:
        """What the file holds, which another editor may have changed since it was loaded."""
        if self._saved:
            with contextlib.suppress(SaezuriError):
                return self._read()
        return self.values

    def _load(self) -> None:
        try:
            self.values = self._read()
        except SaezuriError as error:
            self.problem = str(error)
            with contextlib.suppress(OSError):
                self.path.replace(self.path.with_suffix(".old"))

    def _save(self, values: Preferences) -> None:
        try:
            make_folder(self.path.parent)
            write_bytes(self.path, to_json(FORMAT, values).encode())
        except SaezuriError as error:
            self._saved = False
            self.save_problem.emit(str(error))
        else:
            self._saved = True
            self.save_problem.emit("")

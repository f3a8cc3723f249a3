"""A voice studio session: a folder of takes that can be reopened and added to."""

import secrets
import shutil
import time
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path

from engine.adapt.methods import AUTO_BASE, DEFAULT_METHOD, METHODS
from engine.adapt.prompts import Prompt
from engine.constants import Floats
from engine.corpus.folder import CorpusItem, read_corpus
from engine.errors import FormatError, SaezuriError
from engine.messages import Message
from engine.progress import Warn, no_warning
from engine.storage.audio_files import read_audio, write_audio
from engine.storage.codec import Omitted
from engine.storage.extensions import (
    MONO_LABELS,
    PROJECT,
    READABLE_AUDIO,
    SCORE_EXTENSIONS,
    extension,
    stem,
)
from engine.storage.files import data_folder, make_folder, write_bytes
from engine.storage.json_files import from_json, to_json
from engine.storage.project_file import save_project
from engine.storage.reading import naming
from engine.storage.text_files import read_text
from engine.storage.versions import StoredFormat
from engine.studio.history import History, cannot_delete
from engine.studio.shelves import copy_file
from engine.studio.tunes import Tune

_SETTINGS_FILE = "session.json"
_COMPANION_EXTENSIONS = (".txt", MONO_LABELS, *SCORE_EXTENSIONS)


@dataclass(frozen=True)
class _Settings:
    base: str
    name: str = ""
    strength: float = 1.0
    method: str = DEFAULT_METHOD

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise FormatError("its method is unknown", "no-method")
        if not 0 <= self.strength <= 1:
            raise FormatError("the strength is not between 0 and 1", "bad-strength")


_OMITTED: Omitted = {_Settings: {"name": "", "strength": 1, "method": "smaplr"}}
_FORMAT = StoredFormat(Message("studio"), _Settings, _OMITTED)


@dataclass(frozen=True)
class Session:
    folder: Path
    base: str
    """The voice that is adapted: a name, a path or `AUTO_BASE`."""
    name: str = ""
    strength: float = 1.0
    method: str = DEFAULT_METHOD
    """A key of `METHODS`."""

    @property
    def corpus(self) -> Path:
        """The takes, laid out as any corpus is."""
        return self.folder / "takes"

    @property
    def history(self) -> History:
        return History(self.folder, self.corpus)

    def save(self) -> None:
        text = to_json(_FORMAT, _Settings(self.base, self.name, self.strength, self.method))
        write_bytes(make_folder(self.folder) / _SETTINGS_FILE, text.encode())

    def takes(self) -> tuple[CorpusItem, ...]:
        has_audio = any(extension(path) in READABLE_AUDIO for path in self._files())
        return read_corpus(self.corpus) if has_audio else ()

    def record(self, prompt: Prompt, samples: Floats) -> str:
        """Saves 48 kHz samples as the prompt's take, or as a retake that awaits its verdict."""
        with self._adding(prompt.name) as folder:
            _write_prompt(prompt, folder)
            write_audio(folder / f"{prompt.name}.wav", samples)
        return prompt.name

    def add_file(self, path: Path, prompt: Prompt | None = None) -> str:
        """Copies a recording in: as the prompt's take, or else with what lies beside it.

        A tune gives way to a score or words that lie beside it.
        """
        if extension(path) not in READABLE_AUDIO:
            raise SaezuriError("{path}: not an audio or video file", "not-audio", path=path)
        read_audio(path)  # a damaged file must not replace a good take
        name = prompt.name if prompt else self._free_name(stem(path))
        beside = _companions(path) if prompt is None or isinstance(prompt, Tune) else []
        with self._adding(name) as folder:
            if prompt and not beside:
                _write_prompt(prompt, folder)
            for each in (path, *beside):
                copy_file(each, folder / f"{name}{extension(each)}")
        return name

    def remove(self, name: str) -> None:
        self.history.remove(name)

    def _adding(self, name: str) -> AbstractContextManager[Path]:
        if not (self.folder / _SETTINGS_FILE).exists():
            self.save()
        return self.history.adding(name)

    def _files(self) -> list[Path]:
        return list(self.corpus.glob("[!.]*"))

    def _free_name(self, wanted: str) -> str:
        """Never a prompt's name, and never one that a file system takes for another take's."""
        name = base = "file-" + wanted[:60]
        taken, number = {stem(path).casefold() for path in self._files()}, 1
        while name.casefold() in taken:
            number += 1
            name = f"{base}-{number}"
        return name


def _write_prompt(prompt: Prompt, folder: Path) -> None:
    if isinstance(prompt, Tune):
        save_project(prompt.score(), folder / f"{prompt.name}{PROJECT}")
    else:
        write_bytes(folder / f"{prompt.name}.txt", f"{prompt.text}\n".encode())


def _companions(audio: Path) -> list[Path]:
    """The transcript, score and labels that lie beside a recording."""
    with naming(audio.parent):
        alike = [p for p in audio.parent.iterdir() if stem(p).casefold() == stem(audio).casefold()]
    return [path for path in alike if extension(path) in _COMPANION_EXTENSIONS and path.is_file()]


def _sessions_folder() -> Path:
    return data_folder() / "studio"


def new_session(base: str = AUTO_BASE) -> Session:
    """Nothing is written until it is saved or gets a take."""
    name = f"{time.strftime('%Y%m%d-%H%M%S')}-{secrets.token_hex(2)}"
    return Session(_sessions_folder() / name, base)


def open_session(folder: Path) -> Session:
    path = folder / _SETTINGS_FILE
    with naming(path):
        settings = from_json(_FORMAT, read_text(path))
    return Session(folder, settings.base, settings.name, settings.strength, settings.method)


def list_sessions(warn: Warn = no_warning) -> tuple[Session, ...]:
    """The latest first. One that cannot be read is left out with a warning."""
    sessions = []
    for path in sorted(_sessions_folder().glob(f"*/{_SETTINGS_FILE}"), reverse=True):
        try:
            sessions.append(open_session(path.parent))
        except SaezuriError as error:
            warn(str(error))
    return tuple(sessions)


def delete_session(session: Session) -> None:
    """Deletes its takes for good. A voice that was made from them stays."""
    try:
        shutil.rmtree(session.folder)
    except OSError as error:
        raise cannot_delete(session.folder, error) from error

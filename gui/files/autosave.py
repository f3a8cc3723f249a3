"""A copy of unsaved work, from which it is recovered after a crash.

Each editor holds a lock beside its copy. A copy whose lock can be taken has lost its editor.
"""

import contextlib
import os
import secrets
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from engine.errors import SaezuriError
from engine.project.project import Project
from engine.storage.files import data_folder, make_folder, write_bytes
from engine.storage.project_file import save_project
from gui.document import Document
from gui.transport.relay import Relay

DELAY_MS = 1500


def _folder() -> Path:
    return data_folder() / "autosave"


@dataclass(frozen=True, slots=True)
class Copy:
    path: Path
    lock: QLockFile

    @classmethod
    def at(cls, path: Path) -> "Copy":
        lock = QLockFile(str(path.with_suffix(".lock")))
        lock.setStaleLockTime(0)  # stale only when its process is gone, however old
        return cls(path, lock)

    @property
    def original(self) -> Path | None:
        """The file that the work belongs in; None for an untitled project."""
        try:
            name = os.fsdecode(self.path.with_suffix(".path").read_bytes())
        except OSError:
            return None
        return Path(name) if name and "\0" not in name else None

    @property
    def digest(self) -> str:
        """Of the original as the work's editor knew it; empty if that is not known."""
        try:
            return self.path.with_suffix(".digest").read_text("ascii", "replace")
        except OSError:
            return ""

    def write(self, project: Project, original: Path | None, digest: str = "") -> None:
        make_folder(self.path.parent)
        if not self.lock.isLocked():
            self.lock.tryLock(0)
        write_bytes(self.path.with_suffix(".path"), os.fsencode(original or ""))
        save_project(project, self.path)
        write_bytes(self.path.with_suffix(".digest"), digest.encode())

    def discard(self) -> None:
        for path in (self.path, *map(self.path.with_suffix, (".path", ".digest"))):
            with contextlib.suppress(OSError):
                path.unlink()
        self.lock.unlock()


def claim_abandoned() -> list[Copy]:
    """The copies of editors that are gone, latest first, each locked for the caller."""
    found = []
    for path in _folder().glob("[!.]*.saezuri"):
        copy = Copy.at(path)
        with contextlib.suppress(OSError):
            if copy.lock.tryLock(0):
                found.append((path.stat().st_mtime, copy))
    return [copy for _, copy in sorted(found, key=lambda pair: -pair[0])]


class Autosave(QObject):
    problem = Signal(object)
    """Why the work has no copy; empty once it has one, or needs none.

    An object, since Qt would make a plain string of a `Message`.
    """

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.copy = Copy.at(_folder() / f"{secrets.token_hex(8)}.saezuri")
        self._written: tuple[Project, Path | None] | None = None
        self._writer = ThreadPoolExecutor(1)
        self._report = Relay(self).to(self.problem.emit)
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self.save_now)
        document.status_changed.connect(self._schedule)

    def save_now(self) -> Future[bool]:
        """The result says whether the copy was written."""
        self._timer.stop()
        self._written = self._document.project, self._document.path
        return self._writer.submit(self._write, *self._written, self._document.digest)

    def close(self) -> None:
        """At an orderly exit: the user has saved the work, or chosen to drop it."""
        self._document.status_changed.disconnect(self._schedule)
        self._timer.stop()
        self._writer.submit(self.copy.discard)
        self._writer.shutdown()

    def _schedule(self) -> None:
        document = self._document
        if not document.modified:
            self._timer.stop()
            if self._written:
                self._written = None
                self._writer.submit(self.copy.discard)
                self._writer.submit(self._report, "")  # after any write under way
        # A running timer is left to run, or steady editing would never be saved.
        elif not self._timer.isActive() and self._written != (document.project, document.path):
            self._timer.start()

    def _write(self, project: Project, original: Path | None, digest: str) -> bool:
        try:
            self.copy.write(project, original, digest)
        except SaezuriError as error:
            self._report(str(error))
            return False
        self._report("")
        return True

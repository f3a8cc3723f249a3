"""Every change to a session's corpus, and undoing it. It is all on disk, so it outlives a crash."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from engine.corpus.verdict import TakeReport
from engine.errors import SaezuriError
from engine.messages import system_cause
from engine.storage.extensions import stem
from engine.storage.files import make_folder
from engine.studio.shelves import Shelf, Version, copy_file

UNDO_LIMIT = 100


@dataclass(frozen=True, slots=True)
class Ruling:
    retake: Version
    report: TakeReport
    replaces: bool
    """False when it is refused and the take in its place is not."""


def cannot_delete(path: Path, error: OSError) -> SaezuriError:
    return SaezuriError(
        "{path}: cannot delete: {cause}", "cannot-delete", path=path, cause=system_cause(error)
    )


class History:
    def __init__(self, folder: Path, corpus: Path) -> None:
        self._corpus = corpus
        self.retakes = Shelf(folder / "retakes")
        """These wait for their verdicts."""
        self._withdrawn = Shelf(folder / "withdrawn")
        """Retakes that were undone while they waited."""
        self._done, self._undone = Shelf(folder / "undo"), Shelf(folder / "redo")

    @property
    def can_undo(self) -> bool:
        return bool(self.retakes.versions() or self._done.versions())

    @property
    def can_redo(self) -> bool:
        return bool(self._undone.versions() or self._withdrawn.versions())

    @contextmanager
    def adding(self, name: str) -> Iterator[Path]:
        """Yields the folder for a take's files. If it would replace another, it has to wait."""
        with self.retakes.adding(name) as folder:
            yield folder
        self._forget_undone()
        if not self._files(name):
            self._apply(Version(folder, name), self._done)

    def settle(self, ruling: Ruling) -> None:
        if ruling.retake not in self.retakes.versions():
            return
        if ruling.replaces:
            self._undone.clear()
            self._apply(ruling.retake, self._done)
        else:
            ruling.retake.discard()

    def remove(self, name: str) -> None:
        self._put(name, (), self._done)
        self._forget_undone()

    def undo(self) -> str | None:
        """Gives the name of the take concerned, if there was anything to undo."""
        return self._move_last(self.retakes, self._withdrawn) or self._step(
            self._done, self._undone
        )

    def redo(self) -> str | None:
        return self._step(self._undone, self._done) or self._move_last(
            self._withdrawn, self.retakes
        )

    def _forget_undone(self) -> None:
        self._undone.clear()
        self._withdrawn.clear()

    def _move_last(self, source: Shelf, target: Shelf) -> str | None:
        if not (versions := source.versions()):
            return None
        target.add(versions[-1].name, versions[-1].files())
        versions[-1].discard()
        return versions[-1].name

    def _step(self, source: Shelf, target: Shelf) -> str | None:
        if not (versions := source.versions()):
            return None
        self._apply(versions[-1], target)
        return versions[-1].name

    def _apply(self, version: Version, shelf: Shelf) -> None:
        self._put(version.name, version.files(), shelf)
        version.discard()

    def _put(self, name: str, files: Sequence[Path], shelf: Shelf) -> None:
        """What the files replace is safe on the shelf before the corpus is touched."""
        earlier = self._files(name)
        shelf.add(name, earlier)
        kept = [copy_file(path, make_folder(self._corpus) / path.name) for path in files]
        for path in set(earlier) - set(kept):
            try:
                path.unlink()
            except OSError as error:
                raise cannot_delete(path, error) from error
        for version in shelf.versions()[:-UNDO_LIMIT]:
            version.discard()

    def _files(self, name: str) -> list[Path]:
        return [path for path in self._corpus.glob("[!.]*") if stem(path) == name]

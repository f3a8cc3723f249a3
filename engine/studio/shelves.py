"""Versions of takes that are kept outside a session's corpus."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from engine.storage.files import atomic_path, make_folder, write_bytes
from engine.storage.reading import naming

_NAME_FILE = ".name"


def copy_file(source: Path, target: Path) -> Path:
    with atomic_path(target) as scratch:
        shutil.copyfile(source, scratch)
    return target


@dataclass(frozen=True, slots=True)
class Version:
    """A folder with the files of one take. With none, it stands for there being no such take."""

    folder: Path
    name: str

    def files(self) -> list[Path]:
        return sorted(self.folder.glob("[!.]*"))

    def discard(self) -> None:
        with naming(self.folder):
            (self.folder / _NAME_FILE).unlink(missing_ok=True)
        shutil.rmtree(self.folder, ignore_errors=True)


@dataclass(frozen=True, slots=True)
class Shelf:
    """Numbered versions. Each is named last and unnamed first, so a crash leaves no half of one."""

    folder: Path

    def versions(self) -> list[Version]:
        """The oldest first."""
        with naming(self.folder):
            return [
                Version(path.parent, path.read_bytes().decode(errors="surrogateescape"))
                for path in sorted(self.folder.glob(f"*/{_NAME_FILE}"))
            ]

    @contextmanager
    def adding(self, name: str) -> Iterator[Path]:
        """Yields the folder to fill."""
        numbers = (int(path.name) for path in self.folder.glob("*") if path.name.isdecimal())
        folder = make_folder(self.folder / f"{max(numbers, default=0) + 1:06}")
        yield folder
        write_bytes(folder / _NAME_FILE, name.encode(errors="surrogateescape"))

    def add(self, name: str, files: Iterable[Path]) -> None:
        with self.adding(name) as folder:
            for path in files:
                copy_file(path, folder / path.name)

    def clear(self) -> None:
        for version in self.versions():
            version.discard()

"""The .units file. Its fields are those of `Inventory`."""

from functools import lru_cache
from pathlib import Path

from engine.storage.archive import read_archive, save_archive
from engine.storage.reading import naming
from engine.voices.units.inventory import Inventory

VERSION = 1


def save_units(inventory: Inventory, path: Path) -> None:
    save_archive(inventory, path, "units", VERSION)


def read_units(path: Path) -> Inventory:
    """The last few files stay in memory until they change on disk."""
    with naming(path):
        status = path.stat()
    return _read(path, (status.st_ino, status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=3)
def _read(path: Path, stamp: tuple[int, ...]) -> Inventory:
    return read_archive(Inventory, path, "units", VERSION)

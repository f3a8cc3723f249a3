"""The .units file. Its fields are those of `Inventory`."""

from functools import lru_cache
from pathlib import Path

from engine.messages import Message
from engine.storage.array_files import read_archive, save_archive, untagged
from engine.storage.reading import naming
from engine.storage.versions import StoredFormat
from engine.voices.units.inventory import Inventory

_FORMAT = StoredFormat(Message("units"), Inventory, migrations=(untagged,))


def save_units(inventory: Inventory, path: Path) -> None:
    save_archive(_FORMAT, inventory, path)


def read_units(path: Path) -> Inventory:
    """The last few files stay in memory until they change on disk."""
    with naming(path):
        status = path.stat()
    return _read(path, (status.st_ino, status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=3)
def _read(path: Path, stamp: tuple[int, ...]) -> Inventory:
    return read_archive(_FORMAT, path)

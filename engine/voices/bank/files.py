"""The files of a bank, in a folder or a zip, found by the names that its texts give them."""

import contextlib
import os
import posixpath
import unicodedata
from collections.abc import Callable, Iterator
from functools import cached_property
from pathlib import Path

from engine.errors import FormatError, SaezuriError
from engine.messages import Message
from engine.storage.reading import check_count, excerpt, naming, read_bounded, require_file
from engine.storage.text_files import decode_leniently
from engine.storage.zip_files import Zip, open_zip
from engine.voices.bank.limits import MAX_BANK_BYTES, MAX_BANK_FILES, MAX_DEPTH, MAX_TEXT_BYTES

ARCHIVE_SUFFIXES = (".zip", ".uar")
_MISREADINGS = ("cp437", "cp850", "gbk", "cp1252", "cp949", "mac_roman", "utf-8")
"""What unzipping on a system that is not Japanese takes Shift-JIS names for."""


def _key(name: str) -> str:
    return unicodedata.normalize("NFC", posixpath.normpath(name.replace("\\", "/"))).casefold()


def _repairs(name: str) -> Iterator[str]:
    folder, own = posixpath.split(name)
    for encoding in () if own.isascii() else _MISREADINGS:
        with contextlib.suppress(UnicodeError):
            yield posixpath.join(folder, own.encode(encoding, "surrogateescape").decode("cp932"))


def _is_hidden(name: str) -> bool:
    return name.startswith(("._", "__MACOSX", ".git"))


class BankFiles:
    """Names have "/" between folders. Nothing outside the bank has one, so none can be read."""

    def __init__(self, path: Path, names: list[str], read: Callable[[str, int], bytes]) -> None:
        self.path, self.read = path, read
        """`read` takes a name and a limit in bytes."""
        self.names = sorted(names, key=lambda name: (name.count("/"), name))
        self.otos = self.called("oto.ini")
        if not self.otos:
            raise FormatError("is not an UTAU bank: it has no oto.ini", "not-a-bank")

    def called(self, own_name: str) -> list[str]:
        """In any folder, the shallowest first."""
        return [name for name in self.names if posixpath.basename(name).lower() == own_name]

    @cached_property
    def root(self) -> str:
        """The folder of the character, which a zip often wraps in others."""
        common = posixpath.commonpath([posixpath.dirname(name) for name in self.otos])
        marks = map(posixpath.dirname, self.called("character.txt") + self.called("character.yaml"))
        return next(
            (each for each in marks if f"{common}/".startswith(f"{each}/".lstrip("/"))), common
        )

    @cached_property
    def _by_key(self) -> dict[str, str]:
        repaired = {_key(each): name for name in self.names for each in _repairs(name)}
        return repaired | {_key(name): name for name in self.names}

    def find(self, folder: str, name: str) -> str | None:
        """In any letter case, composed or not, and even if unzipping has garbled it."""
        return self._by_key.get(_key(posixpath.join(folder, name)))

    def text(self, name: str | None) -> str:
        """Empty if it is absent or cannot be read: a bank sings without its side files."""
        try:
            return decode_leniently(self.read(name, MAX_TEXT_BYTES)) if name else ""
        except (FormatError, OSError):
            return ""


def _folder_names(folder: Path) -> list[str]:
    names: list[str] = []
    for parent, folders, files in os.walk(folder):
        parts = Path(parent).relative_to(folder).parts
        folders[:] = [each for each in folders if len(parts) < MAX_DEPTH and not _is_hidden(each)]
        names += ["/".join((*parts, each)) for each in files if not _is_hidden(each)]
        check_count(len(names), MAX_BANK_FILES, Message("files"))
    return names


def _zipped(path: Path, archive: Zip) -> BankFiles:
    check_count(len(archive.sizes), MAX_BANK_FILES, Message("zipped files"))
    archive.check_size(archive.sizes, MAX_BANK_BYTES)
    members = archive.by_real_name()
    for name in members:
        if ".." in name.split("/") or name.startswith("/") or name[1:3] == ":/":
            raise FormatError(
                "holds {name}, which points outside the zip", "zip-escapes", name=excerpt(name)
            )

    def read(name: str, limit_bytes: int) -> bytes:
        archive.check_size([members[name]], limit_bytes)
        return archive.read(members[name])

    names = [n for n in members if not n.endswith("/") and not any(map(_is_hidden, n.split("/")))]
    return BankFiles(path, names, read)


@contextlib.contextmanager
def open_bank(path: Path) -> Iterator[BankFiles]:
    """A `FormatError` raised meanwhile comes out with the bank's name."""
    with naming(path):
        if path.is_dir():
            yield BankFiles(path, _folder_names(path), lambda n, most: read_bounded(path / n, most))
        else:
            require_file(path)
            with open_zip(path) as archive:
                yield _zipped(path, archive)


def is_bank(path: Path) -> bool:
    """True for a damaged or refused archive too, so that adding it says what is wrong."""
    path = Path(path)
    if not path.is_dir() and path.suffix.lower() not in ARCHIVE_SUFFIXES:
        return False
    try:
        with open_bank(path):
            return True
    except SaezuriError as error:
        return path.is_file() and error.code != "not-a-bank"

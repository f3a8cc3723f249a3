"""Zip files, unpacked in memory and within a limit."""

import contextlib
import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from engine.errors import FormatError
from engine.messages import Message
from engine.storage.limits import MAX_FILE_BYTES, MEGABYTE
from engine.storage.reading import check_count

_MAX_MEMBERS = 10_000
_UTF8_FLAG = 0x800
_NAME_ENCODINGS = ("utf-8", "cp932", "gb18030")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError, OverflowError)


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


@contextlib.contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise FormatError("is a damaged or encrypted zip file", "bad-zip") from error


def _sense(names: str) -> int:
    return len(re.findall("[ぁ-ヿ]", names)) - 3 * names.count("\ufffd")


class Zip:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._members = {each.filename.replace("\\", "/"): each for each in archive.infolist()}
        self.sizes = {name: each.file_size for name, each in self._members.items()}
        """Unpacked, by name, with "/" between folders."""

    def by_real_name(self) -> dict[str, str]:
        """The names that `read` takes, under what they were before they were zipped.

        A name that is not marked as UTF-8 is in the code page of whoever zipped it.
        """
        raw = {
            name: each.orig_filename.encode("cp437")
            for name, each in self._members.items()
            if not each.flag_bits & _UTF8_FLAG
            and each.filename.replace("\\", "/") == each.orig_filename.replace("\\", "/")
        }
        together = b"\n".join(raw.values())
        encoding = max(_NAME_ENCODINGS, key=lambda each: _sense(together.decode(each, "replace")))
        return {
            raw[name].decode(encoding, "replace").replace("\\", "/") if name in raw else name: name
            for name in self._members
        }

    def check_size(self, names: Iterable[str], limit_bytes: int) -> None:
        if sum(self.sizes[name] for name in names) > limit_bytes:
            raise FormatError(
                "unpacks to more than the limit of {mb} MB", "zip-bomb", mb=limit_bytes // MEGABYTE
            )

    def read(self, name: str) -> bytes:
        """No more than the declared size, which is what `check_size` goes by."""
        member = self._members[name]
        # Only with these two does zipfile bound what it unpacks in one step.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise FormatError("is compressed by a method other than Deflate", "zip-method")
        with _refusing_damage(), self._archive.open(member) as file:
            return file.read(member.file_size)


@contextlib.contextmanager
def open_zip(source: Path | io.BytesIO) -> Iterator[Zip]:
    with _refusing_damage():
        archive = zipfile.ZipFile(source)
    with archive:
        yield Zip(archive)


def unzip(data: bytes) -> dict[str, bytes]:
    """A zipped score's members. Embedded audio is left packed."""
    check_count(data.count(b"PK\x01\x02"), _MAX_MEMBERS, Message("zipped files"))
    with open_zip(io.BytesIO(data)) as archive:
        names = [name for name in archive.sizes if not name.lower().endswith(".wav")]
        archive.check_size(names, MAX_FILE_BYTES)
        return {name: archive.read(name) for name in names}


def zip_bytes(members: dict[str, bytes], level: int | None = None) -> bytes:
    """The same members give the same bytes. `mimetype` stays readable, as containers require."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            method = zipfile.ZIP_STORED if name == "mimetype" else zipfile.ZIP_DEFLATED
            archive.writestr(zipfile.ZipInfo(name), content, method, level)
    return buffer.getvalue()

"""Zipped scores, unpacked in memory and within a limit."""

import io
import zipfile
import zlib

from engine.errors import FormatError
from engine.storage.limits import MAX_FILE_BYTES, MEGABYTE
from engine.storage.reading import check_count

_MAX_MEMBERS = 10_000
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError, OverflowError)


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    # Only with these two does zipfile bound what it unpacks in one step.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise FormatError("is compressed by a method that scores do not use")
    with archive.open(member) as file:
        return file.read(member.file_size)


def unzip(data: bytes) -> dict[str, bytes]:
    """The members by name, with "/" between folders. Embedded audio is left packed."""
    check_count(data.count(b"PK\x01\x02"), _MAX_MEMBERS, "zipped files")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [m for m in archive.infolist() if not m.filename.lower().endswith(".wav")]
            if sum(member.file_size for member in members) > MAX_FILE_BYTES:
                limit = MAX_FILE_BYTES // MEGABYTE
                raise FormatError(f"unpacks to more than the limit of {limit} MB")
            return {m.filename.replace("\\", "/"): _read(archive, m) for m in members}
    except FormatError:
        raise
    except _DAMAGE as error:
        raise FormatError("is a damaged or encrypted zip file") from error


def zip_bytes(members: dict[str, bytes]) -> bytes:
    """The same members give the same bytes. `mimetype` stays readable, as containers require."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            method = zipfile.ZIP_STORED if name == "mimetype" else zipfile.ZIP_DEFLATED
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return buffer.getvalue()

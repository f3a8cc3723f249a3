"""Atomic writes, and the folders in which Saezuri keeps a user's things."""

import contextlib
import os
import secrets
import shutil
import time
from collections.abc import Iterator
from pathlib import Path

import platformdirs

from engine.errors import SaezuriError
from engine.messages import Message, system_cause
from engine.storage.windows_names import FORBIDDEN, is_device_name

Stamp = tuple[str, int, int]

ON_WINDOWS = os.name == "nt"
_RETRY_WAITS_S = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8)


def check_name(path: Path) -> None:
    """Raises for a path that this system would take for a device or a stream, or would refuse."""
    rooted = path.anchor.isascii() or path.is_absolute()  # pathlib takes 歌: for a drive
    names = path.parts[1:] if path.anchor and rooted else path.parts
    for name in names if ON_WINDOWS else ():
        if is_device_name(name):
            raise SaezuriError(
                "{path}: Windows keeps the name {name} for a device; choose another",
                "reserved-name",
                path=path,
                name=name.partition(".")[0],
            )
        if found := FORBIDDEN.search(name):
            raise SaezuriError(
                "{path}: Windows does not allow {character} in a name",
                "forbidden-character",
                path=path,
                character=repr(found[0]),
            )


def _replace(scratch: Path, target: Path) -> None:
    """Windows cannot replace an open file. A virus scanner soon lets go; a player does not."""
    for wait_s in (*_RETRY_WAITS_S, 0.0):
        try:
            os.replace(scratch, target)
            return
        except PermissionError:
            if not ON_WINDOWS:
                raise
            time.sleep(wait_s)
    raise OSError(
        Message("another program may have it open; close it there, or use another name", "in-use")
    )


@contextlib.contextmanager
def atomic_path(path: Path) -> Iterator[Path]:
    """Yields a scratch path that replaces `path` only if the block ends without an error."""
    check_name(path)
    target = Path(os.path.realpath(path))  # through a link, so that the link survives
    scratch = target.parent / f".{secrets.token_hex(6)}.part{target.suffix}"
    try:
        if target.exists() and not target.is_file():
            raise OSError(Message("it is a folder or a device, not a file"))
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            if not os.access(target, os.W_OK):
                raise OSError(Message("the file is read-only"))
            shutil.copymode(target, scratch)
        _replace(scratch, target)
    except OSError as error:
        raise SaezuriError(
            "{path}: cannot write: {cause}", "cannot-write", path=path, cause=system_cause(error)
        ) from error
    finally:
        with contextlib.suppress(OSError):
            scratch.unlink()


def write_bytes(path: Path, data: bytes) -> None:
    with atomic_path(path) as scratch:
        scratch.write_bytes(data)


def make_folder(path: Path) -> Path:
    check_name(path)
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SaezuriError(
            "{path}: cannot make the folder: {cause}",
            "cannot-make-folder",
            path=path,
            cause=system_cause(error),
        ) from error
    return path


def data_folder() -> Path:
    """Voices, takes, the dictionary, settings and autosaves. `SAEZURI_HOME` moves it."""
    home = os.environ.get("SAEZURI_HOME")
    return Path(home) if home else platformdirs.user_data_path("saezuri", appauthor=False)


def cache_folder() -> Path:
    """What can be computed again. `SAEZURI_CACHE` moves it."""
    cache = os.environ.get("SAEZURI_CACHE")
    return Path(cache) if cache else platformdirs.user_cache_path("saezuri", appauthor=False)


def file_stamp(path: Path) -> Stamp | None:
    """Changes when the file does. None if there is no such file."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return os.path.abspath(path), status.st_mtime_ns, status.st_size

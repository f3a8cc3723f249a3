"""What every reader shares: bounded input, and errors that name the file."""

import contextlib
import math
import stat
from collections.abc import Iterator
from pathlib import Path

from engine.errors import FormatError, SaezuriError
from engine.messages import Message, about, system_cause
from engine.storage.limits import MAX_FILE_BYTES, MEGABYTE


@contextlib.contextmanager
def naming(source: Path | str) -> Iterator[None]:
    """Turns a `FormatError` or a failed read into one line for the user."""
    try:
        yield
    except FormatError as error:
        raise SaezuriError(about(source, error)) from error
    except OSError as error:
        cause = Message("cannot read: {cause}", "cannot-read", cause=system_cause(error))
        raise SaezuriError(about(source, cause)) from error


def require_file(path: Path) -> None:
    """Refuses folders, and the pipes and devices on which a read would never end."""
    status = path.stat()
    if stat.S_ISDIR(status.st_mode):
        raise FormatError("is a folder", "is-a-folder")
    if not stat.S_ISREG(status.st_mode):
        raise FormatError("is not a plain file", "not-a-plain-file")


def read_bounded(path: Path, limit_bytes: int = MAX_FILE_BYTES) -> bytes:
    require_file(path)
    with path.open("rb") as file:
        data = file.read(limit_bytes + 1)
    if len(data) > limit_bytes:
        raise FormatError(
            "is larger than the limit of {mb} MB", "too-large", mb=limit_bytes // MEGABYTE
        )
    return data


def check_count(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise FormatError(
            "has more than the limit of {limit:,} {things}", "too-many", limit=limit, things=things
        )


def excerpt(value: object) -> str:
    """Enough of a value from a file to find it by."""
    text = "".join(c if c.isprintable() else "?" for c in str(value)[:41])
    return f"“{text[:40]}…”" if len(text) > 40 else f"“{text}”"


def parse_number(text: str, what: str) -> float:
    """A finite number, with a decimal point or a decimal comma."""
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        number = math.nan
    if not abs(number) < 1e15:
        raise FormatError(
            "{what} is {text}, which is not a usable number",
            "bad-number",
            what=what,
            text=excerpt(text),
        )
    return number

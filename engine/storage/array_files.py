"""Stored data as a zip of JSON and NumPy arrays: voices and unit inventories. No pickle."""

import contextlib
import io
import tokenize
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.errors import FormatError
from engine.messages import Message
from engine.storage.files import write_bytes
from engine.storage.json_files import one_line, parse_json
from engine.storage.limits import MAX_INDEX_BYTES, MAX_UNPACKED_BYTES
from engine.storage.reading import check_count, excerpt, naming, require_file
from engine.storage.versions import Plain, StoredFormat
from engine.storage.zip_files import Zip, open_zip, zip_bytes

T = TypeVar("T")
_INDEX = "index.json"
_KINDS = {Floats: "f", Ints: "iu", Bools: "b"}
_BAD_HEADER = (
    ArithmeticError,
    LookupError,
    SyntaxError,
    TypeError,
    ValueError,
    tokenize.TokenError,
)


class _Members:
    """The arrays of one file, as they are put into it or taken from it."""

    def __init__(self, archive: Zip | None = None) -> None:
        self.written: dict[str, bytes] = {}
        self._archive = archive
        self._unread = set(archive.sizes if archive else ())

    def put(self, array: np.ndarray) -> str:
        name, data = f"{len(self.written)}.npy", io.BytesIO()
        np.save(data, np.ascontiguousarray(array), allow_pickle=False)
        self.written[name] = data.getvalue()
        return name

    def take(self, name: str, hint: Any) -> np.ndarray:
        if self._archive is None or name not in self._unread:
            raise FormatError("lacks the array {name}", "missing-array", name=excerpt(name))
        self._unread.remove(name)  # an array named twice would evade the size limit
        array = _parse_array(self._archive.read(name), _KINDS[hint])
        if array is None or (array.dtype.kind == "f" and not np.isfinite(array).all()):
            raise FormatError(
                "{name} is cut short or holds the wrong kind of number",
                "bad-array",
                name=excerpt(name),
            )
        return array


def _parse_array(data: bytes, kinds: str) -> np.ndarray | None:
    header = io.BytesIO(data)
    # NumPy warns of how it parsed an odd header.
    with contextlib.suppress(*_BAD_HEADER), warnings.catch_warnings(action="ignore"):
        np.lib.format.read_magic(header)
        shape, _, dtype = np.lib.format.read_array_header_1_0(header)
        if dtype.kind in kinds:
            return np.frombuffer(data, dtype, offset=header.tell()).reshape(shape)
    return None


def save_archive(stored: StoredFormat[T], content: T, path: Path, packed: bool = True) -> None:
    """The same content gives the same bytes."""
    members = _Members()
    index = stored.header | {"content": stored.codec.encode(content, members)}
    files = members.written | {_INDEX: one_line(index).encode()}
    with naming(path):
        check_count(sum(map(len, files.values())), MAX_UNPACKED_BYTES, Message("bytes"))
    # The fastest level: higher ones take six times as long to save 5%.
    write_bytes(path, zip_bytes(files, level=int(packed)))


@contextlib.contextmanager
def _opened(stored: StoredFormat[T], path: Path) -> Iterator[tuple[Any, Zip]]:
    with naming(path):
        require_file(path)
        with open_zip(path) as archive:
            archive.check_size(archive.sizes, MAX_UNPACKED_BYTES)
            index = None
            if _INDEX in archive.sizes:
                archive.check_size([_INDEX], MAX_INDEX_BYTES)
                index = parse_json(archive.read(_INDEX).decode(errors="replace"))
            version = stored.check_header(index)
            try:
                yield stored.migrated((index or {}).get("content"), version), archive
            except FormatError as error:
                raise FormatError("is damaged: {cause}", "damaged", cause=error) from error


def read_archive(stored: StoredFormat[T], path: Path) -> T:
    with _opened(stored, path) as (content, archive):
        return stored.codec.decode(stored.content, content, _Members(archive))


def read_summary(
    stored: StoredFormat[Any], path: Path, summary: type[T], pick: Callable[[Plain], Plain]
) -> T:
    """What `pick` makes of the file's JSON, as a `summary`. No array is read."""
    with _opened(stored, path) as (content, _):
        try:
            picked = pick(content)
        except (AttributeError, LookupError, TypeError) as error:
            raise FormatError("its index is incomplete", "bad-index") from error
        return stored.codec.decode(summary, picked)


def untagged(content: Plain) -> Plain:
    """Version 1 named every record's class as "$type". Only a member of a union needs that."""

    def strip(value: Any) -> Any:
        if type(value) is dict:
            return {name: strip(item) for name, item in value.items() if name != "$type"}
        return list(map(strip, value)) if type(value) is list else value

    return strip(content)

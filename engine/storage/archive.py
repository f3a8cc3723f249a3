"""A tree of frozen dataclasses as a zip of JSON and NumPy arrays.

Reading is driven by the annotations of the class that the caller expects, so a file chooses
neither what is built nor what is run. Nothing is unpacked to disk and no pickle is loaded.
"""

import dataclasses
import io
import json
import math
import tokenize
import types
import warnings
import zipfile
import zlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.errors import SaezuriError
from engine.storage.files import atomic_path

MAX_UNPACKED_BYTES = 300 * 2**20
MAX_INDEX_BYTES = 8 * 2**20
_INDEX = "index.json"
_ARRAY_KINDS = {Floats: "f", Ints: "iu", Bools: "b"}
_DAMAGE = (
    ArithmeticError, EOFError, LookupError, RuntimeError, SyntaxError, TypeError, ValueError,
    tokenize.TokenError, zipfile.BadZipFile, zlib.error,
)  # fmt: skip

T = TypeVar("T")


def save_archive(content: object, path: Path, kind: str, version: int) -> None:
    """The same content gives the same bytes."""
    members: dict[str, bytes] = {}
    index = {"format": f"saezuri-{kind}", "version": version, "content": _encode(content, members)}
    members[_INDEX] = json.dumps(index, ensure_ascii=False, separators=(",", ":")).encode(
        errors="replace"
    )
    if sum(map(len, members.values())) > MAX_UNPACKED_BYTES:
        raise SaezuriError(f"{path}: past the limit of {MAX_UNPACKED_BYTES >> 20} MB unpacked")
    with atomic_path(path) as scratch, zipfile.ZipFile(scratch, "w") as archive:
        for name, data in members.items():
            # The fastest level: higher ones take six times as long to save 5%.
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, compresslevel=1)


def read_archive(cls: type[T], path: Path, kind: str, version: int) -> T:
    """Fields of the file that `cls` lacks are not read, so a smaller class gives a summary."""
    try:
        with zipfile.ZipFile(path) as archive:
            index = _read_index(archive, path, kind, version)
            return _Decoder(archive).decode(index["content"], cls)
    except OSError as error:
        raise SaezuriError(f"{path}: cannot read: {error.strerror or error}") from error
    except _DAMAGE as error:
        raise SaezuriError(f"{path}: damaged, or not a {kind} file: {str(error)[:120]}") from error


def _read_index(archive: zipfile.ZipFile, path: Path, kind: str, version: int) -> dict[str, Any]:
    members = archive.infolist()
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise ValueError("unknown compression")
    if (
        sum(member.file_size for member in members) > MAX_UNPACKED_BYTES
        or archive.getinfo(_INDEX).file_size > MAX_INDEX_BYTES
    ):
        raise SaezuriError(f"{path}: unpacks to more than a {kind} file may")
    index = json.loads(_read_member(archive, _INDEX))
    if index["format"] != f"saezuri-{kind}":
        raise SaezuriError(f"{path}: not a {kind} file")
    if index["version"] > version:
        raise SaezuriError(f"{path}: made by a newer Saezuri; update Saezuri to open it")
    return index


def _read_member(archive: zipfile.ZipFile, name: str) -> bytes:
    """Reads no more than the declared size, which is what the limit was checked against."""
    with archive.open(name) as member:
        return member.read(archive.getinfo(name).file_size)


def _encode(value: Any, members: dict[str, bytes]) -> Any:
    if dataclasses.is_dataclass(value):
        fields = dataclasses.fields(value)
        encoded = {field.name: _encode(getattr(value, field.name), members) for field in fields}
        return {"$type": type(value).__name__, **encoded}
    if isinstance(value, np.ndarray):
        name, data = f"{len(members)}.npy", io.BytesIO()
        np.save(data, np.ascontiguousarray(value), allow_pickle=False)
        members[name] = data.getvalue()
        return name
    if isinstance(value, Mapping):
        return {key: _encode(item, members) for key, item in value.items()}
    if isinstance(value, tuple):
        return [_encode(item, members) for item in value]
    return value.item() if isinstance(value, np.generic) else value


@cache
def _field_types(cls: type) -> dict[str, Any]:
    hints = get_type_hints(cls)
    return {field.name: hints[field.name] for field in dataclasses.fields(cls) if field.init}


def _expect(value: Any, *kinds: type) -> Any:
    if type(value) not in kinds:
        raise ValueError(f"expected {kinds[0].__name__}, found {type(value).__name__}")
    return value


class _Decoder:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._unread = set(archive.namelist())  # an array named twice would evade the size limit

    def decode(self, value: Any, hint: Any) -> Any:
        if hint in (str, int, bool):
            return _expect(value, hint)
        if hint is float:
            if not math.isfinite(_expect(value, float, int)):
                raise ValueError("a number is not finite")
            return float(value)
        if hint is object:
            return value
        if hint in _ARRAY_KINDS:
            return self._array(_expect(value, str), _ARRAY_KINDS[hint])
        if isinstance(hint, type) and dataclasses.is_dataclass(hint):
            present = _field_types(hint).items()
            _expect(value, dict)
            return hint(**{n: self.decode(value[n], t) for n, t in present if n in value})
        return self._generic(value, get_origin(hint), get_args(hint))

    def _generic(self, value: Any, origin: Any, arguments: tuple[Any, ...]) -> Any:
        if origin is tuple:
            items = _expect(value, list)
            hints = arguments[:1] * len(items) if arguments[-1] is ... else arguments
            return tuple(self.decode(*pair) for pair in zip(items, hints, strict=True))
        if origin in (dict, Mapping):
            return {k: self.decode(v, arguments[1]) for k, v in _expect(value, dict).items()}
        if origin in (Union, types.UnionType):
            if value is None and type(None) in arguments:
                return None
            choices = [choice for choice in arguments if choice is not type(None)]
            if len(choices) > 1:
                choices = [choice for choice in choices if choice.__name__ == value["$type"]]
            return self.decode(value, choices[0])
        if origin is Literal and value in arguments:
            return value
        raise ValueError(f"unexpected value {str(value)[:40]!r}")

    def _array(self, name: str, kinds: str) -> np.ndarray:
        self._unread.remove(name)
        data = _read_member(self._archive, name)
        header = io.BytesIO(data)
        np.lib.format.read_magic(header)
        with warnings.catch_warnings(action="ignore"):  # of how NumPy parsed an odd header
            shape, _, dtype = np.lib.format.read_array_header_1_0(header)
        if dtype.kind not in kinds:
            raise ValueError(f"{name} holds the wrong kind of number")
        array = np.frombuffer(data, dtype, offset=header.tell()).reshape(shape)
        if dtype.kind == "f" and not np.isfinite(array).all():
            raise ValueError(f"{name} is not finite")
        return array

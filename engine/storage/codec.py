"""Frozen dataclasses to and from plain JSON values, checked against their annotations.

Reading is driven by the class that the caller expects, so a file chooses neither what is built nor
what is run. A dataclass in a union of several carries its class name as "type". Pydantic would do
the same, but importing it takes longer than opening a large project.
"""

import dataclasses
import re
import types
import typing
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, Literal, Protocol

from engine.errors import FormatError
from engine.messages import Message, about
from engine.storage.reading import excerpt

Omitted = Mapping[type, Mapping[str, Any]]
"""For each class, the JSON value of each field that a file leaves out."""

SURROGATE = re.compile("[\ud800-\udfff]")
_LARGEST_NUMBER = 1e15
_SCALARS = {
    int: Message("a whole number"),
    float: Message("a number"),
    str: Message("text"),
    bool: Message("true or false"),
}
_LIST, _OBJECT = Message("a list"), Message("an object")


class Arrays(Protocol):
    """Where NumPy arrays are kept; the JSON holds only their names. Whatever is not plain data is
    taken for an array, so that reading a project need not import NumPy."""

    def put(self, array: Any) -> str: ...

    def take(self, name: str, hint: Any) -> Any: ...


_Reader = Callable[[Any, Any], Any]
"""Given a JSON value and the `Arrays`."""


class _Mismatch(Exception):
    """Gathers the path to a bad value on its way out."""

    def __init__(self, complaint: str) -> None:
        self.complaint, self.path = complaint, ""

    def inside(self, step: str) -> "_Mismatch":
        self.path = step + self.path
        return self


def _expected(kind: str, value: object) -> _Mismatch:
    found = {"list": _LIST, "dict": _OBJECT}.get(type(value).__name__) or excerpt(value)
    return _Mismatch(Message("should be {kind}, not {found}", "wrong-type", kind=kind, found=found))


def _scalar_reader(kind: Any) -> _Reader:
    is_number = kind in (int, float)
    accepted = (int, float) if kind is float else (kind,)

    def read(value: Any, _: Any) -> Any:
        if type(value) not in accepted:
            raise _expected(_SCALARS[kind], value)
        if is_number and not abs(value) < _LARGEST_NUMBER:
            raise _expected(Message("a number of ordinary size"), value)
        if kind is str and SURROGATE.search(value):
            raise _expected(Message("valid text"), value)
        return kind(value)

    return read


def _tuple_reader(readers: list[_Reader], any_length: bool) -> _Reader:
    wanted = _LIST if any_length else Message("a list of {count}", count=len(readers))

    def read(value: Any, arrays: Arrays) -> Any:
        if type(value) is not list or not (any_length or len(value) == len(readers)):
            raise _expected(wanted, value)
        items = []
        try:
            for index, item in enumerate(value):
                items.append(readers[0 if any_length else index](item, arrays))
        except _Mismatch as mismatch:
            raise mismatch.inside(f"[{len(items)}]") from None
        return tuple(items)

    return read


def _record_reader(kind: type, readers: dict[str, _Reader], omitted: dict[str, Any]) -> _Reader:
    def read(value: Any, arrays: Arrays) -> Any:
        if type(value) is not dict:
            raise _expected(_OBJECT, value)
        if unknown := value.keys() - readers.keys():
            name = excerpt(min(unknown))
            raise _Mismatch(Message("has the unknown field {name}", "unknown-field", name=name))
        fields = dict(omitted)
        for name, item in value.items():
            try:
                fields[name] = readers[name](item, arrays)
            except _Mismatch as mismatch:
                raise mismatch.inside(f".{name}") from None
        if len(fields) < len(readers):
            name = excerpt(min(readers.keys() - fields.keys()))
            raise _Mismatch(Message("lacks the field {name}", "missing-field", name=name))
        try:
            return kind(**fields)
        except ValueError as error:
            raise _Mismatch(Message("is not valid: {cause}", "invalid", cause=error)) from error

    return read


def _choice(value: Any, choices: tuple[Any, ...]) -> Any:
    if not any(type(value) is type(choice) and value == choice for choice in choices):
        raise _expected(Message("one of {choices}", choices=", ".join(map(str, choices))), value)
    return value


def _union_reader(readers: dict[str, _Reader], optional: bool) -> _Reader:
    first = next(iter(readers.values()))

    def read(value: Any, arrays: Arrays) -> Any:
        if value is None and optional:
            return None
        if len(readers) == 1:
            return first(value, arrays)
        if type(value) is not dict:
            raise _expected(_OBJECT, value)
        fields = dict(value)
        return readers[_choice(fields.pop("type", None), tuple(readers))](fields, arrays)

    return read


@cache
def _hints(kind: type) -> dict[str, Any]:
    hints = typing.get_type_hints(kind)
    return {field.name: hints[field.name] for field in dataclasses.fields(kind)}


def _members(hint: Any) -> list[Any]:
    return [member for member in typing.get_args(hint) if member not in (..., types.NoneType)]


def _is_union(hint: Any) -> bool:
    return typing.get_origin(hint) in (typing.Union, types.UnionType)


class Codec:
    """What a missing field means is in `omitted` alone, so a class's defaults may change."""

    def __init__(self, omitted: Omitted) -> None:
        self._omitted = omitted
        self._reader = cache(self._make_reader)
        self._writer = cache(self._make_writer)
        self._left_out = cache(self._decode_omitted)

    def decode(self, hint: Any, value: Any, arrays: Arrays | None = None) -> Any:
        """Raises `FormatError`, which says where the bad value is."""
        try:
            return self._reader(hint)(value, arrays)
        except _Mismatch as mismatch:
            place = mismatch.path[1:]
            raise FormatError(
                about(place, mismatch.complaint) if place else mismatch.complaint
            ) from None

    def encode(self, record: Any, arrays: Arrays | None = None) -> dict[str, Any]:
        kind: type = type(record)
        omitted = self._left_out(kind)
        return {
            name: self._writer(hint)(value, arrays)
            for name, hint in _hints(kind).items()
            for value in [getattr(record, name)]
            if name not in omitted or (value is not omitted[name] and value != omitted[name])
        }

    def _decode_omitted(self, kind: type) -> dict[str, Any]:
        values = {}
        for name, plain in self._omitted.get(kind, {}).items():
            value = self.decode(_hints(kind)[name], plain)
            # Where it is the default, that very object: comparing with it then costs nothing.
            default = kind.__dataclass_fields__[name].default  # type: ignore[attr-defined]
            values[name] = default if default == value else value
        return values

    def _make_reader(self, hint: Any) -> _Reader:
        origin, members = typing.get_origin(hint), _members(hint)
        if hint in _SCALARS:
            return _scalar_reader(hint)
        if origin is tuple:
            return _tuple_reader(list(map(self._reader, members)), ... in typing.get_args(hint))
        if origin is Literal:
            return lambda value, _: _choice(value, tuple(members))
        if _is_union(hint):
            named = {member.__name__: self._reader(member) for member in members}
            return _union_reader(named, types.NoneType in typing.get_args(hint))
        if not hasattr(hint, "__dataclass_fields__"):
            read_name = self._reader(str)
            return lambda value, arrays: arrays.take(read_name(value, None), hint)
        readers = {name: self._reader(each) for name, each in _hints(hint).items()}
        return _record_reader(hint, readers, self._left_out(hint))

    def _make_writer(self, hint: Any) -> Callable[[Any, Any], Any]:
        origin, members = typing.get_origin(hint), _members(hint)
        if hint in _SCALARS:
            return lambda value, _: hint(value)  # also turns NumPy's scalars into Python's
        if origin is tuple:
            writers = list(map(self._writer, members))
            if ... in typing.get_args(hint):
                return lambda items, arrays: [writers[0](item, arrays) for item in items]
            return lambda items, arrays: [w(v, arrays) for w, v in zip(writers, items, strict=True)]
        if _is_union(hint):
            write = self._writer(members[0]) if len(members) == 1 else self._tagged
            return lambda value, arrays: None if value is None else write(value, arrays)
        if origin is Literal:
            return lambda value, _: value
        if not hasattr(hint, "__dataclass_fields__"):
            return lambda value, arrays: arrays.put(value)
        return self.encode

    def _tagged(self, record: Any, arrays: Arrays) -> dict[str, Any]:
        return {"type": type(record).__name__, **self.encode(record, arrays)}

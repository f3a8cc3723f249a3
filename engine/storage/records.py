"""Frozen dataclasses to and from versioned JSON, checked against their annotations.

Fields at their default are left out. A dataclass in a union of several carries its class name as
"type". Pydantic would do the same, but importing it takes longer than opening a large project.
"""

import dataclasses
import json
import re
import types
import typing
from collections.abc import Callable
from functools import cache
from typing import Any, Literal, TypeVar

from engine.errors import FormatError
from engine.storage.limits import MAX_JSON_VALUES, MAX_NESTING
from engine.storage.reading import check_count, excerpt

T = TypeVar("T")
_Convert = Callable[[Any], Any]
_LARGEST_NUMBER = 1e15
_SURROGATE = re.compile("[\ud800-\udfff]")
_one_line = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


class _Mismatch(Exception):
    """Gathers the path to a bad value on its way out."""

    def __init__(self, complaint: str) -> None:
        self.complaint, self.path = complaint, ""

    def inside(self, step: str) -> "_Mismatch":
        self.path = step + self.path
        return self


def _expected(kind: str, value: object) -> _Mismatch:
    found = {"list": "a list", "dict": "an object"}.get(type(value).__name__) or excerpt(value)
    return _Mismatch(f"should be {kind}, not {found}")


def _scalar_reader(kind: Any) -> _Convert:
    name = {int: "a whole number", float: "a number", str: "text", bool: "true or false"}[kind]
    is_number = kind in (int, float)
    accepted = (int, float) if kind is float else (kind,)

    def read(value: Any) -> Any:
        if type(value) not in accepted:
            raise _expected(name, value)
        if is_number and not abs(value) < _LARGEST_NUMBER:
            raise _expected("a number of ordinary size", value)
        if kind is str and _SURROGATE.search(value):
            raise _expected("valid text", value)
        return kind(value)

    return read


def _tuple_reader(members: tuple[Any, ...]) -> _Convert:
    readers = [_reader(member) for member in members if member is not ...]
    any_length = members[-1] is ...

    def read(value: Any) -> Any:
        if type(value) is not list or not (any_length or len(value) == len(readers)):
            raise _expected("a list" if any_length else f"a list of {len(readers)}", value)
        items = []
        try:
            for index, item in enumerate(value):
                items.append(readers[0 if any_length else index](item))
        except _Mismatch as mismatch:
            raise mismatch.inside(f"[{len(items)}]") from None
        return tuple(items)

    return read


def _dataclass_reader(kind: type) -> _Convert:
    readers = {name: _reader(hint) for name, hint, _ in _fields(kind)}
    required = {name for name, _, default in _fields(kind) if default is dataclasses.MISSING}

    def read(value: Any) -> Any:
        if type(value) is not dict:
            raise _expected("an object", value)
        if unknown := value.keys() - readers.keys():
            raise _Mismatch(f"has the unknown field {excerpt(min(unknown))}")
        if missing := required - value.keys():
            raise _Mismatch(f"lacks the field {excerpt(min(missing))}")
        fields = {}
        for name, item in value.items():
            try:
                fields[name] = readers[name](item)
            except _Mismatch as mismatch:
                raise mismatch.inside(f".{name}") from None
        try:
            return kind(**fields)
        except ValueError as error:
            raise _Mismatch(f"is not valid: {error}") from error

    return read


def _choice(value: Any, choices: tuple[Any, ...]) -> Any:
    if not any(type(value) is type(choice) and value == choice for choice in choices):
        raise _expected("one of " + ", ".join(map(str, choices)), value)
    return value


def _union_reader(members: tuple[Any, ...]) -> _Convert:
    kinds = [member for member in members if member is not types.NoneType]

    def read(value: Any) -> Any:
        if value is None and len(kinds) < len(members):
            return None
        if len(kinds) == 1:
            return _reader(kinds[0])(value)
        if type(value) is not dict:
            raise _expected("an object", value)
        fields, named = dict(value), {kind.__name__: kind for kind in kinds}
        return _reader(named[_choice(fields.pop("type", None), tuple(named))])(fields)

    return read


@cache
def _fields(kind: type) -> list[tuple[str, Any, Any]]:
    """(name, annotation, default) of each field."""
    hints = typing.get_type_hints(kind)
    return [(field.name, hints[field.name], field.default) for field in dataclasses.fields(kind)]


@cache
def _reader(hint: Any) -> _Convert:
    origin, members = typing.get_origin(hint), typing.get_args(hint)
    if origin is tuple:
        return _tuple_reader(members)
    if origin is Literal:
        return lambda value: _choice(value, members)
    if origin in (typing.Union, types.UnionType):
        return _union_reader(members)
    return _scalar_reader(hint) if hint in (int, float, str, bool) else _dataclass_reader(hint)


@cache
def _writer(hint: Any) -> _Convert:
    origin, members = typing.get_origin(hint), typing.get_args(hint)
    if origin is tuple:
        writers = [_writer(member) for member in members if member is not ...]
        if members[-1] is ...:
            return lambda items: list(map(writers[0], items))
        return lambda items: [write(item) for write, item in zip(writers, items, strict=True)]
    if origin in (typing.Union, types.UnionType):
        kinds = [member for member in members if member is not types.NoneType]
        write = _writer(kinds[0]) if len(kinds) == 1 else _tagged
        return lambda value: None if value is None else write(value)
    if hint in (int, float, str, bool):
        return hint  # also turns NumPy's scalars into Python's
    return (lambda value: value) if origin is Literal else _plain


def _tagged(record: Any) -> dict[str, Any]:
    return {"type": type(record).__name__, **_plain(record)}


def _plain(record: Any) -> dict[str, Any]:
    kind: type = type(record)
    return {
        name: _writer(hint)(value)
        for name, hint, default in _fields(kind)
        if (value := getattr(record, name)) is not default and value != default
    }


def _is_table(value: Any) -> bool:
    return type(value) is list and bool(value) and type(value[0]) is dict


def _layout(value: Any, indent: str = "") -> str:
    """One record a line, so that a change of one note is a change of one line."""
    inner = indent + " "
    if _is_table(value):
        return "[\n" + ",\n".join(inner + _layout(item, inner) for item in value) + f"\n{indent}]"
    if type(value) is dict and (not indent or any(map(_is_table, value.values()))):
        rows = (f'{inner}"{name}":{_layout(item, inner)}' for name, item in value.items())
        return "{\n" + ",\n".join(rows) + f"\n{indent}}}"
    return _one_line(value)


def record_to_json(record: Any, kind: str, version: int) -> str:
    """`kind` names the sort of file, such as "project"."""
    text = _layout({"format": f"saezuri-{kind}", "version": version, **_plain(record)})
    return _SURROGATE.sub("\ufffd", text) + "\n"


def parse_json(text: str) -> Any:
    if not text.strip():
        raise FormatError("is empty")
    check_count(sum(map(text.count, ",[{")), MAX_JSON_VALUES, "values")
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise FormatError(f"is damaged or is not JSON (line {error.lineno})") from error
    except RecursionError as error:
        raise FormatError(f"is nested deeper than the limit of {MAX_NESTING}") from error
    except ValueError as error:
        raise FormatError("holds a number that is too long") from error


def record_from_json(cls: type[T], text: str, kind: str, version: int) -> T:
    """Raises `FormatError`. `version` is the newest that the caller knows."""
    fields = parse_json(text)
    if type(fields) is not dict or fields.pop("format", None) != f"saezuri-{kind}":
        raise FormatError(f"is not a Saezuri {kind} file")
    found = fields.pop("version", None)
    if type(found) is not int or found < 1:
        raise FormatError("has no valid format version")
    if found > version:
        raise FormatError(f"was made by a newer Saezuri ({kind} format {found}); please update")
    hint: Any = cls
    try:
        return _reader(hint)(fields)
    except _Mismatch as mismatch:
        raise FormatError(f"{mismatch.path[1:] or 'the file'} {mismatch.complaint}") from None

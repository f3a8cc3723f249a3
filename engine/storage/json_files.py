"""Stored data as JSON text: projects, settings, the dictionary and studio sessions."""

import json
from typing import Any, TypeVar

from engine.errors import FormatError
from engine.messages import Message
from engine.storage.codec import SURROGATE
from engine.storage.limits import MAX_JSON_VALUES, MAX_NESTING
from engine.storage.reading import check_count
from engine.storage.versions import StoredFormat

T = TypeVar("T")
_compact = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def one_line(value: Any) -> str:
    return SURROGATE.sub("\ufffd", _compact(value))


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
    return one_line(value)


def to_json(stored: StoredFormat[T], content: T) -> str:
    return _layout(stored.header | stored.codec.encode(content)) + "\n"


def parse_json(text: str) -> Any:
    if not text.strip():
        raise FormatError("is empty", "empty")
    check_count(sum(map(text.count, ",[{")), MAX_JSON_VALUES, Message("values"))
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise FormatError(
            "is damaged or is not JSON (line {line})", "not-json", line=error.lineno
        ) from error
    except RecursionError as error:
        raise FormatError(
            "is nested deeper than the limit of {limit}", "too-deep", limit=MAX_NESTING
        ) from error
    except ValueError as error:
        raise FormatError("holds a number that is too long", "number-too-long") from error


def from_json(stored: StoredFormat[T], text: str) -> T:
    """Raises `FormatError`."""
    document = parse_json(text)
    version = stored.check_header(document)
    return stored.codec.decode(stored.content, stored.migrated(document, version))

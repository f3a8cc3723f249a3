"""The records of a JSON or YAML score, whose fields may be missing or of any type."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from engine.errors import FormatError
from engine.messages import Message
from engine.storage.codec import SURROGATE
from engine.storage.json_files import parse_json
from engine.storage.limits import MAX_NESTING, MAX_NOTES
from engine.storage.reading import check_count, parse_number
from engine.storage.text_files import decode_text


def _checked(value: Any, key: str, kind: type) -> Any:
    if value in (None, ""):
        return kind()
    if not isinstance(value, kind):
        raise FormatError("is damaged: “{key}” has the wrong form", "malformed-field", key=key)
    return value


def _number(value: Any, key: str) -> float:
    return parse_number(
        str(value) if type(value) in (int, float) else _checked(value, key, str), key
    )


@dataclass(frozen=True, slots=True)
class Record:
    fields: dict[str, Any]

    def has(self, key: str) -> bool:
        return self.fields.get(key) not in (None, "", [], {})

    def text(self, key: str) -> str:
        return SURROGATE.sub("\ufffd", _checked(self.fields.get(key), key, str))

    def flag(self, key: str) -> bool:
        return self.fields.get(key) in (True, "true")

    def number(self, key: str, default: float | None = None) -> float:
        """Without a default, the field must be there."""
        if self.has(key):
            return _number(self.fields[key], key)
        if default is None:
            raise FormatError(
                "is damaged or cut short: “{key}” is missing", "missing-field", key=key
            )
        return default

    def whole(self, key: str, default: int | None = None) -> int:
        return round(self.number(key, default))

    def record(self, key: str) -> "Record":
        return Record(_checked(self.fields.get(key), key, dict))

    def _items(self, key: str) -> list[Any]:
        return _checked(self.fields.get(key), key, list)

    def records(self, key: str) -> list["Record"]:
        return [Record(_checked(item, key, dict)) for item in self._items(key)]

    def numbers(self, key: str) -> list[float]:
        return [_number(item, key) for item in self._items(key)]

    def texts(self, key: str) -> list[str]:
        return [_checked(item, key, str) for item in self._items(key)]


def objects_in(root: Any) -> Iterator[dict[str, Any]]:
    level = [root]
    for _ in range(MAX_NESTING):
        yield from (item for item in level if type(item) is dict)
        children = (item.values() if type(item) is dict else item for item in level)
        level = [child for items in children for child in items if type(child) in (dict, list)]
    if level:
        raise FormatError(
            "is nested deeper than the limit of {limit}", "too-deep", limit=MAX_NESTING
        )


def json_project(data: bytes, encoding: str | None, extension: str, *marks: str) -> Record:
    """If there are `marks`, a project of this kind has one of them among its fields."""
    text = decode_text(data, encoding)
    check_count(text.count('"lyric'), MAX_NOTES, Message("notes"))
    root = parse_json(text)
    is_record = type(root) is dict and bool(list(objects_in(root)))
    if not is_record or (marks and root.keys().isdisjoint(marks)):
        raise FormatError("is not a {extension} project", "wrong-format", extension=extension)
    return Record(root)

"""YAML as plain lists, dicts and strings, within limits."""

from typing import Any

import yaml

from engine.errors import FormatError
from engine.messages import Message
from engine.storage.limits import MAX_ELEMENTS, MAX_NESTING
from engine.storage.reading import check_count

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_VALUES, _LEVELS = Message("values"), Message("levels of nesting")


def _mapping(items: list[Any]) -> dict[str, Any]:
    pairs = zip(items[::2], items[1::2], strict=True)
    return {key: value for key, value in pairs if isinstance(key, str)}


def parse_yaml(text: str) -> Any:
    """Every scalar stays a string, so the lyric `no` is not false. Aliases, with which a small
    file can stand for a huge one, come back as None."""
    values = sum(map(text.count, (": ", "- ", "["))) + text.count(",") // 2
    check_count(values, MAX_ELEMENTS, _VALUES)
    open_items: list[list[Any]] = [[]]
    try:
        for count, event in enumerate(yaml.parse(text, _Loader)):
            if isinstance(event, yaml.ScalarEvent | yaml.AliasEvent):
                open_items[-1].append(getattr(event, "value", None))
            elif isinstance(event, yaml.CollectionStartEvent):
                open_items.append([])
                check_count(len(open_items), MAX_NESTING, _LEVELS)
                check_count(count // 4, MAX_ELEMENTS, _VALUES)
            elif isinstance(event, yaml.CollectionEndEvent):
                items = open_items.pop()
                is_mapping = isinstance(event, yaml.MappingEndEvent)
                open_items[-1].append(_mapping(items) if is_mapping else items)
    except yaml.YAMLError as error:
        if mark := getattr(error, "problem_mark", None):
            raise FormatError(
                "is damaged or is not YAML (line {line})", "not-yaml", line=mark.line + 1
            ) from error
        raise FormatError("is damaged or is not YAML", "not-yaml") from error
    return open_items[0][0] if open_items[0] else None

"""JUCE's binary ValueTree, in which VoiSona saves what CeVIO saves as XML."""

import struct
from xml.etree.ElementTree import Element

from engine.errors import FormatError
from engine.messages import Message
from engine.storage.limits import MAX_JSON_VALUES, MAX_NESTING
from engine.storage.reading import check_count

_INT, _TRUE, _FALSE, _DOUBLE, _TEXT, _LONG, _BYTES = 1, 2, 3, 4, 5, 6, 8
_SINGER_STATE = b"StateInformation\0"
_VALUES, _LEVELS = Message("values"), Message("levels of nesting")


def _as_text(kind: int, content: bytes) -> str:
    if kind in (_INT, _LONG):
        return str(int.from_bytes(content[:8], "little", signed=True))
    if kind == _DOUBLE:
        return repr(struct.unpack("<d", content)[0])
    if kind == _TEXT:
        return content.rstrip(b"\0").decode("utf-8", "replace")
    return {_TRUE: "true", _FALSE: "false"}.get(kind, "")


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._data, self._at, self._values = data, 0, 0

    def _name(self) -> str:
        start, self._at = self._at, self._data.index(b"\0", self._at) + 1
        self._values += 1
        check_count(self._values, MAX_JSON_VALUES, _VALUES)
        return self._data[start : self._at - 1].decode("utf-8", "replace")

    def _count(self) -> int:
        start = self._at + 1
        self._at = start + self._data[self._at]
        return int.from_bytes(self._data[start : self._at], "little")

    def _property(self, element: Element, depth: int) -> None:
        name, size = self._name(), self._count()
        start, end = self._at, self._at + size
        if end > len(self._data):
            raise IndexError
        if size and self._data[start] != _BYTES:
            element.set(name, _as_text(self._data[start], self._data[start + 1 : end]))
        # A track's state is a tree of its own, often behind the header of a VST3 preset.
        elif (state := self._data.find(_SINGER_STATE, start, end)) >= 0:
            self._at = state
            element.append(self.tree(depth + 1))
        self._at = max(self._at, end)

    def tree(self, depth: int = 0) -> Element:
        check_count(depth, MAX_NESTING, _LEVELS)
        element = Element(self._name())
        for _ in range(self._count()):
            self._property(element, depth)
        for _ in range(self._count()):
            element.append(self.tree(depth + 1))
        return element


def parse_value_tree(data: bytes) -> Element:
    """Properties become attributes."""
    reader = _Reader(data)
    try:
        return reader.tree()
    except FormatError:
        raise
    except (ValueError, IndexError, struct.error) as error:
        raise FormatError("is cut short", "cut-short") from error

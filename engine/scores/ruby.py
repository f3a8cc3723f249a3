"""Readings that are written in brackets after their words."""

import re
from collections.abc import Iterable, Iterator

from engine.japanese.lyrics import KANJI

_WORD = rf"(?<!{KANJI.pattern}){KANJI.pattern}+|(?<![A-Za-z\d])[A-Za-z\d]+|^[はへを]"
_OPENS = re.compile(rf"(?:[|｜][^|｜\[(（《]+|{_WORD})[\[(（《](?=[ぁ-ー]+(?:[\])）》]|$))")
_CLOSES = re.compile(r"[\])）》]")
_WITH_ITS_ENDING = re.compile(
    rf"(?<!{KANJI.pattern}){KANJI.pattern}+([ぁ-ゖ]{{1,4}})[(（《]([ぁ-ー]+\1)[)）》]"
)
_WHOLE = re.compile(rf"{_OPENS.pattern}([ぁ-ー]+)[\])）》]")


def without_ruby(lyrics: Iterable[str]) -> Iterator[str]:
    """Each word gives way to its reading, which may go on over the following lyrics."""
    is_open = False
    for lyric in lyrics:
        text = _WHOLE.sub(r"\1", _WITH_ITS_ENDING.sub(r"\2", lyric))
        if is_open:
            text, closed = _CLOSES.subn("", text, count=1)
            is_open = not closed
        text, opened = _OPENS.subn("", text)
        is_open = is_open or bool(opened)
        yield text

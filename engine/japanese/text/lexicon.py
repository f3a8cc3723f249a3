"""The two dictionaries, Open JTalk's and Sudachi's, and what they know of a word."""

import contextlib
import io
import re
import sys
import threading
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from types import ModuleType
from typing import Any

from engine.japanese.text.characters import cleaned
from engine.japanese.text.morae import DEVOICING_MARK, as_pronounced

_IMPORTING = threading.Lock()
_KATAKANA = re.compile("[ァ-ヶー]+")
_LONGEST_WORD = 30
_ANALYSES = 30


@cache
def open_jtalk() -> ModuleType:
    # Its import prints on standard output, where results go.
    with _IMPORTING, contextlib.redirect_stdout(io.StringIO()) as printed:
        import pyopenjtalk
    for line in printed.getvalue().splitlines():
        if "ONNX Runtime" not in line:  # only for its model of 何, which `nani` stands in for
            print(line, file=sys.stderr)
    return pyopenjtalk


@cache
def _analyser() -> Any:
    return open_jtalk().OpenJTalk(dn_mecab=open_jtalk().OPEN_JTALK_DICT_DIR)


def with_known_forms(text: str) -> str:
    """Old kanji and Roman numerals as Open JTalk's own front end respells them, in place."""
    tools = open_jtalk().utils
    text = tools.normalize_unknown_itaiji(text, inference_jtalk=_analyser())
    return tools.normalize_roman_numerals(text)


@dataclass(frozen=True, slots=True)
class Morpheme:
    start: int
    end: int
    columns: tuple[str, ...]
    """MeCab's: surface, six of grammar, base form, reading, pronunciation, accent, chain rule.
    An unknown word has nothing after its base form."""
    given: bool = False

    @property
    def reading(self) -> str:
        """Katakana, as written. Empty for an unknown word."""
        return "".join(self.columns[8:9])


def morphemes_of(text: str, start: int = 0, end: int | None = None) -> list[Morpheme]:
    found = open_jtalk().run_mecab_detailed(part)[1] if (part := text[start:end]) else []
    return [
        Morpheme(start + m["char_span"][0], start + m["char_span"][1], tuple(m["features"]))
        for m in found
        if not m["is_ignored"]
    ]


@dataclass(frozen=True, slots=True)
class Entry:
    reading: str
    """Katakana, as written."""
    is_name: bool
    is_place: bool


@cache
def _sudachi() -> Any:
    from sudachipy import Dictionary

    return Dictionary()


@lru_cache(maxsize=4096)
def entries(word: str) -> tuple[Entry, ...]:
    """Sudachi's, with names last."""
    found = [
        Entry(m.reading_form(), "固有名詞" in m.part_of_speech(), "地名" in m.part_of_speech())
        for m in (_sudachi().lookup(word) if len(word) <= _LONGEST_WORD else ())
        if _KATAKANA.fullmatch(m.reading_form()) and "補助記号" not in m.part_of_speech()
    ]
    return tuple(sorted(found, key=lambda entry: entry.is_name))


def _stands_alone(words: list[list[str]]) -> bool:
    """One known word with its endings, and not a form that only a compound has."""
    head, *endings = words
    known = all(len(columns) > 9 for columns in words)
    ended = words[-1][6] in ("*", "基本形") or bool(endings)
    return (
        known
        and ended
        and head[2] != "接尾"
        and all(each[1] in ("助詞", "助動詞") for each in endings)
    )


def _analyses(surface: str) -> list[list[list[str]]]:
    """The likeliest first; each has MeCab's columns for each of its words."""
    paths = open_jtalk().run_mecab_nbest_features(surface, _ANALYSES)
    return [[line.split(",") for line in path["features"]] for path in paths]


def _sound(words: list[list[str]]) -> str:
    return re.sub(f"[{DEVOICING_MARK}:]", "", "".join(columns[9] for columns in words))


def accent_of(surface: str, sound: str) -> int | None:
    """Of the first word, before any ending moves it, when `surface` is said as `sound`."""
    for words in _analyses(surface):
        if words and _stands_alone(words) and _sound(words) == sound:
            number = re.match(r"\d+(?=/\d+$)", words[0][10])
            return int(number[0]) if number else None
    return None


def other_readings(surface: str) -> tuple[str, ...]:
    """The ways to say a word, in katakana as pronounced, the likeliest first: カタ and ホー for
    方. Readings that only a name has are given only for a word that is always a name."""
    surface = cleaned(surface).strip()
    if not 0 < len(surface) <= _LONGEST_WORD:
        return ()
    analyses = [words for words in _analyses(surface) if words and _stands_alone(words)]
    whole = [words for words in analyses if len(words) == 1 or words[0][5] != "*"]
    common = [words for words in whole if words[0][2] != "固有名詞"]
    sounds = [_sound(words) for words in common or whole or analyses]
    sounds = sounds or [as_pronounced(entry.reading) for entry in entries(surface)]
    # Within a compound, ヒラク becomes ビラク.
    voiced = {unicodedata.normalize("NFC", f"{s[:1]}\u3099{s[1:]}") for s in sounds}
    return tuple(dict.fromkeys(s for s in sounds if _KATAKANA.fullmatch(s) and s not in voiced))

"""The user's own readings of words."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from engine.errors import SaezuriError
from engine.japanese.text.characters import cleaned
from engine.japanese.text.morae import LONG, parse_reading, pronunciation_of

MAX_WORD_LENGTH = 100
_NUMERALS = "〇一二三四五六七八九十百千万億兆"


@dataclass(frozen=True, slots=True)
class Word:
    surface: str
    """As it is written in texts. Case and character width do not matter."""
    reading: str
    """Katakana, as pronounced."""
    accent: int = 0
    """The last high mora, counted from 1; 0 for a word that does not fall."""


Dictionary = tuple[Word, ...]


def fold(text: str) -> str:
    """Levels case and width, a character for a character."""
    levelled = (unicodedata.normalize("NFKC", character).lower() for character in text)
    return "".join(new if len(new) == 1 else old for old, new in zip(text, levelled, strict=True))


def _delimited(surface: str) -> str:
    """Open JTalk splits numbers and unknown Latin words anywhere, so a pattern bounds them."""
    before = after = ""
    if surface[0].isdigit():
        before = r"(?<![\d百千万億兆])(?<!\d[.,:/])(?<![a-z])"
    elif surface[0] in _NUMERALS:
        before = f"(?<![{_NUMERALS}])" + r"(?<!\d)" * (surface[0] in "万億兆")
    elif surface[0].isascii() and surface[0].isalpha():
        before = "(?<![a-zà-öø-ɏ])"
    if surface[-1].isdigit():
        after = r"(?![.,:/]?\d|[百千万億兆])"
    elif surface[-1] in _NUMERALS:
        after = f"(?![{_NUMERALS}])"
    elif surface[-1].isascii() and surface[-1].isalpha():
        after = "(?![a-zà-öø-ɏ])"
    return before + re.escape(surface) + after


@lru_cache(maxsize=2)
def _longest_first(dictionary: Dictionary) -> list[tuple[str, Word]]:
    surfaces = ((fold(cleaned(word.surface)), word) for word in dictionary)
    return sorted((pair for pair in surfaces if pair[0]), key=lambda pair: -len(pair[0]))


def occurrences(text: str, dictionary: Dictionary) -> Iterator[tuple[tuple[int, int], Word]]:
    """Where each word starts and ends in the text, the longest words first. They may overlap."""
    folded = fold(text) if dictionary else ""
    for surface, word in _longest_first(dictionary):
        if surface in folded:
            for match in re.finditer(_delimited(surface), folded):
                yield match.span(), word


def make_word(surface: str, reading: str, accent: int | None = None) -> Word:
    """Checks what a user typed. The accent may also be marked in the reading, as in `は'し`."""
    surface = unicodedata.normalize("NFKC", surface).strip()
    if not surface or max(len(surface), len(reading)) > MAX_WORD_LENGTH:
        raise SaezuriError(
            "a word and its reading have 1 to {limit} characters",
            "bad-word-length",
            limit=MAX_WORD_LENGTH,
        )
    shown = " ".join(surface.split())
    morae, marked = parse_reading(reading)
    accent = (marked or 0) if accent is None else accent
    if morae[0].kana == LONG:
        raise SaezuriError(
            "{word}: a reading cannot start with {mark}",
            "reading-starts-long",
            word=shown,
            mark=LONG,
        )
    if not 0 <= accent <= len(morae):
        raise SaezuriError(
            "{word}: the accent of {reading} is from 0 to {morae}",
            "bad-accent",
            word=shown,
            reading=" ".join(reading.split()),
            morae=len(morae),
        )
    return Word(surface, pronunciation_of(morae), accent)


def without_word(dictionary: Dictionary, surface: str) -> Dictionary:
    unwanted = fold(unicodedata.normalize("NFKC", surface).strip())
    return tuple(word for word in dictionary if fold(word.surface) != unwanted)


def merged(dictionary: Dictionary, words: Iterable[Word]) -> Dictionary:
    """Each of `words` replaces any earlier one that is written the same."""
    by_surface = {fold(word.surface): word for word in (*dictionary, *words)}
    return tuple(sorted(by_surface.values(), key=lambda word: word.surface))

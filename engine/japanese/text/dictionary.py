"""The user's own readings of words."""

import unicodedata
from dataclasses import dataclass

from engine.errors import SaezuriError
from engine.japanese.text.morae import LONG, parse_reading, pronunciation_of

MAX_WORD_LENGTH = 100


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


def with_word(dictionary: Dictionary, word: Word) -> Dictionary:
    """Replaces any word that is written the same."""
    words = (*without_word(dictionary, word.surface), word)
    return tuple(sorted(words, key=lambda entry: entry.surface))

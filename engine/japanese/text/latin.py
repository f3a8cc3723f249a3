"""Which words in Latin letters are read by us and not by Open JTalk, in their context."""

import re
from collections.abc import Iterator, Sequence

from engine.japanese.text.english import is_english, is_spelling, read_english, read_romaji, spelt
from engine.japanese.text.lexicon import Morpheme
from engine.japanese.text.markup import Given
from engine.japanese.text.morae import split_kana

_LETTER = "[A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ]"
LATIN_WORD = re.compile(f"(?i:thank you)(?!{_LETTER})|{_LETTER}+(?:['’]{_LETTER}+)*")
_RUN = re.compile(f"(?:{LATIN_WORD.pattern})(?:(?:,? +|-)(?:{LATIN_WORD.pattern}))*")
_SHORT_MORAE = 2
"""Words no longer than this lean on the next, as "the" does."""


def _readings(words: Sequence[str]) -> list[str | None]:
    """Neighbours tell "no" from の, "a" from a letter and "IT" from an acronym."""
    english = [word for word in words if len(word) > 1 and is_english(word)]
    romaji = [read_romaji(word) for word in words]
    capitals = [word.isupper() for word in words]
    if len(words) > 2 and all(romaji) and 2 * len(english) < len(words) and not any(capitals):
        return romaji
    shouted = len(english) > 1 and all(capitals)
    readings = []
    for place, word in enumerate(words):
        if len(word) == 1 and word.isascii():
            said = english and place + 1 < len(words) and (word != "A" or not place or shouted)
            readings.append(read_english(word) if said else None)
        else:
            readings.append(read_english(word.lower() if shouted and word in english else word))
    return readings


def _is_known(word: re.Match[str], morphemes: Sequence[Morpheme], alone: bool) -> bool:
    """Whether Open JTalk has it as a word, or within one such as Wi-Fi."""
    for morpheme in morphemes:
        if morpheme.reading and morpheme.start <= word.start() and word.end() <= morpheme.end:
            longer = morpheme.end - morpheme.start > len(word[0])
            return longer or (alone and not is_spelling(word[0].lower(), morpheme.reading))
    return False


def latin_readings(text: str, morphemes: Sequence[Morpheme]) -> Iterator[Given]:
    for run in _RUN.finditer(text):
        words = list(LATIN_WORD.finditer(text, *run.span()))
        morae = 0
        for word, kana in zip(words, _readings([word[0] for word in words]), strict=True):
            if not word[0].isascii():
                kana = kana or spelt(word[0])
            apart = morae > _SHORT_MORAE
            if kana and not _is_known(word, morphemes, alone=len(words) == 1):
                yield Given(*word.span(), kana, starts_phrase=apart)
            morae = (0 if apart else morae) + len(split_kana(kana or ""))

"""Kana to morae, and the notation in which a reading is typed."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from engine.errors import SaezuriError
from engine.japanese.lyrics import read_lyric
from engine.japanese.phonemes import DEVOICED_VOWELS, UNVOICED_CONSONANTS, VOWELS
from engine.project.sentences import AccentPhrase, Mora

LONG = "ー"
DEVOICING_MARK = "’"
"""Follows a devoiced mora in Open JTalk's pronunciations."""

_MORA = re.compile(f"([ァ-ヶ][ァィゥェォャュョヮ]?|{LONG})({DEVOICING_MARK}?)")
_SPELT_LONG = re.compile(
    "(?:(?<=[オコゴソゾトドノホボポモヨョロ])[ウオ]|(?<=[ウクグスズツヌフブプムユュル])ウ"
    "|(?<=[エケゲセゼテデネヘベペメレ])イ)(?![ァィゥェォー])"
)
_TO_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
_TO_HIRAGANA = {katakana: hiragana for hiragana, katakana in _TO_KATAKANA.items()}


def katakana(text: str) -> str:
    return text.translate(_TO_KATAKANA)


def hiragana(text: str) -> str:
    return text.translate(_TO_HIRAGANA)


def as_pronounced(written: str) -> str:
    """Katakana with ー for the long vowels that are spelt オウ, オオ, ウウ and エイ."""
    return _SPELT_LONG.sub(LONG, written)


@cache
def _spelled(kana: str) -> tuple[Mora, ...]:
    """One mora, or two where a small kana does not combine with the one before it."""
    if kana == LONG:
        return (Mora(LONG, ("a",)),)  # `prolonged` gives it the right vowel
    lyric = read_lyric(kana)
    if len(kana) > 1 and (lyric.problem or len(lyric.morae) > 1):
        return _spelled(kana[0]) + _spelled(kana[1])
    return (Mora(kana, lyric.morae[0]),)


def split_kana(pronunciation: str) -> list[Mora]:
    """The morae of katakana; anything else is passed over."""
    morae: list[Mora] = []
    for kana, mark in _MORA.findall(pronunciation):
        morae += _spelled(kana)
        if mark:
            morae[-1] = with_devoicing(morae[-1], True)
    return morae


def prolonged(morae: Iterable[Mora], before: Mora | None) -> list[Mora]:
    """Gives each ー the sound before it, and drops one that has none."""
    result = []
    for mora in morae:
        if mora.kana == LONG:
            if before is None:
                continue
            mora = replace(mora, phonemes=with_devoicing(before, False).phonemes[-1:])
        result.append(before := mora)
    return result


def is_devoiced(mora: Mora) -> bool:
    return mora.phonemes[-1] in DEVOICED_VOWELS


def with_devoicing(mora: Mora, devoiced: bool) -> Mora:
    """Leaves ン and ッ as they are."""
    vowel = mora.phonemes[-1]
    if vowel.lower() not in VOWELS or devoiced == is_devoiced(mora):
        return mora
    return replace(mora, phonemes=(*mora.phonemes[:-1], vowel.swapcase()))


def may_be_devoiced(mora: Mora) -> bool:
    """Whether speakers ever drop its vowel: i or u after an unvoiced consonant."""
    return mora.phonemes[0] in UNVOICED_CONSONANTS and mora.phonemes[-1] in ("i", "u", "I", "U")


def parse_reading(typed: str) -> tuple[list[Mora], int | None]:
    """The morae and the accent of a reading such as `はし'` or `デ_ス`.

    An apostrophe follows the accent nucleus, and an underscore precedes a devoiced mora. Without
    an apostrophe the accent is None.
    """
    text = katakana("".join(unicodedata.normalize("NFKC", typed).split())).replace("’", "'")
    shown = " ".join(typed.split())
    stray = re.search(f"[^ァ-ヶ{LONG}'_]", text)
    if stray:
        raise SaezuriError(
            "{reading}: a reading is written in kana, and {character} is not kana",
            "reading-not-kana",
            reading=shown,
            character=stray[0],
        )
    text = re.sub(f"_{_MORA.pattern}", rf"\1{DEVOICING_MARK}", text)
    morae = split_kana(text)
    if all(mora.kana == LONG for mora in morae):
        raise SaezuriError(
            "the reading “{reading}” has nothing to say", "empty-reading", reading=shown
        )
    return morae, len(split_kana(text.partition("'")[0])) if "'" in text else None


def pronunciation_of(morae: Iterable[Mora]) -> str:
    """As Open JTalk writes it."""
    return "".join(mora.kana + DEVOICING_MARK * is_devoiced(mora) for mora in morae)


def phrase_reading(phrase: AccentPhrase) -> str:
    """The phrase in the notation of `parse_reading`."""
    return "".join(
        "_" * is_devoiced(mora) + mora.kana + "'" * (place == phrase.accent)
        for place, mora in enumerate(phrase.morae, 1)
    )

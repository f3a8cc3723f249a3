"""English words among lyrics, in kana. The dictionaries are loaded only if there may be any."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise

from engine.japanese.lyrics import BREATH, HOLD, read_lyric, split_morae
from engine.japanese.phonemes import VOWELS
from engine.project.notes import DEFAULT_LYRIC

LATIN = "A-Za-zÀ-ÖØ-öø-ÿ"
WORD = re.compile(rf"[{LATIN}]+(?:['’][{LATIN}]+)*")
_JAPANESE = re.compile("[ぁ-ヺ㐀-鿿]")
_NOT_IN_ROMAJI = re.compile(r"[lv]|c(?!h)|th|m$|[td]y$", re.IGNORECASE)
"""Spellings that we accept for one mora, but that nobody writes in a Japanese word."""
_SPOKEN_VOWELS = re.compile(r"[aeiou]+y?|y(?![aeiou])")
_SILENT_E = re.compile(r"(?<=[^aeiou])(?<![^aeiouyl]l)e$|(?<=[^aeioutd])ed$|(?<=[^aeiouscxzhg])es$")


def _is_one_mora(word: str) -> bool:
    lyric = read_lyric(word)
    return not lyric.problem and len(lyric.morae) == 1


def _could_be_romaji(word: str) -> bool:
    if _is_one_mora(word) or word == BREATH:
        return True
    return not read_lyric(word).problem and not _NOT_IN_ROMAJI.search(word)


def _kana(word: str) -> str | None:
    from engine.japanese.text.english import read_english, spelt

    if word.isupper() and len(word) > 1:
        return read_english(word) or spelt(word)
    return read_english(word) if re.search("[aiueoy]", word, re.IGNORECASE) else None


def english_readings(words: Sequence[str], around: Sequence[str] = ()) -> list[str | None]:
    """Katakana for each English word of a track, and None for its other words.

    "made" and "no" are romaji too. They are English unless more of the words, with those `around`,
    can only be romaji than only English. One mora is English only in a run with English words.
    """
    everything = {*words, *around} - {DEFAULT_LYRIC, BREATH}
    latin = set(filter(WORD.fullmatch, everything))
    romaji = set(filter(_could_be_romaji, latin))
    has_kana = any(map(_JAPANESE.search, everything))
    nothing: list[str | None] = [None] * len(words)
    if all(map(_is_one_mora, latin & {*words})) or (latin == romaji and not has_kana):
        return nothing
    from engine.japanese.text.english import is_english

    known = set(filter(is_english, latin))
    only_romaji = romaji - known - {"la", "La"}
    is_romaji_track = len(only_romaji) > len(known - romaji)
    english = (known - romaji) | {word for word in latin if read_lyric(word).problem}
    either = set() if is_romaji_track else known & romaji
    english |= {word for word in either if not _is_one_mora(word)}
    readings: list[str | None] = []
    for _, group in groupby(words, lambda word: bool(_JAPANESE.search(word))):
        run = list(group)
        short = set() if english.isdisjoint(run) else either
        readings += [_kana(word) if word in english or word in short else None for word in run]
    return readings


def syllable_count(word: str) -> int:
    """A guess from the spelling."""
    return max(len(_SPOKEN_VOWELS.findall(_SILENT_E.sub("", word.lower()))), 1)


def _weight(morae: list[str], place: int) -> int:
    """How likely a mora is to hold a vowel of the English word, and not one that Japanese adds."""
    sounds = read_lyric(morae[place]).morae[0]
    if sounds[-1] not in VOWELS:
        return 0
    if morae[place + 1 : place + 2] in ([HOLD], ["ン"], ["ッ"]):
        return 3
    if len(sounds) == 1:
        return 1 if place else 3
    is_last = place == len(morae) - 1
    is_added = sounds[-1] == "u" or morae[place] in ("ト", "ド")
    return 2 if is_added or (is_last and morae[place] in ("チ", "ジ", "キ")) else 3


def _nuclei(morae: list[str], count: int) -> list[int]:
    return sorted(sorted(range(len(morae)), key=lambda place: -_weight(morae, place))[:count])


def in_syllables(kana: str, count: int) -> list[str]:
    """A reading in `count` parts, or in fewer if it has fewer morae."""
    morae = split_morae(kana)
    bounds = [0, *_nuclei(morae, count)[1:], len(morae)]
    return ["".join(morae[start:end]) for start, end in pairwise(bounds)]


def split_coda(syllable: str) -> tuple[str, str]:
    """What is sung up to the held vowel, and what follows it."""
    morae = split_morae(syllable)
    end = sum(_nuclei(morae, 1)) + 1
    return "".join(morae[:end]), "".join(morae[end:]).lstrip(HOLD)

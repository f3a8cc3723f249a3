"""Ordinary words that begin with a numeral, such as 七夕, which the analyser may take apart."""

import re

from engine.japanese.text.lexicon import Morpheme, morphemes_of

NUMERAL_IN_WORD = re.compile("[一二三四五六七八九十百千万][一-鿿]")
_DIGITS = re.compile("[一二三四五六七八九]{2,}")


def _is_number(morpheme: Morpheme) -> bool:
    return morpheme.columns[2] in ("数", "数接続")


def _whole(text: str, parts: list[Morpheme]) -> Morpheme | None:
    start, end = parts[0].start, parts[-1].end
    alone = morphemes_of(text, start, end)
    if len(alone) != 1 or not alone[0].reading or _is_number(alone[0]):
        return None
    return alone[0]


def _word_at(text: str, morphemes: list[Morpheme], first: int) -> tuple[Morpheme, int] | None:
    """The word, and the count of morphemes that it replaces. Before a counter a numeral is taken
    for a number, since 五分 and 千歳 may be either."""
    end = first
    while end < len(morphemes) and _is_number(morphemes[end]):
        end += 1
    following = morphemes[end : end + 1]
    if any(each.columns[2] == "接尾" for each in following):
        return None
    parts = morphemes[first : end + 1]
    if following and following[0].columns[1] == "名詞" and (word := _whole(text, parts)):
        return word, len(parts)
    parts = morphemes[first:end]
    word = _whole(text, parts) if _DIGITS.fullmatch(text, parts[0].start, parts[-1].end) else None
    return (word, len(parts)) if word and word.columns[2] == "一般" else None


def with_whole_words(text: str, morphemes: list[Morpheme]) -> list[Morpheme]:
    """Joins a numeral to the noun after it, if the two are one word when they stand alone."""
    joined = list(morphemes)
    for index in reversed(range(len(morphemes))):
        opens = _is_number(joined[index]) and not (index and _is_number(joined[index - 1]))
        in_kanji = NUMERAL_IN_WORD.match(text, joined[index].start)
        if opens and in_kanji and (found := _word_at(text, joined, index)):
            joined[index : index + found[1]] = [found[0]]
    return joined

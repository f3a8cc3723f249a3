"""The words of a sentence that can be read in several ways, and choosing among the ways."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import zip_longest

from engine.japanese.lyrics import KANJI
from engine.japanese.text.dictionary import Dictionary
from engine.japanese.text.lexicon import accent_of, morphemes_of, other_readings
from engine.japanese.text.markup import MARKUP
from engine.japanese.text.morae import phrase_reading, split_kana
from engine.japanese.text.reading import read_phrases
from engine.japanese.text.rewriting import rewrite, word_spans
from engine.project.sentences import AccentPhrase, Sentence


@dataclass(frozen=True, slots=True)
class Homograph:
    surface: str
    start: int
    """In the sentence's text."""
    morae: range
    """Those of the sentence that say it."""
    current: str
    readings: tuple[str, ...]
    """Katakana, as pronounced. `current` is among them."""
    ending: str = ""
    """What follows a stem: alone, the 行っ of 行った is no word."""


def _place(text: str, surface: str, morae_before: int, dictionary: Dictionary) -> int | None:
    """The analyser gives no positions, so a word that comes twice is told by what precedes it."""
    free = MARKUP.sub(lambda match: "\0" * len(match[0]), text)
    starts = [match.start() for match in re.finditer(re.escape(surface), free)]

    def distance(start: int) -> int:
        phrases = read_phrases(text[:start], dictionary)
        return abs(sum(len(phrase.morae) for phrase in phrases) - morae_before)

    marked = free.count(surface) < text.count(surface)
    if len(starts) == 1 and not marked:
        return starts[0]
    start = min(starts, key=distance, default=None)
    return None if start is None or (marked and distance(start)) else start


def _ending(surface: str, following: str) -> tuple[str, str]:
    """The auxiliary or particle that a stem needs, as written and as said."""
    words = morphemes_of(surface + following)
    inflected = len(words) == 2 and words[0].columns[6] not in ("*", "基本形")
    if inflected and words[1].columns[1] in ("助詞", "助動詞"):
        return following, "".join(mora.kana for mora in split_kana(words[1].columns[9]))
    return "", ""


def homographs(sentence: Sentence, dictionary: Dictionary = ()) -> Iterator[Homograph]:
    """Not those whose reading the text itself or the user's dictionary gives."""
    spans, morae = word_spans(sentence, dictionary), sentence.morae
    for (surface, before, span), following in zip_longest(spans, [s[0] for s in spans[1:]]):
        if not span or not KANJI.search(surface):
            continue
        ending, sound = _ending(surface, following or "")
        known = [
            r.removesuffix(sound) for r in other_readings(surface + ending) if r.endswith(sound)
        ]
        current = "".join(morae[index].kana for index in span)
        readings = tuple(dict.fromkeys(filter(None, (*known, current))))
        start = _place(sentence.text, surface, before, dictionary) if readings[1:] else None
        if start is not None:
            yield Homograph(surface, start, span, current, readings, ending)


def with_reading(
    sentence: Sentence, word: Homograph, reading: str, dictionary: Dictionary = ()
) -> Sentence:
    """The text stays as it is written, and the other words keep their corrections."""
    if reading == word.current:
        return sentence
    morae = tuple(split_kana(reading))
    accent = accent_of(word.surface + word.ending, reading + _ending(word.surface, word.ending)[1])
    typed = "'" * (accent == 0) + phrase_reading(AccentPhrase(morae, min(accent or 0, len(morae))))
    head, tail = sentence.text[: word.start], sentence.text[word.start + len(word.surface) :]
    marked = f"{head}{{{word.surface}|{typed}}}{tail}"
    return replace(rewrite(sentence, marked, dictionary), text=sentence.text)

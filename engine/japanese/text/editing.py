"""Corrections to a sentence's reading. Each returns a new sentence.

A mora is named by its index in `Sentence.morae`, which is also the index of its anchor.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from engine.japanese.text.morae import LONG, is_devoiced, parse_reading, prolonged, with_devoicing
from engine.project.sentences import AccentPhrase, Mora, Sentence

SCALE_RANGE = (0.2, 10.0)
_PAUSE_SCALE_RANGE = (0.02, 100.0)


def locate(sentence: Sentence, mora: int) -> tuple[int, int]:
    """The index of the mora's phrase, and its index within that phrase."""
    place = mora
    for index, phrase in enumerate(sentence.phrases):
        if 0 <= place < len(phrase.morae):
            return index, place
        place -= len(phrase.morae)
    raise IndexError(f"the sentence has no mora {mora}")


def _spliced(sentence: Sentence, first: int, count: int, *new: AccentPhrase) -> Sentence:
    phrases = sentence.phrases
    return replace(sentence, phrases=(*phrases[:first], *new, *phrases[first + count :]))


def change_mora(sentence: Sentence, mora: int, change: Callable[[Mora], Mora]) -> Sentence:
    index, place = locate(sentence, mora)
    phrase = sentence.phrases[index]
    morae = (*phrase.morae[:place], change(phrase.morae[place]), *phrase.morae[place + 1 :])
    return _spliced(sentence, index, 1, replace(phrase, morae=morae))


def set_accent(sentence: Sentence, phrase: int, accent: int) -> Sentence:
    """`accent` counts the phrase's morae from 1; 0 makes it flat."""
    old = sentence.phrases[phrase]
    if not 0 <= accent <= len(old.morae):
        raise IndexError(f"the phrase has no mora {accent}")
    return _spliced(sentence, phrase, 1, replace(old, accent=accent))


def split_phrase(sentence: Sentence, mora: int) -> Sentence:
    """Starts a phrase at the mora. The nucleus stays where it is, and the other part is flat."""
    index, place = locate(sentence, mora)
    if place == 0:
        return sentence
    old = sentence.phrases[index]
    head = AccentPhrase(old.morae[:place], old.accent if old.accent <= place else 0)
    tail = replace(old, morae=old.morae[place:], accent=max(old.accent - place, 0))
    return _spliced(sentence, index, 1, head, tail)


def join_phrases(sentence: Sentence, phrase: int) -> Sentence:
    """Joins the phrase to the next. The first nucleus is kept."""
    head, tail = sentence.phrases[phrase], sentence.phrases[phrase + 1]
    accent = head.accent or (tail.accent and len(head.morae) + tail.accent)
    joined = replace(tail, morae=head.morae + tail.morae, accent=accent)
    return _spliced(sentence, phrase, 2, joined)


def toggle_pause(sentence: Sentence, phrase: int) -> Sentence:
    old = sentence.phrases[phrase]
    new = replace(old, pause_after=not old.pause_after, pause_scale=1.0)
    return _spliced(sentence, phrase, 1, new)


def scale_pause(sentence: Sentence, phrase: int, factor: float | None) -> Sentence:
    """Multiplies the present length of the pause after the phrase. None gives the voice's own."""
    old, (low, high) = sentence.phrases[phrase], _PAUSE_SCALE_RANGE
    scale = 1.0 if factor is None else min(max(old.pause_scale * factor, low), high)
    return _spliced(sentence, phrase, 1, replace(old, pause_scale=scale))


def toggle_question(sentence: Sentence, phrase: int) -> Sentence:
    old = sentence.phrases[phrase]
    return _spliced(sentence, phrase, 1, replace(old, question=not old.question))


def toggle_devoicing(sentence: Sentence, mora: int) -> Sentence:
    return change_mora(sentence, mora, lambda old: with_devoicing(old, not is_devoiced(old)))


def scale_phoneme(sentence: Sentence, mora: int, place: int, factor: float) -> Sentence:
    """Multiplies the present length of the mora's phoneme `place`."""

    def scaled(old: Mora) -> Mora:
        scales = [*old.phoneme_scales, *[1.0] * len(old.phonemes)][: len(old.phonemes)]
        scales[place] = min(max(scales[place] * factor, SCALE_RANGE[0]), SCALE_RANGE[1])
        return replace(old, phoneme_scales=tuple(scales))

    return change_mora(sentence, mora, scaled)


def matching_morae(old: Sequence[Mora], new: Sequence[Mora]) -> dict[int, int]:
    """Index in `old` to index in `new`, for the morae that both have."""
    matcher = SequenceMatcher(None, [m.kana for m in old], [m.kana for m in new], autojunk=False)
    return {i + k: j + k for i, j, size in matcher.get_matching_blocks() for k in range(size)}


def retype_phrase(sentence: Sentence, phrase: int, reading: str) -> Sentence:
    """Gives the phrase a reading in the notation of `phrase_reading`. Unchanged morae keep
    their edits, and without an accent mark the nucleus stays where it can."""
    old = sentence.phrases[phrase]
    typed, accent = parse_reading(reading)
    kept = matching_morae(old.morae, typed)
    for source, target in kept.items():
        typed[target] = with_devoicing(old.morae[source], is_devoiced(typed[target]))
    if typed[0].kana != LONG:
        typed[0] = replace(typed[0], word=old.morae[0].word)
    earlier = sentence.phrases[phrase - 1].morae[-1] if phrase else None
    morae = tuple(prolonged(typed, earlier))
    if accent is None:
        accent = kept[old.accent - 1] + 1 if old.accent - 1 in kept else old.accent
    return _spliced(sentence, phrase, 1, replace(old, morae=morae, accent=min(accent, len(morae))))

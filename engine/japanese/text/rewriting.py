"""A changed text for a sentence, keeping what the user did to the words that stay.

It is a three-way merge: the old text's analysis is the base, the sentence holds the user's
changes to it, and the new text's analysis holds the other changes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import pairwise

from engine.japanese.text.breathing import with_breaths
from engine.japanese.text.dictionary import Dictionary
from engine.japanese.text.editing import matching_morae
from engine.japanese.text.frontend import Features, words_of
from engine.japanese.text.morae import prolonged, split_kana
from engine.japanese.text.reading import nothing_to_say, phrases_of
from engine.project.sentences import AccentPhrase, Mora, Sentence

_FLAGS = ("nucleus", "ends_phrase", "pause_after", "question", "pause_scale")


@dataclass(frozen=True, slots=True)
class _Slot:
    """A mora with what its phrase says about it."""

    mora: Mora
    nucleus: bool
    ends_phrase: bool
    pause_after: bool
    question: bool
    pause_scale: float
    chosen: bool = False
    """The user put the nucleus here."""


def _slots(phrases: Sequence[AccentPhrase]) -> list[_Slot]:
    slots = []
    for phrase in phrases:
        for place, mora in enumerate(phrase.morae, 1):
            last = place == len(phrase.morae)
            pause, question = last and phrase.pause_after, last and phrase.question
            scale = phrase.pause_scale if pause else 1.0
            slots.append(_Slot(mora, place == phrase.accent, last, pause, question, scale))
    return slots


def _phrases(slots: Sequence[_Slot]) -> Iterator[AccentPhrase]:
    start, before = 0, None
    for end, slot in enumerate(slots, 1):
        last = end == len(slots)
        if slot.ends_phrase or slot.pause_after or last:
            inside, start = slots[start:end], end
            nuclei = [(not s.chosen, place) for place, s in enumerate(inside, 1) if s.nucleus]
            if morae := tuple(prolonged((s.mora for s in inside), before)):
                accent = min(min(nuclei)[1], len(morae)) if nuclei else 0
                pause = slot.pause_after and not last
                scale = slot.pause_scale if pause else 1.0
                yield AccentPhrase(morae, accent, pause, slot.question, scale)
                before = morae[-1]


def _spoken_words(words: Sequence[Features]) -> tuple[list[tuple[str, str]], list[int]]:
    """Each word that sounds as (surface, kana), and where each starts and the last ends."""
    keys, starts, before = [], [0], None
    for word in words:
        morae = prolonged(split_kana(word["pron"]), before)
        if morae:
            keys.append((word["string"], "".join(mora.kana for mora in morae)))
            starts.append(starts[-1] + len(morae))
        if word["pron"] != "ー":
            before = morae[-1] if morae else None
    return keys, starts


def _merged(base: _Slot, mine: _Slot, new: _Slot) -> _Slot:
    changed = {f: getattr(mine, f) for f in _FLAGS if getattr(mine, f) != getattr(base, f)}
    sound = mine if mine.mora.phonemes != base.mora.phonemes else new
    mora = replace(mine.mora, phonemes=sound.mora.phonemes, word=new.mora.word)
    return replace(new, mora=mora, chosen=mine.nucleus and not base.nucleus, **changed)


def _boundaries(base: Sequence[_Slot], mine: Sequence[_Slot], kept: dict[int, int]) -> list[int]:
    """For each place between the base's morae, the same place among the user's."""
    places = [0]
    for index in range(1, len(base)):
        if index in kept:
            places.append(kept[index])
        else:  # within a retyped stretch: spend its morae one for one
            following = min((j for i, j in kept.items() if i > index), default=len(mine))
            places.append(min(places[-1] + 1, following))
    return [*places, len(mine)]


def _with_pause_kept(before: list[_Slot], gone: list[_Slot], come: list[_Slot]) -> list[_Slot]:
    """The slot before a change and the new ones. A pause that ends the change keeps its length,
    for that belongs to the comma and not to the word before it."""
    slots = before + come
    moved = gone or [slot for slot in before if not slot.pause_after]
    if slots and moved and moved[-1].pause_scale != 1 and slots[-1].pause_scale == 1:
        slots[-1] = replace(slots[-1], pause_scale=moved[-1].pause_scale)
    return slots


def word_spans(sentence: Sentence, dictionary: Dictionary = ()) -> list[tuple[str, int, range]]:
    """Each word that sounds: how it is written, the count of morae that the text has before it,
    and which of the sentence's morae, corrected as they may be, say it."""
    words = words_of(sentence.text, dictionary)
    base, mine = _slots(phrases_of(words)), _slots(sentence.phrases)
    places = _boundaries(base, mine, matching_morae([s.mora for s in base], sentence.morae))
    keys, starts = _spoken_words(words)
    return [
        (surface, start, range(places[start], places[end]))
        for (surface, _), (start, end) in zip(keys, pairwise(starts), strict=True)
    ]


def rewrite(
    sentence: Sentence, text: str, dictionary: Dictionary = (), before: Dictionary | None = None
) -> Sentence:
    """`before` is the dictionary with which the old text was read, if that was another."""
    old_words = words_of(sentence.text, dictionary if before is None else before)
    new_words = words_of(text, dictionary)
    base, new = (_slots(with_breaths(phrases_of(words))) for words in (old_words, new_words))
    mine = _slots(sentence.phrases)
    if not new:
        raise nothing_to_say(text)
    kept = matching_morae([slot.mora for slot in base], [slot.mora for slot in mine])
    places, origin = _boundaries(base, mine, kept), {j: i for i, j in kept.items()}
    old_keys, old_starts = _spoken_words(old_words)
    new_keys, new_starts = _spoken_words(new_words)
    slots: list[_Slot] = []
    for tag, i, i_end, j, j_end in SequenceMatcher(None, old_keys, new_keys, False).get_opcodes():
        if tag != "equal":
            gone = mine[places[old_starts[i]] : places[old_starts[i_end]]]
            slots[-1:] = _with_pause_kept(slots[-1:], gone, new[new_starts[j] : new_starts[j_end]])
            continue
        shift = new_starts[j] - old_starts[i]
        for at in range(places[old_starts[i]], places[old_starts[i_end]]):
            if at in origin:
                slots.append(_merged(base[origin[at]], mine[at], new[origin[at] + shift]))
            else:
                slots.append(replace(mine[at], chosen=True))
    return replace(sentence, text=text, phrases=tuple(_phrases(slots or new)))

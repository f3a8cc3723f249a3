"""A changed text for a sentence, keeping what the user did to the words that stay.

It is a three-way merge: the old text's analysis is the base, the sentence holds the user's
changes to it, and the new text's analysis holds the other changes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from engine.japanese.text.breathing import with_breaths
from engine.japanese.text.dictionary import Dictionary
from engine.japanese.text.editing import matching_morae
from engine.japanese.text.frontend import Features, words_of
from engine.japanese.text.morae import prolonged, split_kana
from engine.japanese.text.reading import nothing_to_say, phrases_of
from engine.project.sentences import AccentPhrase, Mora, Sentence

_FLAGS = ("nucleus", "ends_phrase", "pause_after", "question")


@dataclass(frozen=True, slots=True)
class _Slot:
    """A mora with what its phrase says about it."""

    mora: Mora
    nucleus: bool
    ends_phrase: bool
    pause_after: bool
    question: bool
    chosen: bool = False
    """The user put the nucleus here."""


def _slots(phrases: Sequence[AccentPhrase]) -> list[_Slot]:
    slots = []
    for phrase in phrases:
        for place, mora in enumerate(phrase.morae, 1):
            last = place == len(phrase.morae)
            pause, question = last and phrase.pause_after, last and phrase.question
            slots.append(_Slot(mora, place == phrase.accent, last, pause, question))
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
                yield AccentPhrase(morae, accent, slot.pause_after and not last, slot.question)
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
            slots += new[new_starts[j] : new_starts[j_end]]
            continue
        shift = new_starts[j] - old_starts[i]
        for at in range(places[old_starts[i]], places[old_starts[i_end]]):
            if at in origin:
                slots.append(_merged(base[origin[at]], mine[at], new[origin[at] + shift]))
            else:
                slots.append(replace(mine[at], chosen=True))
    return replace(sentence, text=text, phrases=tuple(_phrases(slots or new)))

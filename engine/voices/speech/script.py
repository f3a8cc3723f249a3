"""What the trees and the QT1 models know about the morae and phonemes of a sentence.

Every field is a small number counted from 0, so that it serves a tree as an ordered value and QT1
as a category. The names and meanings of the fields are part of the voice format.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.constants import Ints
from engine.hsmm.acoustic import AcousticModel
from engine.hsmm.contexts import Contexts
from engine.japanese.phonemes import PHONEMES, nearest_kin
from engine.japanese.text.breathing import breath_groups
from engine.project.sentences import AccentPhrase, Mora
from engine.voices.htsvoice.open_jtalk_labels import open_jtalk_labels

MORA_FIELDS = (
    "place", "left", "length", "accent", "from nucleus", "tone", "word start", "word kind",
    "phrase before", "phrase after", "phrases before", "phrases after", "falls before",
    "morae before", "morae after", "groups before", "groups after",
)  # fmt: skip
NUCLEUS = 5
"""The value of "from nucleus" on the nucleus; it is 0 throughout a phrase that has none."""
SUFFIX = 6
"""The first "word kind" that leans on the word before it."""
_COUNT_STEPS = (1, 2, 3, 4, 6, 9, 13, 18, 25)
# Open JTalk's parts of speech, from content words to function words. Any other is a noun, 0.
_WORD_KINDS = {
    "18": 1, "05": 2, "06": 3, "07": 3, "08": 3, "09": 3, "04": 3, "01": 4, "19": 4, "20": 5,
    "15": 6, "22": 7, "17": 7, "10": 8, "11": 9, "12": 9, "13": 9, "14": 9, "23": 9, "24": 9,
}  # fmt: skip


def _neighbour(phrases: Sequence[AccentPhrase], index: int, group: range) -> int:
    """0 past the sentence's end, 1 past a pause, 2 for a flat phrase and 3 for one that falls."""
    if index not in group:
        return int(0 <= index < len(phrases))
    return 2 + bool(phrases[index].accent)


def _tone(place: int, accent: int) -> int:
    """0 is low before the rise, 1 high, and 2 low after the fall."""
    if accent and place >= accent:
        return 2
    return int(place > 0 or accent == 1)


def _mora_rows(phrases: Sequence[AccentPhrase]) -> Iterator[tuple[int, ...]]:
    groups, kind = breath_groups(phrases), 0
    for number, group in enumerate(groups):
        group_morae, said, falls = sum(len(phrases[i].morae) for i in group), 0, 0
        in_sentence = (min(number, 3), min(len(groups) - 1 - number, 3))
        for index in group:
            length, accent = len(phrases[index].morae), phrases[index].accent
            in_group = (
                _neighbour(phrases, index - 1, group), _neighbour(phrases, index + 1, group),
                min(index - group.start, 4), min(group.stop - 1 - index, 3), min(falls, 3),
            )  # fmt: skip
            for place, mora in enumerate(phrases[index].morae):
                kind = _WORD_KINDS.get(mora.word[:2], 0) if mora.word else kind
                from_nucleus = min(max(NUCLEUS + place + 1 - accent, 1), 10) if accent else 0
                yield (
                    min(place, 8), min(length - 1 - place, 6), min(length, 10), min(accent, 8),
                    from_nucleus, _tone(place, accent), bool(mora.word), kind, *in_group,
                    bisect_right(_COUNT_STEPS, said),
                    bisect_right(_COUNT_STEPS, group_morae - 1 - said), *in_sentence,
                )  # fmt: skip
                said += 1
            falls += bool(accent)


@dataclass(frozen=True)
class Script:
    """Accent phrases laid out as phonemes: `sil` at either end, and `pau` where they pause."""

    phrases: tuple[AccentPhrase, ...]

    @cached_property
    def morae(self) -> tuple[Mora, ...]:
        return tuple(mora for phrase in self.phrases for mora in phrase.morae)

    @cached_property
    def _layout(self) -> tuple[tuple[str, ...], Ints]:
        names, owners, mora = ["sil"], [-1], 0
        for number, phrase in enumerate(self.phrases, 1):
            for each in phrase.morae:
                names += each.phonemes
                owners += [mora] * len(each.phonemes)
                mora += 1
            if phrase.pause_after and number < len(self.phrases):
                names.append("pau")
                owners.append(-1)
        return (*names, "sil"), np.array([*owners, -1])

    @property
    def phonemes(self) -> tuple[str, ...]:
        return self._layout[0]

    @property
    def owners(self) -> Ints:
        """(phonemes,): the index of each one's mora, or -1 for a silence."""
        return self._layout[1]

    @cached_property
    def vowels(self) -> Ints:
        """(morae,): the index of each one's last phoneme."""
        return np.flatnonzero((self.owners >= 0) & (np.diff(self.owners, append=-1) != 0))

    @cached_property
    def rising(self) -> Ints:
        """The phonemes on which questions rise: their last vowel, before any closing ッ."""
        ends = np.cumsum([len(phrase.morae) for phrase in self.phrases]) - 1
        morae = [
            end - (phrase.morae[-1].phonemes == ("cl",) and len(phrase.morae) > 1)
            for phrase, end in zip(self.phrases, ends, strict=True)
            if phrase.question
        ]
        return self.vowels[morae]

    @cached_property
    def mora_fields(self) -> dict[str, Ints]:
        """(morae,) arrays."""
        return dict(zip(MORA_FIELDS, np.array(list(_mora_rows(self.phrases))).T, strict=True))

    def contexts(self, model: AcousticModel | None = None) -> Contexts:
        """For a given model, a phoneme that it lacks is replaced by its nearest kin."""
        names = self.phonemes
        if model is not None:
            known = {*model.phonemes, "sil"}
            names = tuple(nearest_kin(name, known) for name in names)
        # A silence takes the fields of the mora before it.
        owners = np.maximum.accumulate(np.maximum(self.owners, 0))
        fields = {name: values[owners] for name, values in self.mora_fields.items()}
        wants_labels = model is not None and model.labels == "openjtalk"
        labels = open_jtalk_labels(self.phrases, names) if wants_labels else ()
        table = PHONEMES if model is None else model.phoneme_table
        return Contexts.of(names, table, "pau", fields, labels)

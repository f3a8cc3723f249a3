"""What the trees know about each phoneme of an utterance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from engine.constants import Ints

PHONEME_FIELDS = {
    "phoneme-2": -2, "phoneme-1": -1, "phoneme": 0, "phoneme+1": 1, "phoneme+2": 2,
}  # fmt: skip

PhonemeTable = tuple[str, ...]
"""A phoneme's id is its place here."""


@dataclass(frozen=True, eq=False)
class Contexts:
    phonemes: tuple[str, ...]
    fields: Mapping[str, Ints] = field(default_factory=dict)
    """For our own trees: (phonemes,) arrays. A field whose name starts with "phoneme" holds
    phoneme ids, and any other an ordered number. Field names are part of the voice format."""
    labels: tuple[str, ...] = ()
    """For the trees of an .htsvoice: a full-context label a phoneme."""
    table: PhonemeTable = ()
    """What the ids in `fields` stand for."""

    def __len__(self) -> int:
        return len(self.phonemes)

    @staticmethod
    def of(
        phonemes: Sequence[str],
        table: PhonemeTable,
        beyond: str,
        fields: Mapping[str, Ints] | None = None,
        labels: tuple[str, ...] = (),
    ) -> "Contexts":
        """Adds each phoneme's id and those of the two on each side. Past the ends lies `beyond`."""
        ids = phoneme_ids((beyond, beyond, *phonemes, beyond, beyond), table)
        around = {name: ids[2 + at :][: len(phonemes)] for name, at in PHONEME_FIELDS.items()}
        return Contexts(tuple(phonemes), {**around, **(fields or {})}, labels, table)


@lru_cache(maxsize=8)
def _places(table: PhonemeTable) -> dict[str, int]:
    return {name: place for place, name in enumerate(table)}


def phoneme_ids(phonemes: Sequence[str], table: PhonemeTable) -> Ints:
    """A phoneme that the table lacks gets the id after its last, of which nothing is known."""
    places = _places(table)
    return np.array([places.get(name, len(table)) for name in phonemes], int)

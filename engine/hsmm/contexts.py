"""What the trees know about each phoneme of an utterance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from engine.constants import Ints
from engine.japanese.phonemes import PHONEME_IDS

PHONEME_FIELDS = {
    "phoneme-2": -2, "phoneme-1": -1, "phoneme": 0, "phoneme+1": 1, "phoneme+2": 2,
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class Contexts:
    phonemes: tuple[str, ...]
    fields: Mapping[str, Ints] = field(default_factory=dict)
    """For our own trees: (phonemes,) arrays. A field whose name starts with "phoneme" holds
    phoneme ids, and any other an ordered number. Field names are part of the voice format."""
    labels: tuple[str, ...] = ()
    """For the trees of an .htsvoice: a full-context label a phoneme."""

    def __len__(self) -> int:
        return len(self.phonemes)


def phoneme_fields(phonemes: Sequence[str]) -> dict[str, Ints]:
    """Each phoneme with the two before and after it; past the ends lies a pause."""
    pause = [PHONEME_IDS["pau"]] * 2
    ids = np.array([*pause, *(PHONEME_IDS[name] for name in phonemes), *pause])
    return {name: ids[2 + at : 2 + at + len(phonemes)] for name, at in PHONEME_FIELDS.items()}

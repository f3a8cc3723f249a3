"""Which sounds of Japanese the takes hold."""

from collections.abc import Iterable
from dataclasses import dataclass

from engine.japanese.phonemes import CONSONANTS, DEVOICED_VOWELS, VOWELS

_MARGINAL = ("kw", "gw", "ty", "fy")
"""Found in a handful of loanwords, and not worth a prompt."""
SOUNDS = (*VOWELS, "N", "cl", *(name for name in CONSONANTS if name not in _MARGINAL))


@dataclass(frozen=True, slots=True)
class Coverage:
    heard: tuple[str, ...]
    missing: tuple[str, ...]

    @staticmethod
    def of(phonemes: Iterable[str]) -> "Coverage":
        said = {name.lower() if name in DEVOICED_VOWELS else name for name in phonemes}
        heard = tuple(name for name in SOUNDS if name in said)
        return Coverage(heard, tuple(name for name in SOUNDS if name not in said))

    @property
    def share(self) -> float:
        return len(self.heard) / len(SOUNDS)

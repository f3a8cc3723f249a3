"""What adaptation has to say about the takes."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum

from engine.japanese.phonemes import CONSONANTS, DEVOICED_VOWELS, VOWELS

_MARGINAL = ("kw", "gw", "ty", "fy")
"""Found in a handful of loanwords, and not worth a prompt."""
SOUNDS = (*VOWELS, "N", "cl", *(name for name in CONSONANTS if name not in _MARGINAL))


class Verdict(Enum):
    GOOD = "good"
    QUIET = "too quiet"
    CLIPPED = "clipped"
    NOISY = "noisy"
    MISREAD = "misread"
    SILENT = "silent"
    TOO_LONG = "too long"
    UNREADABLE = "unreadable"


@dataclass(frozen=True, slots=True)
class TakeReport:
    name: str
    verdict: Verdict
    used: bool
    """A take that is only somewhat quiet, noisy or clipped is still learnt from."""
    detail: str = ""
    """One line that names the file and the cause; empty for a good take."""


class UnusableTake(Exception):
    """The take must be left out. The message is the cause, without the file's name."""

    def __init__(self, verdict: Verdict, cause: str) -> None:
        super().__init__(cause)
        self.verdict = verdict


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

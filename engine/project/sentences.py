"""Sentences, as the accent phrases and morae that will be spoken."""

from dataclasses import dataclass
from typing import Literal

from engine.project.edits import NO_EDITS, Edits

DEFAULT_VOICE = "pjs"

Prosody = Literal["qt1", "hsmm"]
"""Where lengths and F0 come from: Quantification Theory Type I, or the HSMM's own states."""


@dataclass(frozen=True, slots=True)
class Mora:
    kana: str
    phonemes: tuple[str, ...]
    """An optional consonant, then a vowel (upper case when devoiced), `N` or `cl`."""
    edits: Edits = NO_EDITS
    phoneme_scales: tuple[float, ...] = ()
    """Factors on the voice's own length of each phoneme."""
    word: str = ""
    """On a word's first mora: Open JTalk's codes for its part of speech, conjugation type and
    conjugation form, as in "20 1 2". Empty on the word's other morae."""


@dataclass(frozen=True, slots=True)
class AccentPhrase:
    morae: tuple[Mora, ...]
    accent: int
    """The last high mora, counted from 1. 0 is a phrase that does not fall."""
    pause_after: bool = False
    question: bool = False
    pause_scale: float = 1.0
    """A factor on the voice's own length of the pause after it."""


@dataclass(frozen=True, slots=True)
class Sentence:
    text: str
    phrases: tuple[AccentPhrase, ...]
    """The reading of `text`, with the user's corrections. This is what is spoken."""
    voice: str = DEFAULT_VOICE
    speed: float = 1.0
    pitch_semitones: float = 0.0
    intonation: float = 1.0
    """A factor on the pitch range."""
    pause_s: float = 0.4
    """Silence before the next sentence."""
    prosody: Prosody | None = None
    """None leaves it to the voice."""
    style: str = ""
    """One of the voice's styles."""
    volume_db: float = 0.0

    @property
    def morae(self) -> tuple[Mora, ...]:
        return tuple(mora for phrase in self.phrases for mora in phrase.morae)

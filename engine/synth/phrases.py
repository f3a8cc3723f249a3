"""Phrases: snapshots that hold all that their sound depends on, and not where they lie."""

from dataclasses import dataclass, fields
from functools import cached_property

from engine.formats.voices import Stamp
from engine.score.edits import Edits
from engine.score.notes import Vibrato
from engine.score.project import Sound
from engine.score.speech import Sentence
from engine.score.syllables import Syllable


class _HashedOnce:
    """Phrases key every cache, and hashing one walks all of its notes."""

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(getattr(self, field.name) for field in fields(self)))  # type: ignore[arg-type]

    def __hash__(self) -> int:
        return self._hash


@dataclass(frozen=True)
class Melody(_HashedOnce):
    """What decides a sung phrase before the user's curves. Times are from the phrase's origin."""

    syllables: tuple[Syllable, ...]
    phoneme_shifts_ms: tuple[tuple[float, ...], ...] = ()
    expression: float = 1.0
    in_tune: bool = True
    room_s: float = float("inf")
    """How long before the origin the sound may start, where the song's start is that near."""
    bpm: float = 120.0

    __hash__ = _HashedOnce.__hash__


@dataclass(frozen=True)
class SungPhrase(_HashedOnce):
    """Tuples run by syllable."""

    voice: str
    melody: Melody
    edits: tuple[Edits, ...]
    vibratos: tuple[Vibrato | None, ...]
    anchors: tuple[int, ...]
    """Its note, counted from the phrase's first. Negative for a note of the piece before, and past
    the phrase's own for one of the piece after: those are sung only for their context."""
    note_count: int
    """The phrase's own notes, those hidden under a chord included."""
    cuts_s: tuple[float | None, float | None]
    """Where it takes over from the piece before and hands on to the next, in a long legato."""
    sound: Sound
    stamps: tuple[Stamp | None, ...]
    """Of the voice and inventory files, so that a changed file makes a different phrase."""

    __hash__ = _HashedOnce.__hash__


@dataclass(frozen=True)
class SpokenPhrase(_HashedOnce):
    sentence: Sentence
    sound: Sound
    stamps: tuple[Stamp | None, ...]

    __hash__ = _HashedOnce.__hash__

    @property
    def voice(self) -> str:
        return self.sentence.voice

    @property
    def edits(self) -> tuple[Edits, ...]:
        return tuple(mora.edits for phrase in self.sentence.phrases for mora in phrase.morae)


Phrase = SungPhrase | SpokenPhrase


@dataclass(frozen=True, slots=True)
class Placement:
    """A phrase in a project. Times are the project's."""

    track: int
    first: int
    """The index of its first note, or of its sentence."""
    origin_s: float
    start_s: float
    end_s: float
    """It makes no sound outside these two."""
    phrase: Phrase

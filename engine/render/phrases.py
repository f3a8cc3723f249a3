"""Phrases: snapshots that hold all that their sound depends on, and not where they lie."""

from dataclasses import dataclass

from engine.project.edits import Edits
from engine.project.hashing import HashedOnce
from engine.project.notes import Vibrato
from engine.project.project import Sound
from engine.project.sentences import Sentence
from engine.storage.files import Stamp
from engine.voices.singing.melody import Melody


@dataclass(frozen=True)
class SungPhrase(HashedOnce):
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

    __hash__ = HashedOnce.__hash__


@dataclass(frozen=True)
class SpokenPhrase(HashedOnce):
    sentence: Sentence
    sound: Sound
    stamps: tuple[Stamp | None, ...]

    __hash__ = HashedOnce.__hash__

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

"""Phrases: snapshots that hold all that their sound depends on, and not where they lie."""

from dataclasses import dataclass, replace
from pathlib import Path

from engine.project.edits import NO_EDITS, Edits
from engine.project.hashing import HashedOnce
from engine.project.notes import Vibrato
from engine.project.project import Sound
from engine.project.sentences import Sentence
from engine.render.casting import Role, Source
from engine.render.pieces import WHOLE, Piece
from engine.storage.files import Stamp, file_stamp
from engine.voices.voice import Part

HELD_REACH_S = 0.02
"""How far to each side of its time a phrase that is held goes."""


@dataclass(frozen=True, slots=True)
class Casting:
    """A track's voices and sound, as they are on disk."""

    lead: Role
    sound: Sound
    second: Role | None = None
    """The one that `sound.blend` names."""
    units_stamp: Stamp | None = None

    @staticmethod
    def of(voice: str, style: str, sound: Sound, manner_of: str | None = None) -> "Casting":
        lead = Role(
            Source.of(voice), style, sound.clarity, Source.of(manner_of) if manner_of else None
        )
        blend = sound.blend
        second = replace(lead, voice=Source.of(blend.voice), style=blend.style) if blend else None
        return Casting(lead, sound, second, file_stamp(Path(sound.units)) if sound.units else None)

    @property
    def amount(self) -> float:
        """The second voice's share."""
        return min(max(self.sound.blend.amount, 0.0), 1.0) if self.sound.blend else 0.0

    @property
    def shares(self) -> tuple[tuple[Role, float], ...]:
        """Those who are heard."""
        pairs = ((self.lead, 1 - self.amount), (self.second, self.amount))
        return tuple((role, share) for role, share in pairs if role and share)


@dataclass(frozen=True)
class Phrase(HashedOnce):
    casting: Casting
    part: Part
    edits: tuple[Edits, ...]
    """By anchor: a syllable or a mora."""
    vibratos: tuple[Vibrato | None, ...] = ()
    styles: tuple[str | None, ...] = ()
    """None where it is the track's."""
    piece: Piece = WHOLE
    volume_db: float = 0.0
    """Not in `part`, so that changing it does not make the voice perform again."""

    __hash__ = HashedOnce.__hash__

    @property
    def voice(self) -> str:
        return self.casting.lead.voice.name

    def with_edits(self, own: tuple[Edits, ...]) -> "Phrase":
        """With these on its own notes or morae. Notes that are sung for context keep theirs."""
        pairs = zip(self.piece.notes or range(len(self.edits)), self.edits, strict=True)
        edits = tuple(own[at] if 0 <= at < len(own) else old for at, old in pairs)
        return replace(self, edits=edits)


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


def spoken_phrase(sentence: Sentence, casting: Casting) -> Phrase:
    edits = tuple(mora.edits for mora in sentence.morae)
    phrases = sentence.phrases
    if any(each is not NO_EDITS for each in edits):
        phrases = tuple(
            replace(phrase, morae=tuple(replace(mora, edits=NO_EDITS) for mora in phrase.morae))
            for phrase in phrases
        )
    part = replace(sentence, phrases=phrases, pause_s=0.0, volume_db=0.0)
    return Phrase(casting, part, edits, volume_db=sentence.volume_db)

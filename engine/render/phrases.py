"""Phrases: snapshots that hold all that their sound depends on, and not where they lie."""

from dataclasses import dataclass, replace
from pathlib import Path

from engine.errors import SaezuriError
from engine.project.edits import NO_EDITS, Edits
from engine.project.hashing import HashedOnce
from engine.project.notes import Vibrato
from engine.project.project import Sound
from engine.project.sentences import Sentence
from engine.render.pieces import WHOLE, Piece
from engine.storage.files import Stamp, file_stamp
from engine.voices.library import voice_path
from engine.voices.voice import Part

Stamps = tuple[Stamp | None, Stamp | None]
"""Of the voice and inventory files, so that a changed file makes a different phrase."""


@dataclass(frozen=True)
class Phrase(HashedOnce):
    voice: str
    part: Part
    sound: Sound
    stamps: Stamps
    edits: tuple[Edits, ...]
    """By anchor: a syllable or a mora."""
    vibratos: tuple[Vibrato | None, ...] = ()
    piece: Piece = WHOLE

    __hash__ = HashedOnce.__hash__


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


def stamps_of(voice: str, sound: Sound) -> Stamps:
    try:
        stamp = file_stamp(voice_path(voice))
    except SaezuriError:
        stamp = None
    return stamp, file_stamp(Path(sound.units)) if sound.units else None


def spoken_phrase(sentence: Sentence, sound: Sound, stamps: Stamps = (None, None)) -> Phrase:
    edits = tuple(mora.edits for mora in sentence.morae)
    phrases = sentence.phrases
    if any(each is not NO_EDITS for each in edits):
        phrases = tuple(
            replace(phrase, morae=tuple(replace(mora, edits=NO_EDITS) for mora in phrase.morae))
            for phrase in phrases
        )
    part = replace(sentence, phrases=phrases, pause_s=0.0)
    return Phrase(sentence.voice, part, sound, stamps, edits)

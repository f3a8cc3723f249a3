"""A project and its tracks. Everything is immutable: an edit makes a new project."""

from dataclasses import dataclass
from typing import Literal

from engine.project.notes import Note
from engine.project.sentences import DEFAULT_VOICE, Sentence
from engine.project.takes import Take
from engine.project.tempo import TempoMap

VocoderName = Literal["fast", "world", "mlsa", "cwv", "cwv-paper"]
Selection = Literal["mld", "per"]
Manner = Literal["plain", "natural", "expressive"]
"""`plain` is the model's mean curve with a steady vibrato, and has no breaths or variations."""


@dataclass(frozen=True, slots=True)
class Mix:
    volume_db: float = 0.0
    pan: float = 0.0
    """-1 is left and 1 right."""
    mute: bool = False
    solo: bool = False


@dataclass(frozen=True, slots=True)
class Blend:
    """A second voice or style, mixed into a track's own."""

    voice: str
    style: str = ""
    amount: float = 0.5
    """0 is the track's own voice alone, and 1 this one."""


@dataclass(frozen=True, slots=True)
class Sound:
    """A track's timbre, and how its trajectories become samples."""

    vocoder: VocoderName = "fast"
    units: str | None = None
    """The path of a VCV inventory that supplies the spectrum."""
    selection: Selection = "mld"
    blend: Blend | None = None
    formant_semitones: float = 0.0
    breathiness: float = 0.0
    """These two are added to the curves of the same names."""
    clarity: float | None = None
    """From 0 to 1, how far a voice made from a bank moves towards its base. None is its own."""


@dataclass(frozen=True, slots=True)
class SingingTrack:
    name: str = "Voice"
    notes: tuple[Note, ...] = ()
    """In order of start. Notes may overlap; the earlier one is then cut short when sung."""
    voice: str = DEFAULT_VOICE
    expression: float = 1.0
    """0 is the score's flat pitch and 1 the voice's own."""
    in_tune: bool = True
    """Pulls the centre of each note onto its key."""
    sound: Sound = Sound()
    mix: Mix = Mix()
    style: str = ""
    """One of the voice's styles. One that it lacks is sung in its usual style."""
    manner: Manner = "natural"
    manner_of: str | None = None
    """Another voice, whose way of singing this one takes."""
    breaths: bool = True
    variation: int = 0
    """Each number is another performance of every note."""
    takes: tuple[Take, ...] = ()


@dataclass(frozen=True, slots=True)
class SpeechTrack:
    name: str = "Speech"
    sentences: tuple[Sentence, ...] = ()
    start_tick: int = 0
    sound: Sound = Sound()
    mix: Mix = Mix()
    takes: tuple[Take, ...] = ()


@dataclass(frozen=True, slots=True)
class AudioTrack:
    name: str
    path: str
    offset_s: float = 0.0
    """Where the file's first sample lies in the project; may be negative."""
    mix: Mix = Mix()


Track = SingingTrack | SpeechTrack | AudioTrack


@dataclass(frozen=True, slots=True)
class Marker:
    tick: int
    name: str


@dataclass(frozen=True, slots=True)
class Project:
    title: str = ""
    tempo_map: TempoMap = TempoMap()
    tracks: tuple[Track, ...] = ()
    loop_ticks: tuple[int, int] | None = None
    markers: tuple[Marker, ...] = ()
    """In order of tick."""

    def is_audible(self, track: Track) -> bool:
        soloing = any(other.mix.solo for other in self.tracks)
        return not track.mix.mute and (track.mix.solo or not soloing)


def notes_of(track: Track | None) -> tuple[Note, ...]:
    return track.notes if isinstance(track, SingingTrack) else ()

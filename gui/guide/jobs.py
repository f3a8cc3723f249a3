"""What the editor asks of the process that follows takes, and what that answers."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from engine.constants import Floats
from engine.guide.strokes import EVERYTHING, Amounts
from engine.project.project import SingingTrack, SpeechTrack, Track
from engine.project.takes import Take
from engine.project.tempo import TempoMap

Voiced = SingingTrack | SpeechTrack


@dataclass(frozen=True, slots=True)
class Options:
    amounts: Amounts = EVERYTHING
    as_sung: bool = False


@dataclass(frozen=True, slots=True)
class NewNotes:
    lyrics: str = ""
    grid_ticks: int | None = None


@dataclass(frozen=True, slots=True)
class Warm:
    """Loads what following this track will need."""

    tempo_map: TempoMap
    track: Voiced
    start_tick: int


@dataclass(frozen=True, slots=True)
class Trace:
    """Asks only for a take's pitch."""

    take: Take
    file: Path
    singing: bool


@dataclass(frozen=True, slots=True)
class Apply:
    take: Take
    file: Path
    tempo_map: TempoMap
    track: Voiced
    chosen: frozenset[int]
    """The notes or sentences that are to follow."""
    options: Options
    new_notes: NewNotes | None = None
    """If given, notes are made in place of those in the take's stretch."""
    import_to: Path | None = None
    """For a file that is not yet a take: where its copy goes. Its stretch is still to be found."""


@dataclass(frozen=True, slots=True)
class Step:
    stage: str
    share: float


@dataclass(frozen=True, eq=False)
class Traced:
    path: str
    pitch_midi: Floats
    """(frames,): NaN where there is no voice."""


@dataclass(frozen=True, slots=True)
class Applied:
    track: Voiced
    take: Take
    chosen: frozenset[int]


@dataclass(frozen=True, slots=True)
class Failed:
    reason: str


Job = Warm | Trace | Apply
Reply = Step | Traced | Applied | Failed


def voiced(track: Track | None) -> Voiced | None:
    return track if isinstance(track, Voiced) else None


def notes_under(track: SingingTrack, take: Take) -> frozenset[int]:
    """Those whose middle lies in its stretch."""
    middles = enumerate(note.start_tick + note.length_ticks / 2 for note in track.notes)
    return frozenset(index for index, tick in middles if take.start_tick <= tick < take.end_tick)


def chosen_sentences(track: SpeechTrack, selection: Collection[int]) -> frozenset[int]:
    """Without a selection the first sentence is the one that is shown."""
    return frozenset(index for index in selection or [0] if index < len(track.sentences))


def sentences_said(track: SpeechTrack, take: Take, selection: Collection[int]) -> frozenset[int]:
    """Those with the take's texts, sought from the selection on. Empty if one has gone."""
    texts = [sentence.text for sentence in track.sentences]
    for start in (min(selection, default=0), 0):
        rest = iter(range(start, len(texts)))
        found = [next((at for at in rest if texts[at] == text), -1) for text in take.texts]
        if -1 not in found:
            return frozenset(found)
    return frozenset()

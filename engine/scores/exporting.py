"""What the score writers share: a track as one line of notes and rests, cut where they need."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from engine.japanese.sung_notes import sung_spans
from engine.project.notes import Note
from engine.project.project import SingingTrack
from engine.project.tempo import TempoMap


@dataclass(frozen=True, slots=True)
class Stretch:
    """A rest, or a note or a piece of one."""

    start_tick: int
    end_tick: int
    note: Note | None
    bpm: float | None
    """The tempo, if it is set at this tick."""

    @property
    def is_first(self) -> bool:
        return not self.note or self.note.start_tick == self.start_tick

    @property
    def is_last(self) -> bool:
        return not self.note or self.note.end_tick == self.end_tick


def single_line(track: SingingTrack) -> list[Note]:
    """The notes as they are sung, with overlaps cut."""
    spans = ((track.notes[index], end) for index, end in sung_spans(track.notes))
    return [replace(note, length_ticks=end - note.start_tick) for note, end in spans]


def end_tick(track: SingingTrack) -> int:
    return max((note.end_tick for note in track.notes), default=0)


def stretches(
    line: Iterable[Note], tempo_map: TempoMap, cuts: Iterable[int] = ()
) -> Iterator[Stretch]:
    """From tick 0 without a gap, cut at every change of tempo and at `cuts`."""
    notes = {note.start_tick: note for note in line}
    tempos = {tempo.tick: tempo.bpm for tempo in tempo_map.tempos}
    ticks = sorted({*notes, *(note.end_tick for note in notes.values()), *tempos, *cuts})
    if ticks[-1] in tempos:
        ticks.append(ticks[-1] + tempo_map.meter_at(ticks[-1]).beat_ticks)
    note = None
    for start, end in pairwise(ticks):
        note = notes.get(start, note if note and start < note.end_tick else None)
        yield Stretch(start, end, note, tempos.get(start))

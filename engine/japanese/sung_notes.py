"""A track's notes as one voice can sing them: in seconds, and one at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from engine.japanese.kana import Sounds
from engine.japanese.lyrics import read_lyric
from engine.messages import Message
from engine.project.notes import Note
from engine.project.project import SingingTrack
from engine.project.tempo import TempoMap

_CUT_SHORT = Message("the next note overlaps it, so it is cut short", "note-cut-short")
_HIDDEN = Message("a higher note starts with it, so it is not sung", "note-hidden")


@dataclass(frozen=True, slots=True)
class SungNote:
    index: int
    """Its place in the track's notes."""
    start_s: float
    end_s: float
    key: int
    lyric: str
    problem: str | None = None
    """Why it is not sung as written."""

    @property
    def morae(self) -> tuple[Sounds, ...]:
        return read_lyric(self.lyric).morae


def sung_spans(notes: Sequence[Note]) -> Iterator[tuple[int, int]]:
    """(index, end tick) of each note that sounds. Of notes that start together, the highest."""
    chords = groupby(range(len(notes)), key=lambda index: notes[index].start_tick)
    tops = [max(chord, key=lambda index: notes[index].key) for _, chord in chords]
    for index, following in pairwise(tops):
        yield index, min(notes[index].end_tick, notes[following].start_tick)
    if tops:
        yield tops[-1], notes[tops[-1]].end_tick


def _problem(note: Note, end_tick: int) -> str | None:
    return read_lyric(note.lyric).problem or (_CUT_SHORT if end_tick < note.end_tick else None)


def sung_notes(track: SingingTrack, tempo_map: TempoMap) -> tuple[SungNote, ...]:
    """Notes that touch in the score share one boundary exactly."""
    sung = []
    for index, end_tick in sung_spans(track.notes):
        note = track.notes[index]
        start_s, end_s = tempo_map.seconds(note.start_tick), tempo_map.seconds(end_tick)
        sung.append(SungNote(index, start_s, end_s, note.key, note.lyric, _problem(note, end_tick)))
    return tuple(sung)


def note_problems(notes: Sequence[Note]) -> dict[int, str]:
    """Why notes are not sung as written, by index. This includes those that do not sound at all."""
    ends = dict(sung_spans(notes))
    problems = (
        _problem(note, ends[index]) if index in ends else _HIDDEN
        for index, note in enumerate(notes)
    )
    return {index: problem for index, problem in enumerate(problems) if problem}

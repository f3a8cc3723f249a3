"""Editors keep a track as clips, each with its own notes and curves. We keep one line of notes."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace

from engine.messages import Message
from engine.project.notes import Note
from engine.project.tempo import TempoMap
from engine.scores.draft import Part
from engine.scores.importing import one_at_a_time
from engine.scores.timelines import with_curves
from engine.storage.limits import MAX_TRACKS
from engine.storage.project_checks import check_end
from engine.storage.reading import check_count


def crop(clip: Part, start_tick: float, end_tick: float) -> None:
    kept = []
    for note in clip.notes:
        start, end = round(max(note.start_tick, start_tick)), round(min(note.end_tick, end_tick))
        if start < end or note.length_ticks <= 0:
            kept.append(replace(note, start_tick=start, length_ticks=end - start))
    things = Message("notes outside their part's bounds left out", "cropped-notes-left-out")
    clip.report.count(things, len(clip.notes) - len(kept))
    clip.notes = kept


def _start(note: Note) -> int:
    return note.start_tick


def _clashes(notes: list[Note], line: list[Note]) -> bool:
    """Whether the two sing at once for more than a seam."""
    middles = ((note.start_tick + note.end_tick) / 2 for note in notes)
    places = ((tick, bisect_left(line, tick, key=_start)) for tick in middles)
    return sum(at > 0 and line[at - 1].end_tick > tick for tick, at in places) > 1


def joined(track: Part, clips: Iterable[Part], tempo_map: TempoMap) -> list[Part]:
    """The track with the clips' notes, and a copy of it for clips that sing at the same time."""
    lines: list[list[Note]] = [[]]
    for clip in clips:
        notes = one_at_a_time(clip.notes, clip.report)
        check_end(tempo_map.seconds(notes[-1].end_tick if notes else 0))
        line = next((line for line in lines if not _clashes(notes, line)), None)
        if line is None:
            lines.append(line := [])
            check_count(len(lines), MAX_TRACKS, Message("tracks"))
        at = bisect_left(line, notes[0].start_tick, key=_start) if notes else len(line)
        line[at:] = sorted(line[at:] + with_curves(notes, clip, tempo_map), key=_start)
        track.report.add(clip.report)
    further = (
        Part(f"{track.name} {number}", line, mix=track.mix)
        for number, line in enumerate(lines[1:], 2)
    )
    return [replace(track, notes=lines[0]), *further]

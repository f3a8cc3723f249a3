"""Inserting and deleting time across a whole project."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from engine.project.notes import SHORTEST_TICKS, Note
from engine.project.project import AudioTrack, Project, SingingTrack, SpeechTrack, Track
from engine.project.splicing import merged, part_of
from engine.project.takes import Take
from engine.project.tempo import KeySignature, Meter, Tempo, TempoMap

Change = TypeVar("Change", Tempo, Meter, KeySignature)
_SAME_S = 1e-3


@dataclass(frozen=True, slots=True)
class Ripple:
    """Adds `ticks` of empty time at `start`; if negative, takes that much away from there on."""

    start: int
    ticks: int

    @property
    def end(self) -> int:
        """Of what is taken away."""
        return self.start + max(-self.ticks, 0)

    def moved(self, tick: int) -> int:
        return tick if tick < self.start else max(tick + self.ticks, self.start)

    def removes(self, tick: int) -> bool:
        return self.start <= tick < self.end


def _changes(changes: tuple[Change, ...], ripple: Ripple) -> tuple[Change, ...]:
    """New bars are like the one that they go before, and what follows a cut stays as it was."""
    by_tick = {c.tick if c.tick == ripple.start else ripple.moved(c.tick): c for c in changes}
    return tuple(replace(change, tick=tick) for tick, change in by_tick.items())


def _note(note: Note, ripple: Ripple) -> Note | None:
    """A note that is held across new bars stays whole."""
    if note.start_tick >= ripple.end:
        return replace(note, start_tick=note.start_tick + ripple.ticks)
    if ripple.ticks > 0 or note.end_tick <= ripple.start:
        return note
    parts = []
    if note.start_tick < ripple.start:
        parts.append(part_of(note, note.start_tick, ripple.start))
    if note.end_tick > ripple.end:
        parts.append(replace(part_of(note, ripple.end, note.end_tick), start_tick=ripple.start))
    return merged(parts) if sum(part.length_ticks for part in parts) >= SHORTEST_TICKS else None


def _take(take: Take, ripple: Ripple) -> Take:
    """It moves with its start, since a file is never cut."""
    start, end = ripple.moved(take.start_tick), ripple.moved(take.end_tick)
    marks = (ripple.moved(tick) for tick in take.unfollowed_ticks if not ripple.removes(tick))
    return replace(take, start_tick=start, end_tick=end, unfollowed_ticks=tuple(marks))


def _seconds(ripple: Ripple, old: TempoMap, new: TempoMap) -> float:
    """How much later everything after it sounds."""
    return new.seconds(ripple.end + ripple.ticks) - old.seconds(ripple.end)


def _speech(
    track: SpeechTrack, starts_s: Sequence[float], ripple: Ripple, old: TempoMap, new: TempoMap
) -> SpeechTrack:
    """Sentences are whole: one that starts in a cut goes, and a pause takes up the difference."""
    if track.start_tick >= ripple.end or not track.sentences:
        return replace(track, start_tick=ripple.moved(track.start_tick))
    from_s, to_s = (old.seconds(tick) - _SAME_S for tick in (ripple.start, ripple.end))
    before, resumed = (sum(start_s < at_s for start_s in starts_s) for at_s in (from_s, to_s))
    head, tail = track.sentences[:before], track.sentences[resumed:]
    if not tail or math.isinf(starts_s[resumed]):
        head += tail
        return replace(track, sentences=head, start_tick=min(track.start_tick, ripple.start))
    resumed_s = starts_s[resumed] + _seconds(ripple, old, new)
    if not head:
        return replace(track, sentences=tail, start_tick=max(round(new.tick(resumed_s)), 0))
    pause_s = round(max(head[-1].pause_s + resumed_s - starts_s[before], 0), 4)
    return replace(track, sentences=(*head[:-1], replace(head[-1], pause_s=pause_s), *tail))


def moves_audio(track: AudioTrack, ripple: Ripple, tempo_map: TempoMap) -> bool:
    """A file is never cut, so one that has already begun stays where it is."""
    return ripple.start == 0 or track.offset_s > tempo_map.seconds(ripple.start) - _SAME_S


def rippled(
    project: Project, ripple: Ripple, sentence_starts_s: Mapping[int, Sequence[float]]
) -> Project:
    """`sentence_starts_s` has, for the index of each speech track, when each sentence starts:
    infinity for those at its end that have nothing to say."""
    old = project.tempo_map
    new = TempoMap(
        _changes(old.tempos, ripple), _changes(old.meters, ripple), _changes(old.keys, ripple)
    )

    def changed(index: int, track: Track) -> Track:
        if isinstance(track, SingingTrack):
            notes = (_note(note, ripple) for note in track.notes)
            takes = tuple(_take(take, ripple) for take in track.takes)
            return replace(track, notes=tuple(filter(None, notes)), takes=takes)
        if isinstance(track, SpeechTrack):
            return _speech(track, sentence_starts_s[index], ripple, old, new)
        if moves_audio(track, ripple, old):
            return replace(track, offset_s=round(track.offset_s + _seconds(ripple, old, new), 6))
        return track

    markers = (m for m in project.markers if not ripple.removes(m.tick))
    return replace(
        project,
        tempo_map=new,
        tracks=tuple(changed(index, track) for index, track in enumerate(project.tracks)),
        loop_ticks=project.loop_ticks and _loop(*project.loop_ticks, ripple),
        markers=tuple(replace(marker, tick=ripple.moved(marker.tick)) for marker in markers),
    )


def _loop(start: int, end: int, ripple: Ripple) -> tuple[int, int] | None:
    start, end = ripple.moved(start), end if end == ripple.start else ripple.moved(end)
    return (start, end) if start < end else None

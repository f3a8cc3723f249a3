"""From any reader's draft to a project that can be sung: the tidying that all formats share."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from engine.japanese.lyrics import HOLD, read_lyric
from engine.messages import Message, about
from engine.project.notes import DEFAULT_LYRIC, TICKS_PER_QUARTER, Note
from engine.project.project import Project, SingingTrack, SpeechTrack, Track
from engine.project.tempo import KeySignature, Meter, Tempo, TempoMap
from engine.scores.draft import Draft, Part, Report
from engine.scores.imported_lyrics import with_plain_lyrics
from engine.scores.singers import with_named_singer
from engine.scores.timelines import with_curves
from engine.storage import limits
from engine.storage.project_checks import check_end, check_project, check_tempo_map
from engine.storage.reading import check_count

Change = TypeVar("Change", Tempo, Meter, KeySignature)

# Played chords are struck this unevenly.
_CHORD_TICKS = TICKS_PER_QUARTER // 16
_STRAY = Message("notes before the start or outside MIDI's keys left out", "stray-notes-left-out")


@dataclass(frozen=True, slots=True)
class Imported:
    project: Project
    report: tuple[str, ...] = ()
    """What was changed or could not be read, in the file as a whole and in all its tracks."""
    main_track: int | None = None
    """The index of the track that carries the song, or else the talk; None if there is neither."""
    track_reports: tuple[tuple[str, ...], ...] = ()
    """For each track, the report without what concerns only the other tracks."""

    def with_remark(self, line: Message) -> "Imported":
        reports = tuple((*lines, line) for lines in self.track_reports)
        return replace(self, report=(*self.report, line), track_reports=reports)

    def report_for(self, tracks: Iterable[int]) -> tuple[str, ...]:
        """The report for a user who takes only these tracks."""
        if not self.track_reports:
            return self.report
        return tuple(dict.fromkeys(line for index in tracks for line in self.track_reports[index]))


def _strikes_with(note: Note, later: Note) -> bool:
    delay = later.start_tick - note.start_tick
    return delay <= _CHORD_TICKS and 4 * delay < note.length_ticks


def one_at_a_time(notes: Iterable[Note], report: Report) -> list[Note]:
    """In order, with the top note of each chord, and no note running into the next."""
    line: list[Note] = []
    for note in sorted(notes, key=lambda note: note.start_tick):
        if note.length_ticks <= 0:
            report.count(Message("notes of no length left out", "empty-notes-left-out"))
        elif note.start_tick < 0 or not 0 <= note.key <= 127:
            report.count(_STRAY)
        elif line and _strikes_with(line[-1], note):
            report.count(Message("lower notes of chords left out", "chord-notes-left-out"))
            top = max(line[-1], note, key=lambda note: note.key)
            line[-1] = replace(top, lyric=top.lyric or line[-1].lyric or note.lyric)
        else:
            if line and line[-1].end_tick > note.start_tick:
                report.count(Message("overlapping notes shortened", "overlaps-shortened"))
                line[-1] = replace(line[-1], length_ticks=note.start_tick - line[-1].start_tick)
            line.append(note)
    return line


def _changes(
    changes: Sequence[Change], default: Change, repeats: Callable[[Change, Change], bool]
) -> tuple[Change, ...]:
    """In order from tick 0. Of several on one tick the last counts."""
    by_tick = {0: default}
    for change in sorted(changes, key=lambda change: change.tick):
        by_tick[max(change.tick, 0)] = change if change.tick >= 0 else replace(change, tick=0)
    kept: list[Change] = []
    for change in by_tick.values():
        if not kept or not repeats(kept[-1], change):
            kept.append(change)
    return tuple(kept)


def _same_bars(meter: Meter, later: Meter) -> bool:
    same = (meter.beats, meter.beat_unit) == (later.beats, later.beat_unit)
    return same and (later.tick - meter.tick) % meter.bar_ticks == 0


def meters_at_bars(changes: Iterable[tuple[int, int, int]]) -> list[Meter]:
    """From (bar counted from 0, beats, beat unit)."""
    meters, last_bar = [Meter(0, 4, 4)], 0
    for bar, beats, unit in sorted(changes, key=lambda change: change[0]):
        if beats > 0 and unit in limits.BEAT_UNITS:
            tick = meters[-1].tick + (max(bar, 0) - last_bar) * meters[-1].bar_ticks
            meters.append(Meter(tick, beats, unit))
            last_bar = max(bar, 0)
    return meters


def tempo_map_of(draft: Draft) -> TempoMap:
    check_count(len(draft.tempos), 2 * limits.MAX_NOTES, Message("tempos"))
    default = TempoMap()
    tempos = [tempo for tempo in draft.tempos if limits.MIN_BPM <= tempo.bpm <= limits.MAX_BPM]
    meters = [
        meter
        for meter in draft.meters
        if 1 <= meter.beats <= limits.MAX_BEATS and meter.beat_unit in limits.BEAT_UNITS
    ]
    if len(tempos) < len(draft.tempos) or len(meters) < len(draft.meters):
        draft.report.say(
            Message("impossible tempos or time signatures were ignored", "bad-timing-ignored")
        )
    if not tempos:
        draft.report.say(
            Message("no tempo is given, so it is {bpm:g}", "no-tempo", bpm=default.tempos[0].bpm)
        )
    keys = [key for key in draft.keys if abs(key.fifths) <= limits.MAX_FIFTHS]
    tempo_map = TempoMap(
        _changes(tempos, default.tempos[0], lambda tempo, later: tempo.bpm == later.bpm),
        _changes(meters, default.meters[0], _same_bars),
        _changes(keys, default.keys[0], lambda key, later: key.fifths == later.fifths),
    )
    check_tempo_map(tempo_map)
    return tempo_map


def _track(part: Part, unnamed: str, tempo_map: TempoMap, soloing: bool) -> SingingTrack:
    """A solo becomes the others' mute, lest it silence the project that the track joins."""
    mix = replace(part.mix, mute=part.mix.mute or (soloing and not part.mix.solo), solo=False)
    notes = with_plain_lyrics(one_at_a_time(part.notes, part.report), part.report)
    name = " ".join(part.name.split())[:100] or unnamed
    track = SingingTrack(name, tuple(with_curves(notes, part, tempo_map)), mix=mix)
    return with_named_singer(track, part.singer, part.report)


def _rank(part: Part, track: SingingTrack) -> tuple[bool, bool, bool, int, int]:
    """The song is where the words are; without words, in the part marked so or else the first."""
    words = [note.lyric for note in part.notes if note.lyric.strip() not in ("", HOLD)]
    lyrics = {note.lyric for note in track.notes} - {DEFAULT_LYRIC, HOLD}
    readable = 2 * sum(not read_lyric(lyric).problem for lyric in lyrics) > len(lyrics)
    return bool(words), readable, not track.mix.mute, part.priority, len(words)


def finish(draft: Draft, stem: str) -> Imported:
    """A part without a name is called after its file's `stem`."""
    stem = "".join(c for c in stem[:90] if c.isprintable())
    parts = [part for part in draft.parts if part.notes]
    check_count(len(parts), limits.MAX_TRACKS, Message("tracks"))
    check_count(sum(len(part.notes) for part in parts), limits.MAX_NOTES, Message("notes"))
    letters = sum(len(note.lyric) for part in parts for note in part.notes)
    check_count(letters, limits.MAX_ALL_LYRICS, Message("characters in all its lyrics"))
    tempo_map = tempo_map_of(draft)
    check_end(tempo_map.seconds(max((n.end_tick for part in parts for n in part.notes), default=0)))
    tracks: list[Track] = []
    soloing = any(part.mix.solo for part in parts)
    ranks, remarks = [], []
    for part in parts:
        unnamed = stem if len(parts) == 1 else f"{stem} {len(tracks) + 1}"
        track = _track(part, unnamed, tempo_map, soloing)
        if track.notes:
            tracks.append(track)
            ranks.append(_rank(part, track))
            lines = part.report.lines()
            remarks.append(
                tuple(about(track.name, line) for line in lines) if len(parts) > 1 else lines
            )
    if draft.sentences:
        tracks.append(SpeechTrack(stem, tuple(draft.sentences)))
        remarks.append(())
    project = Project(" ".join(draft.title.split())[:200], tempo_map, tuple(tracks))
    check_project(project)
    shared = draft.report.lines()
    return Imported(
        project,
        report=shared + tuple(line for lines in remarks for line in lines),
        main_track=ranks.index(max(ranks)) if ranks else 0 if tracks else None,
        track_reports=tuple(shared + lines for lines in remarks),
    )

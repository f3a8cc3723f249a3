"""The notes of one MusicXML part in playing order: ties joined and each pass given its verse."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise

from engine.japanese.lyrics import HOLD, normalise_lyric
from engine.messages import Message
from engine.project.edits import PITCH_DRAWN
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.scores.draft import Part, Report
from engine.scores.musicxml.bars import Bar, Written
from engine.scores.musicxml.repeats import Visit

_GRACE_TICKS = TICKS_PER_QUARTER / 8
_BRUSH_TICKS = TICKS_PER_QUARTER / 4


@dataclass(frozen=True, slots=True)
class PlayedBar:
    visit: Visit
    start: float
    length: float


class _Voice:
    def __init__(self, staff: str) -> None:
        self.part, self.staff = Part(""), staff
        self._tie_open = False
        self._extended_in = -2

    def add_bar(self, notes: list[Written], bar: PlayedBar, place: int, times_played: int) -> None:
        present = {n for note in notes for each in (note, *note.graces) for n in each.verses}
        visit = bar.visit
        own = visit.ending_pass if visit.ending_pass in present else visit.time
        # A refrain is written once for all verses; a higher line waits for its own pass.
        others = sorted(n for n in present if n < own)[::-1]
        others += sorted(n for n in present if n > max(own, times_played) and own not in present)
        for note in notes:
            start, end = round(bar.start + note.start), round(bar.start + note.start + note.length)
            touches = bool(self.part.notes) and self.part.notes[-1].end_tick == start
            extended = place - self._extended_in <= 1 and times_played > 1
            lines = [own] if touches and (own in present or extended) else [own, *others]
            if own not in note.verses and not touches:
                present.discard(own)  # after a rest, the shared words have begun
            *early, own_text = (self._syllable(each, lines, place) for each in (*note.graces, note))
            lyric = "".join(text.rstrip("-") if own_text else text for text in early) + own_text
            marks: dict = {"breath_after": note.breath, "staccato": note.staccato}
            self._add(note, Note(start, end - start, note.key, lyric, **marks))

    def _syllable(self, note: Written, lines: list[int], place: int) -> str:
        line = next((line for line in lines if line in note.verses), None)
        if line is None:
            return ""
        self._extended_in = place if note.verses[line].goes_on and line == lines[0] else -2
        return note.verses[line].text

    def _is_tied(self, written: Written, note: Note) -> bool:
        """Half a tie is enough, unless the note has a syllable of its own."""
        last = self.part.notes[-1] if self.part.notes else None
        if not last or (last.end_tick, last.key) != (note.start_tick, note.key):
            return False
        if not note.lyric:
            return self._tie_open or written.tie_stops
        both_ends = self._tie_open and written.tie_stops
        return both_ends and (note.lyric == last.lyric or normalise_lyric(note.lyric) == HOLD)

    def _add(self, written: Written, note: Note) -> None:
        notes = self.part.notes
        if self._is_tied(written, note):
            length = note.end_tick - notes[-1].start_tick
            staccato = notes[-1].staccato or note.staccato
            notes[-1] = replace(
                notes[-1], length_ticks=length, breath_after=note.breath_after, staccato=staccato
            )
        else:
            notes.append(note)
            if written.graces:
                self._ornament(note, [grace.key for grace in written.graces])
        self._tie_open = written.tie_starts

    def _ornament(self, note: Note, keys: list[int]) -> None:
        """Grace notes take no time in the score, so they become a turn of their note's pitch."""
        step = min(_GRACE_TICKS, note.length_ticks / 2 / len(keys))
        line: list[tuple[float, float]] = [
            (note.start_tick + step * (place + share), key)
            for place, key in enumerate(keys)
            for share in (0.0, 0.8)
        ]
        line.append((note.start_tick + step * (len(keys) + 0.2), note.key))
        self.part.add_lines(PITCH_DRAWN, [line])


def _has_words(part: Part) -> bool:
    return any(note.lyric for note in part.notes)


def _take_turns(first: Part, second: Part) -> bool:
    """A second voice is also how a note gets in that starts just before the last one ends."""
    notes = sorted(first.notes + second.notes, key=lambda note: note.start_tick)
    overlap = any(
        note.end_tick - later.start_tick
        > min(_BRUSH_TICKS, min(note.length_ticks, later.length_ticks) / 2)
        for note, later in pairwise(notes)
    )
    return not overlap and _has_words(first) == _has_words(second)


def sing_voices(bars: list[Bar], played: list[PlayedBar], report: Report) -> list[Part]:
    """A part for each voice. A voice that only takes turns with its staff's first joins it."""
    voices: dict[str, _Voice] = {}
    times_played = Counter(bar.visit.bar for bar in played)
    for place, bar in enumerate(played):
        by_voice = defaultdict(list)
        for note in bars[bar.visit.bar].notes if bar.visit.bar < len(bars) else ():
            by_voice[note.voice].append(note)
        for name, notes in by_voice.items():
            voice = voices.setdefault(name, _Voice(notes[0].staff))
            voice.add_bar(notes, bar, place, times_played[bar.visit.bar])
    written = [(note, times_played[i]) for i, bar in enumerate(bars) for note in bar.notes]
    if any(len(note.verses) > max(times, 1) for note, times in written):
        report.say(
            Message(
                "there are more verses than repeats; the later ones were left out",
                "verses-left-out",
            )
        )
    report.count(
        Message("grace notes drawn into the pitch", "grace-notes-drawn"),
        sum(len(note.graces) for note, _ in written),
    )
    report.count(
        Message("lower notes of chords left out", "chord-notes-left-out"),
        sum(bar.lower_notes for bar in bars),
    )
    parts: list[Part] = []
    first_on_staff: dict[str, Part] = {}
    for name in sorted(voices, key=lambda name: (len(name), name)):
        part = voices[name].part
        first = first_on_staff.setdefault(voices[name].staff, part)
        if first is not part and len(voices) <= 16 and _take_turns(first, part):
            first.notes += part.notes
            for kind, lines in part.curves.items():
                first.add_lines(kind, lines)
        else:
            parts.append(part)
    return parts

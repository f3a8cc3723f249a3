"""Finds a MIDI file's lyrics, wherever they are kept, and the notes that they belong to."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice

from engine.messages import Message
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.scores.draft import Part, Report
from engine.scores.midi.events import CUE, LYRIC, TEXT, MidiTrack
from engine.scores.ruby import without_ruby

Syllables = list[tuple[int, str]]

_CLOSE_TICKS = TICKS_PER_QUARTER // 4
_FAR_TICKS = 2 * TICKS_PER_QUARTER
_MOST_COMPARISONS = 5000
_TAGS = re.compile(r"\{[@#][^{}]*\}")
_IN_WORD = re.compile(r"[A-Za-z][A-Za-z]")
_XF_MELODY = re.compile(rb"\$Lyrc:(\d{1,2})")


@dataclass(frozen=True, slots=True)
class Line:
    """The notes of one channel of one track."""

    track: int
    channel: int
    part: Part


@dataclass(frozen=True, slots=True)
class _Source:
    track: int
    syllables: Syllables
    channel: int | None
    """The melody's, where the file names it."""
    is_certain: bool
    """False for text events that might be mere comments."""


def _hyphenated(texts: list[str]) -> list[str]:
    """Karaoke parts its words with spaces, so Latin letters that touch are of one word."""
    if 5 * sum(text != text.strip(" ") for text in texts) < len(texts):
        return texts
    pairs = zip(texts, [*texts[1:], ""], strict=False)
    return [text + "-" * bool(_IN_WORD.fullmatch(text[-1:] + after[:1])) for text, after in pairs]


def _syllables(events: Syllables, layout_marks: str) -> Syllables:
    """Without line breaks and tags. Where kanji have their reading in brackets, the reading."""
    texts = _hyphenated([_TAGS.sub("", text) for _, text in events])
    plain = without_ruby(text.strip(layout_marks + " \t\r\n\0") for text in texts)
    return [(tick, text) for (tick, _), text in zip(events, plain, strict=True) if text.strip()]


def _sources(tracks: list[MidiTrack], decode: Callable[[bytes], str]) -> Iterator[_Source]:
    """Lyric events first, then text events."""
    texts = [text for track in tracks for _, text in track.metas.get(TEXT, [])]
    karaoke = any(text.startswith((b"@K", b"@T", b"@L")) for text in texts)
    for kind in (LYRIC, TEXT):
        for index, track in enumerate(tracks):
            events = [(tick, decode(text)) for tick, text in track.metas.get(kind, [])]
            cue = _XF_MELODY.search(b" ".join(text for _, text in track.metas.get(CUE, [])))
            if kind == TEXT:
                events = [(tick, text) for tick, text in events if not text.startswith("@")]
            if syllables := _syllables(events, "/\\<>^%" if cue or track.is_xf else "/\\"):
                channel = int(cue[1]) - 1 if cue else None
                yield _Source(index, syllables, channel, kind == LYRIC or karaoke)


def _note_for(tick: int, notes: list[Note]) -> int | None:
    """The note with the nearest start; in a rest, the next, as karaoke shows words early."""
    after = bisect_left(notes, tick, key=lambda note: note.start_tick)
    wait = notes[after].start_tick - tick if after < len(notes) else float("inf")
    if after:
        before = notes[after - 1]
        late = tick - before.start_tick
        if late < wait and (tick < before.end_tick or late <= _CLOSE_TICKS):
            return after - 1
    return after if wait <= _FAR_TICKS else None


def _agreement(ticks: list[int], notes: list[Note], stride: int) -> float:
    """From 0 to 1: each syllable at the start of a note, and each note with a syllable."""
    hits: dict[int, float] = {}
    for tick in ticks[::stride]:
        if (index := _note_for(tick, notes)) is not None:
            hits[index] = 1 / (1 + abs(notes[index].start_tick - tick) / _CLOSE_TICKS)
    return stride * sum(hits.values()) / (0.75 * len(ticks) + 0.25 * len(notes))


def _best_line(source: _Source, lines: list[Line], taken: set[int]) -> int | None:
    ticks = sorted({tick for tick, _ in source.syllables})
    own = [i for i, line in enumerate(lines) if line.track == source.track]
    named = [i for i, line in enumerate(lines) if line.channel == source.channel]
    candidates = named or own or range(len(lines))
    stride = 1 + len(ticks) * len(candidates) // _MOST_COMPARISONS
    scores = {index: _agreement(ticks, lines[index].part.notes, stride) for index in candidates}
    best = max(scores, key=lambda i: (scores[i] + 0.1 * lines[i].part.priority, i not in taken))
    if not source.is_certain and (len(ticks) < 2 or scores[best] < 0.6):
        return None
    return None if best in taken or not scores[best] else best


def _attach(syllables: Syllables, notes: list[Note], report: Report) -> None:
    texts: dict[int, list[str]] = {}
    # The notes of a chord may each carry the same syllable.
    for tick, text in dict.fromkeys(syllables):
        index = _note_for(tick, notes)
        if index is None:
            report.count(Message("lyrics with no note left out", "lyrics-left-out"))
        else:
            report.count(
                Message("lyrics joined to another on the same note", "lyrics-joined"),
                index in texts,
            )
            texts.setdefault(index, []).append(text)
    for index, found in texts.items():
        notes[index] = replace(notes[index], lyric="".join(found))


def add_lyrics(
    lines: list[Line], tracks: list[MidiTrack], decode: Callable[[bytes], str], report: Report
) -> None:
    """The notes of each line must be in order, one at a time."""
    taken: set[int] = set()
    for source in islice(_sources(tracks, decode), 2 * len(lines) + 8) if lines else ():
        if taken and not source.is_certain:
            break
        best = _best_line(source, lines, taken)
        if best is not None:
            taken.add(best)
            _attach(source.syllables, lines[best].part.notes, report)

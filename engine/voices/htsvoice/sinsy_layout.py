"""A melody as Sinsy sees it: notes and rests, each with its syllables, bar and phrase."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from engine.japanese.kana import Sounds
from engine.japanese.lyrics import BREATH, HOLD, read_lyric
from engine.japanese.phonemes import CONSONANTS, VOWELS
from engine.japanese.sung_notes import sung_spans
from engine.project.bars import bar_starts
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.tempo import TempoMap

BREAKS = ("cl", BREATH)
SONORANTS = (*VOWELS, "N")
_SINSY_SPELLINGS = {"kw": ("k", "w"), "gw": ("g", "w"), "fy": ("hy",)}
# (length, what its place in the bar must be a multiple of), in ticks.
_REST_SYMBOLS = tuple((length, length) for length in (1920, 960, 480, 240, 120))
_NOTE_SYMBOLS = ((1920, 480), (1440, 480), (960, 480), (720, 240), (480, 240))


@dataclass(frozen=True, slots=True)
class Event:
    start_tick: int
    end_tick: int
    note: Note | None = None
    """None for a rest."""
    index: int = -1
    syllables: tuple[Sounds, ...] = (("pau",),)
    is_long: bool = False
    """Whether its lyric has a ー."""


def _syllables(note: Note, vowel: str, as_sinsy: bool) -> tuple[Sounds, ...]:
    """っ and a breath close the syllable before them. `vowel` is what a hold would go on with."""
    syllables: list[Sounds] = []
    morae = read_lyric(note.lyric).morae + ((BREATH,),) * (note.breath_after and as_sinsy)
    for mora in morae:
        if as_sinsy:
            mora = tuple(part for sound in mora for part in _SINSY_SPELLINGS.get(sound, (sound,)))
        if mora == (HOLD,):
            syllables = syllables or [(vowel,)]
        elif syllables and (mora[0] in BREAKS or syllables[-1][-1] in CONSONANTS):
            syllables[-1] += mora
        else:
            syllables.append((vowel, *mora) if as_sinsy and mora == ("cl",) else mora)
    return tuple(syllables)


def _rests(start: int, end: int, bars: list[int], as_sinsy: bool) -> Iterator[Event]:
    """Sinsy cuts a rest between two empty bars, and calls the pieces in the middle silence."""
    inner = bars[bisect_left(bars, start) : bisect_right(bars, end)]
    cuts = inner[1:-1] if as_sinsy else []
    for low, high in pairwise([start, *cuts, end]) if start < end else ():
        yield Event(low, high, syllables=(("sil" if start < low and high < end else "pau",),))


def lay_out(
    notes: Sequence[Note], tempo_map: TempoMap, as_sinsy: bool
) -> tuple[list[Event], list[int]]:
    """The events and the bar lines. There is a rest at each end, in a bar of its own if need be."""
    spans = list(sung_spans(notes))
    bars = bar_starts(tempo_map, spans[-1][1] + 1)
    if notes[spans[0][0]].start_tick == 0:
        bars.insert(0, -tempo_map.meters[0].bar_ticks)
    events: list[Event] = []
    now, vowel = bars[0], "a"
    for index, end in spans:
        note = notes[index]
        events += _rests(now, note.start_tick, bars, as_sinsy)
        syllables = _syllables(note, vowel, as_sinsy)
        is_long = (HOLD,) in read_lyric(note.lyric).morae
        events.append(Event(note.start_tick, end, note, index, syllables, is_long))
        sounds = [sound for syllable in syllables for sound in syllable if sound in SONORANTS]
        now, vowel = end, sounds[-1] if sounds else vowel
    return [*events, *_rests(now, bars[-1], bars, as_sinsy)], bars


def phrases_of(events: Sequence[Event]) -> list[range]:
    """Runs of notes, each ended by a rest or a breath."""
    phrases, first = [], 0
    for index, event in enumerate(events):
        if not event.note or event.syllables[-1][-1] == BREATH:
            phrases.append(range(first, index + bool(event.note)))
            first = index + 1
    return [phrase for phrase in phrases if phrase]


def _first_symbol(offset: int, room: int, is_rest: bool) -> int:
    """The longest symbol that may stand `offset` ticks into a bar without hiding the beat."""
    for length, grid in _REST_SYMBOLS if is_rest else _NOTE_SYMBOLS:
        span = 960 if length <= 960 else 1920
        if (
            length <= room
            and room % 60 == 0
            and offset % grid == 0
            and offset % span + length <= span
        ):
            return length
    return min(room, TICKS_PER_QUARTER - offset % TICKS_PER_QUARTER)


def symbols(event: Event, bars: list[int]) -> Iterator[tuple[int, int]]:
    """The tied pieces in which a notation program would write a note or rest."""
    start = event.start_tick
    while start < event.end_tick:
        bar = bisect_right(bars, start)
        room = min(event.end_tick, bars[bar]) - start
        end = start + _first_symbol(start - bars[bar - 1], room, event.note is None)
        yield start, end
        start = end

"""Context labels for singing, in the format of the HTS Working Group (2015) that Sinsy writes.

Fields are named as there: p for the phoneme, a-c syllables, d-f notes, g-i phrases, j the song.
Slurs, dynamics, accents and hairpins are written as absent: a project does not keep them as marks.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, chain, pairwise

from engine.japanese.phonemes import CONSONANTS
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.tempo import TempoMap
from engine.voices.htsvoice.sinsy_layout import (
    BREAKS,
    SONORANTS,
    Event,
    lay_out,
    phrases_of,
    symbols,
)

_Fields = tuple[object, ...]
KEY_NAMES = ("C", "Db", "D", "Eb", "E", "F", "Gb", "G", "Ab", "A", "Bb", "B")
_POINT_TICKS = TICKS_PER_QUARTER // 24
_KINDS = {"pau": "p", "sil": "s", **dict.fromkeys(BREAKS, "b")}
_PHONEME = "{}@{}^{}-{}+{}={}_{}%{}^{}_{}~{}-{}!{}[{}${}]xx"
_SYLLABLES = "/A:{}-{}-{}@{}~{}/B:{}_{}_{}@{}|{}/C:{}+{}+{}@{}&{}"
_NOTES = (
    "/D:{}!{}#{}${}%{}|{}&{};{}-xx"
    "/E:{}]{}^{}={}~{}!{}@{}#{}+xx]{}${}|{}[{}&{}]{}={}^{}~{}#{}_{};{}${}&{}%{}[{}|0]0-n"
    "^xx+xx~xx=xx@xx$xx!{}%{}#{}|{}|{}-{}"
    "&xx&xx+xx[xx;xx]xx;xx~xx~xx^xx^xx@xx[xx#xx=xx!xx~{}+{}!xx^xx"
    "/F:{}#{}#{}-{}${}${}+{}%{};xx/G:{}_{}/H:{}_{}/I:{}_{}/J:{}~{}@{}"
)


@dataclass(frozen=True, slots=True)
class SinsyLabel:
    text: str
    phoneme: str
    note: int
    """The index of its note; -1 in a rest."""
    start_s: float
    end_s: float
    """Those of its whole note or rest, and never before 0."""


def _absent(count: int) -> _Fields:
    return ("xx",) * count


def _place(
    counts: tuple[int, int],
    ticks: tuple[int, int],
    times: tuple[float, float],
    most: tuple[int, int],
) -> _Fields:
    """Forward and backward in a bar or phrase. `most` caps the tenths of a second and the 96th
    notes; the other pairs are (position, total)."""
    percent = int(times[0] * 100 / times[1])
    return (
        *(min(count, 49) for count in (counts[0] + 1, counts[1] - counts[0])),
        *(min(int(time * 10), most[0]) for time in (times[0], times[1] - times[0])),
        *(min(tick // _POINT_TICKS, most[1]) for tick in (ticks[0], ticks[1] - ticks[0])),
        percent,
        100 - percent,
    )


class _Song:
    """The fields that all the phonemes of a note share."""

    def __init__(self, events: list[Event], bars: list[int], tempo_map: TempoMap) -> None:
        self._events, self._bars, self._tempo_map = events, bars, tempo_map
        self._starts = [event.start_tick for event in events]
        self._lengths_s = [self._added_s(0.0, event) for event in events]
        self._phrases = phrases_of(events)
        self._sizes = [
            (min(sum(len(events[i].syllables) for i in phrase), 99), min(len(phrase), 99))
            for phrase in self._phrases
        ]
        self.sung = [index for index, event in enumerate(events) if event.note]
        self._in_phrase = dict(
            pair for phrase in self._phrases for pair in self._phrase_fields(phrase)
        )
        self._staccatos = self._staccato_distances(-1), self._staccato_distances(1)
        self._in_bar = list(self._bar_fields())
        syllables, bar_count = sum(len(event.syllables) for event in events), len(bars) - 1
        self._totals = (
            syllables // bar_count,
            len(events) // bar_count,
            min(len(self._phrases), 99),
        )

    def _span_s(self, start: int, end: int) -> float:
        tempo = self._tempo_map.tempo_at(start)
        if tempo is self._tempo_map.tempo_at(end - 1):
            return (end - start) * 60 / (TICKS_PER_QUARTER * tempo.bpm)
        return self._tempo_map.seconds(end) - self._tempo_map.seconds(start)

    def _added_s(self, time_s: float, event: Event) -> float:
        """Sinsy adds up written symbols and truncates, so their rounding shows in its fields."""
        for start, end in symbols(event, self._bars):
            time_s += self._span_s(start, end)
        return time_s

    def neighbours(self, index: int) -> tuple[int | None, int | None]:
        """The notes before and after, past any rests."""
        before, after = bisect_left(self.sung, index) - 1, bisect_right(self.sung, index)
        return (
            self.sung[before] if before >= 0 else None,
            self.sung[after] if after < len(self.sung) else None,
        )

    def _note(self, index: int | None) -> _Fields:
        if index is None:
            return _absent(8)
        event, tempo_map = self._events[index], self._tempo_map
        keys = tempo_map.keys
        fifths = keys[max(bisect_right(keys, event.start_tick, key=lambda k: k.tick) - 1, 0)].fifths
        meter, pitch = tempo_map.meter_at(event.start_tick), _absent(2)
        if event.note:
            key = event.note.key
            pitch = (f"{KEY_NAMES[key % 12]}{max(key // 12 - 1, 0)}", (key - 7 * fifths) % 12)
        return (
            *pitch,
            fifths % 12,
            f"{meter.beats}/{meter.beat_unit}",
            min(int(tempo_map.tempo_at(event.start_tick).bpm + 0.5), 199),
            min(len(event.syllables), 3),
            min(int(100 * self._lengths_s[index]), 499),
            min((event.end_tick - event.start_tick) // _POINT_TICKS, 199),
        )

    def _bar_fields(self) -> Iterator[_Fields]:
        """For each event in turn. What runs over a bar line is carried into the next bar."""
        carried_s = 0.0
        for low, high in pairwise(self._bars):
            inside = self._events[bisect_left(self._starts, low) : bisect_left(self._starts, high)]
            times = list(accumulate(inside, self._added_s, initial=carried_s))
            if inside:
                total_s = self._added_s(times[-2], replace(inside[-1], end_tick=high))
            else:
                total_s = self._span_s(low, high)
            carried_s = max(times[-1] - total_s, 0.0)
            for place, event in enumerate(inside):
                ticks = (event.start_tick - low, high - low)
                yield _place((place, len(inside)), ticks, (times[place], total_s), (49, 96))

    def _phrase_fields(self, phrase: range) -> Iterator[tuple[int, _Fields]]:
        times = list(accumulate((self._lengths_s[index] for index in phrase), initial=0.0))
        first, end = self._starts[phrase[0]], self._starts[phrase.stop]
        for place, index in enumerate(phrase):
            spans = (self._starts[index] - first, end - first), (times[place], times[-1])
            yield index, _place((place, len(phrase)), *spans, (199, 499))

    def _staccato_distances(self, step: int) -> dict[int, _Fields]:
        """From the last staccato since a rest; with a step of -1, to the next before one."""
        distances: dict[int, _Fields] = {}
        mark, time_s = None, 0.0
        for index in range(len(self._events))[::step]:
            note = self._events[index].note
            if note and mark is not None:
                time_s += self._lengths_s[min(index, index - step)]
                points = abs(self._starts[index] - self._starts[mark]) // _POINT_TICKS
                distances[index] = (
                    min(abs(index - mark), 9),
                    min(int(10 * time_s), 99),
                    min(points, 99),
                )
            if not note or note.staccato:
                mark, time_s = index if note else None, 0.0
        return distances

    def _interval(self, index: int, other: int | None) -> str:
        note, neighbour = (
            self._events[index].note,
            None if other is None else self._events[other].note,
        )
        if not note or not neighbour:
            return "xx"
        return f"{'m' if neighbour.key < note.key else 'p'}{abs(neighbour.key - note.key)}"

    def _phrase_sizes(self, index: int) -> Iterator[object]:
        after = bisect_right(self._phrases, index, key=lambda phrase: phrase.start)
        inside = self._events[index].note is not None
        for number in (after - 1 - inside, after - 1 if inside else -1, after):
            yield from self._sizes[number] if 0 <= number < len(self._sizes) else _absent(2)

    def text(self, index: int) -> str:
        before, after = self.neighbours(index)
        staccatos = (distances.get(index, _absent(3)) for distances in self._staccatos)
        return _NOTES.format(
            *self._note(before),
            *self._note(index),
            *self._in_bar[index],
            *self._in_phrase.get(index, _absent(8)),
            *chain.from_iterable(zip(*staccatos, strict=True)),
            self._interval(index, before),
            self._interval(index, after),
            *self._note(after),
            *self._phrase_sizes(index),
            *self._totals,
        )


def _syllable(event: Event | None, place: int) -> _Fields:
    if event is None:
        return _absent(5)
    place %= len(event.syllables)
    language = ("JPN", int(event.is_long)) if event.note else _absent(2)
    return min(len(event.syllables[place]), 9), place + 1, len(event.syllables) - place, *language


def _phoneme(window: Sequence[str], syllable: Sequence[str], place: int) -> str:
    name = syllable[place]
    kind = _KINDS.get(name, "c" if name in CONSONANTS else "v")
    vowels = [at - place for at, sound in enumerate(syllable) if sound in SONORANTS and kind == "c"]
    return _PHONEME.format(
        kind,
        *window,
        *("xx" if sound == "xx" else "00" for sound in window),
        place + 1,
        len(syllable) - place,
        min((-gap for gap in vowels if gap < 0), default="xx"),
        min((gap for gap in vowels if gap > 0), default="xx"),
    )


def sinsy_labels(
    notes: Sequence[Note], tempo_map: TempoMap, *, as_sinsy: bool = True
) -> tuple[SinsyLabel, ...]:
    """A label for each phoneme, with a pause at each end.

    Without `as_sinsy`, the phonemes are exactly those of the lyrics, and each rest is one pause.
    """
    if not notes:
        return ()
    events, bars = lay_out(notes, tempo_map, as_sinsy)
    song = _Song(events, bars, tempo_map)
    labels: list[SinsyLabel] = []
    sounds = [sound for event in events for syllable in event.syllables for sound in syllable]
    sounds = ["xx", "xx", *sounds, "xx", "xx"]
    for index, event in enumerate(events):
        before, after = (None if i is None else events[i] for i in song.neighbours(index))
        times = (max(tempo_map.seconds(event.start_tick), 0.0), tempo_map.seconds(event.end_tick))
        shared = song.text(index)
        for number, syllable in enumerate(event.syllables):
            is_last = number + 1 == len(event.syllables)
            context = _SYLLABLES.format(
                *_syllable(event if number else before, number - 1),
                *_syllable(event, number),
                *(_syllable(after, 0) if is_last else _syllable(event, number + 1)),
            )
            for place, sound in enumerate(syllable):
                phoneme = _phoneme(sounds[len(labels) : len(labels) + 5], syllable, place)
                labels.append(SinsyLabel(phoneme + context + shared, sound, event.index, *times))
    return tuple(labels)

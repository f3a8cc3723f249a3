"""Parts a singing track into phrases."""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import compress, count, pairwise
from operator import attrgetter, is_not

import numpy as np

from engine.constants import Floats, Ints
from engine.japanese.lyrics import read_lyric
from engine.japanese.phonemes import CONSONANTS, UNVOICED_CONSONANTS
from engine.japanese.sung_notes import sung_notes
from engine.japanese.syllables import PHRASE_REST_S, held_sound, to_syllables
from engine.project.notes import Note
from engine.project.project import SingingTrack
from engine.project.tempo import TempoMap
from engine.render.phrases import Casting, Phrase, Placement
from engine.render.pieces import Piece
from engine.voices.singing.contexts import REACH_NOTES
from engine.voices.singing.melody import Melody
from engine.voices.singing.timing import LONGEST_LEAD_S, LONGEST_TAIL_S

PIECE_S = 6.0
"""A legato of more than twice this is cut about this often, so that no edit costs much."""
_CUT_BEFORE_BEAT_S = 0.03
_BREATH_S = 0.2
_RELEASE_S = 0.04


@dataclass(frozen=True, eq=False)
class Phrasing:
    """A track's phrases. Its notes are kept so that the ids in the keys stay theirs."""

    notes: tuple[Note, ...] = ()
    placements: tuple[Placement, ...] = ()
    keys: tuple[Hashable, ...] = ()
    """For each placement, what its phrase was made from."""


def place_phrases(
    index: int,
    track: SingingTrack,
    tempo_map: TempoMap,
    casting: Casting,
    old: Phrasing,
) -> Phrasing:
    """`old` is of the same track, settings and tempo map. Only the stretch in which the notes have
    changed is looked at again, so an edit costs the same in a song of any length."""
    notes, grown = track.notes, len(track.notes) - len(old.notes)
    touched = _touched(old, notes)
    before, after = old.placements[: touched.start], old.placements[touched.stop :]
    low = old.placements[touched.start].first if before else 0
    high = after[0].first + grown if after else len(notes)
    kept = {
        key: each.phrase
        for key, each in zip(old.keys[touched], old.placements[touched], strict=True)
    }
    placements, keys = [], []
    for context, own, origin_s, end_s in _pieces(notes, range(low, high), tempo_map):
        held = held_sound(notes[at].lyric for at in range(context.start - 1, -1, -1))
        part = notes[context.start : context.stop + 1]  # one more, which may cut the last one short
        within = range(own.start - context.start, own.stop - context.start)
        rest_s = _rest_before(notes, context.start, tempo_map)
        keys.append((held, rest_s, within, len(context), *map(id, part)))
        phrase = kept.get(keys[-1]) or _phrase(
            replace(track, notes=part), within, len(context), held, rest_s, tempo_map, casting
        )
        reach_s = max(origin_s - LONGEST_LEAD_S, 0.0), end_s + LONGEST_TAIL_S
        placements.append(Placement(index, own.start, origin_s, *reach_s, phrase))
    if grown:
        after = tuple(
            Placement(index, p.first + grown, p.origin_s, p.start_s, p.end_s, p.phrase)
            for p in after
        )
    return Phrasing(
        notes,
        (*before, *placements, *after),
        (*old.keys[: touched.start], *keys, *old.keys[touched.stop :]),
    )


def _touched(old: Phrasing, notes: Sequence[Note]) -> slice:
    """The old placements that a change may reach: whole runs, from rest to rest, one to spare."""
    shortest = min(len(notes), len(old.notes))
    first = next(compress(count(), map(is_not, old.notes, notes)), shortest)
    same_end = next(compress(count(), map(is_not, old.notes[::-1], notes[::-1])), shortest)
    last = len(old.notes) - min(same_end, shortest - first)
    # A hold sings the last vowel before it, however far back that is.
    while last < len(old.notes) and not held_sound([old.notes[last].lyric], otherwise=""):
        last += 1

    def is_cut(at: int) -> bool:
        return old.placements[at].phrase.piece.start_s is not None

    start, stop = (
        bisect_right(old.placements, at, key=attrgetter("first")) for at in (first, last)
    )
    start, stop = max(start - 2, 0), min(stop + 1, len(old.placements))
    while start and is_cut(start):
        start -= 1
    while stop < len(old.placements) and is_cut(stop):
        stop += 1
    return slice(start, stop)


def _pieces(
    notes: Sequence[Note], stretch: range, tempo_map: TempoMap
) -> Iterator[tuple[range, range, float, float]]:
    """Each phrase's notes with their context and without, and its own notes' start and end."""
    notes = notes[stretch.start : stretch.stop]
    starts_s, ends_s = _seconds(notes, tempo_map)
    for run_first, run_last in _runs(starts_s, ends_s):
        for first, last in pairwise(_cuts(notes, starts_s, run_first, run_last)):
            context = stretch[
                max(first - REACH_NOTES - 1, run_first) : min(last + REACH_NOTES + 1, run_last)
            ]
            yield context, stretch[first:last], float(starts_s[first]), float(ends_s[last - 1])


def _seconds(notes: Sequence[Note], tempo_map: TempoMap) -> tuple[Floats, Floats]:
    """Each note's start, and the latest end of the notes that start with it."""
    starts = np.fromiter(map(attrgetter("start_tick"), notes), np.int64, len(notes))
    ends = starts + np.fromiter(map(attrgetter("length_ticks"), notes), np.int64, len(notes))
    chords = np.searchsorted(starts, starts)
    np.maximum.at(ends, chords, ends)
    ticks = [tempo.tick for tempo in tempo_map.tempos]
    ticks.append(max(ticks[-1], int(ends.max(initial=0))) + 1)
    seconds = [tempo_map.seconds(tick) for tick in ticks]
    return np.interp(starts, ticks, seconds), np.interp(ends[chords], ticks, seconds)


def _rest_before(notes: Sequence[Note], at: int, tempo_map: TempoMap) -> float:
    """Infinite if any breath fits, so that the phrase is the same wherever it lies."""
    if not at:
        return np.inf
    chord = bisect_left(notes, notes[at - 1].start_tick, hi=at, key=attrgetter("start_tick"))
    ended_s = tempo_map.seconds(max(note.end_tick for note in notes[chord:at]))
    rest_s = round(tempo_map.seconds(notes[at].start_tick) - ended_s, 6)
    return rest_s if rest_s < LONGEST_LEAD_S + _RELEASE_S else np.inf


def _runs(starts_s: Floats, ends_s: Floats) -> Iterator[tuple[int, int]]:
    breaks = np.flatnonzero(starts_s[1:] - ends_s[:-1] >= PHRASE_REST_S) + 1
    return pairwise([0, *breaks.tolist(), len(starts_s)] if len(starts_s) else [])


def _cuts(notes: Sequence[Note], starts_s: Floats, first: int, last: int) -> list[int]:
    """Each cut is sought in its own stretch of the song's time, so an edit moves no other."""
    if starts_s[last - 1] - starts_s[first] <= 2 * PIECE_S:
        return [first, last]
    stretches = np.arange(starts_s[first] // PIECE_S + 1, starts_s[last - 1] // PIECE_S)
    edges: Ints = np.searchsorted(starts_s, PIECE_S * (stretches[:, None] + (0, 0.5)))
    cuts = [_quietest_join(notes, range(max(a, first + 1), b)) for a, b in edges.tolist()]
    return [first, *(cut for cut in cuts if cut is not None), last]


def _quietest_join(notes: Sequence[Note], candidates: range) -> int | None:
    """Two pieces meet unheard in an unvoiced consonant, and nearly so in a voiced one."""
    best, best_rank = None, 0
    for at in candidates:
        if notes[at].start_tick > notes[at - 1].start_tick:
            onset = read_lyric(notes[at].lyric).morae[0][0]
            if onset in UNVOICED_CONSONANTS:
                return at
            rank = 2 if onset in CONSONANTS else 1
            if rank > best_rank:
                best, best_rank = at, rank
    return best


def _phrase(
    track: SingingTrack,
    own: range,
    used: int,
    held: str,
    rest_s: float,
    tempo_map: TempoMap,
    casting: Casting,
) -> Phrase:
    """From the first `used` notes of `track`, of which those outside `own` are context."""
    origin = track.notes[own.start].start_tick
    origin_s = tempo_map.seconds(origin)
    sung = [note for note in sung_notes(track, tempo_map) if note.index < used]
    notes = [track.notes[note.index] for note in sung]
    syllables = []
    for syllable, note in zip(to_syllables(sung, held), notes, strict=True):
        end_s = syllable.end_s - note.breath_after * min(_BREATH_S, syllable.length_s / 2)
        # Rounded, so that a phrase that is moved or repeated is the same phrase.
        times = round(syllable.start_s - origin_s, 6), round(end_s - origin_s, 6)
        syllables.append(replace(syllable, start_s=times[0], end_s=times[1]))
    melody = Melody(
        tuple(syllables),
        tuple(note.phoneme_shifts_ms for note in notes),
        track.expression,
        track.in_tune,
        min(origin_s, LONGEST_LEAD_S - syllables[0].start_s),
        tempo_map.tempo_at(origin).bpm,
        track.manner,
        track.breaths,
        track.variation,
        tuple(note.delivery for note in notes),
        rest_s if track.breaths and track.manner != "plain" else np.inf,
    )

    def cut_s(at: int) -> float | None:
        if not 0 < at < used:
            return None
        return round(
            tempo_map.seconds(track.notes[at].start_tick) - origin_s - _CUT_BEFORE_BEAT_S, 6
        )

    numbers = tuple(note.index - own.start for note in sung)
    return Phrase(
        casting,
        melody,
        tuple(note.edits for note in notes),
        tuple(note.vibrato for note in notes),
        tuple(note.style for note in notes),
        Piece(numbers, len(own), cut_s(own.start), cut_s(own.stop), _RELEASE_S),
    )

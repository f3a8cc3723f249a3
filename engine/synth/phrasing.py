"""Parts a singing track into phrases."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from operator import attrgetter

import numpy as np

from engine.constants import Floats, Ints
from engine.formats.voices import Stamp
from engine.model.singing_contexts import REACH_NOTES
from engine.score.lyrics import read_lyric
from engine.score.notes import Note
from engine.score.phonemes import CONSONANTS, UNVOICED_CONSONANTS
from engine.score.project import SingingTrack
from engine.score.sung import sung_notes
from engine.score.syllables import PHRASE_REST_S, held_sound, to_syllables
from engine.score.tempo import TempoMap
from engine.synth.phrases import Melody, Placement, SungPhrase
from engine.synth.timing import LONGEST_LEAD_S, LONGEST_TAIL_S

PIECE_S = 6.0
"""A legato of more than twice this is cut about this often, so that no edit costs much."""
_CUT_BEFORE_BEAT_S = 0.03
_BREATH_S = 0.2

Memo = dict[tuple[object, ...], tuple[SungPhrase, tuple[Note, ...]]]
"""Phrases by the identity of their notes, which are kept so that their ids stay theirs."""


def place_phrases(
    index: int,
    track: SingingTrack,
    tempo_map: TempoMap,
    stamps: tuple[Stamp | None, ...],
    memo: Memo,
) -> list[Placement]:
    """`memo` belongs to this track, with these settings and this tempo map, and is brought up to
    date: only the phrases whose notes have changed are made anew."""
    notes, kept, placements = track.notes, dict(memo), []
    memo.clear()
    starts_s, ends_s = _seconds(notes, tempo_map)
    for run_first, run_last in _runs(starts_s, ends_s):
        for first, last in pairwise(_cuts(notes, starts_s, run_first, run_last)):
            lead, tail = (
                max(first - REACH_NOTES - 1, run_first),
                min(last + REACH_NOTES + 1, run_last),
            )
            held = held_sound(notes[at].lyric for at in range(lead - 1, -1, -1))
            part = notes[lead : tail + 1]  # one more, which may cut the last one short
            own = range(first - lead, last - lead)
            key = (held, own, tail - lead, *map(id, part))
            if key not in kept:
                piece = replace(track, notes=part)
                kept[key] = _phrase(piece, own, tail - lead, held, tempo_map, stamps), part
            memo[key] = kept[key]
            origin_s, end_s = float(starts_s[first]), float(ends_s[last - 1]) + LONGEST_TAIL_S
            start_s = max(origin_s - LONGEST_LEAD_S, 0.0)
            placements.append(Placement(index, first, origin_s, start_s, end_s, kept[key][0]))
    return placements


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
    piece: SingingTrack,
    own: range,
    count: int,
    held: str,
    tempo_map: TempoMap,
    stamps: tuple[Stamp | None, ...],
) -> SungPhrase:
    """From the first `count` notes of `piece`, of which those outside `own` are context."""
    origin = piece.notes[own.start].start_tick
    origin_s = tempo_map.seconds(origin)
    sung = [note for note in sung_notes(piece, tempo_map) if note.index < count]
    notes = [piece.notes[note.index] for note in sung]
    syllables = []
    for syllable, note in zip(to_syllables(sung, held), notes, strict=True):
        end_s = syllable.end_s - note.breath_after * min(_BREATH_S, syllable.length_s / 2)
        # Rounded, so that a phrase that is moved or repeated is the same phrase.
        times = round(syllable.start_s - origin_s, 6), round(end_s - origin_s, 6)
        syllables.append(replace(syllable, start_s=times[0], end_s=times[1]))
    melody = Melody(
        tuple(syllables),
        tuple(note.phoneme_shifts_ms for note in notes),
        piece.expression,
        piece.in_tune,
        min(origin_s, LONGEST_LEAD_S - syllables[0].start_s),
        tempo_map.tempo_at(origin).bpm,
    )

    def cut_s(at: int) -> float | None:
        if not 0 < at < count:
            return None
        return round(
            tempo_map.seconds(piece.notes[at].start_tick) - origin_s - _CUT_BEFORE_BEAT_S, 6
        )

    return SungPhrase(
        piece.voice,
        melody,
        tuple(note.edits for note in notes),
        tuple(note.vibrato for note in notes),
        tuple(note.index - own.start for note in sung),
        len(own),
        (cut_s(own.start), cut_s(own.stop)),
        piece.sound,
        stamps,
    )

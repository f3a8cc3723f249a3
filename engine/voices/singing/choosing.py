"""Which of a singer's contours a note takes: a typical one for its context, by the note's seed."""

from dataclasses import dataclass
from functools import lru_cache
from zlib import crc32

import numpy as np

from engine.constants import Floats, Ints
from engine.voices.singing.gestures import DEPTH, PITCH, Cuts, Gestures
from engine.voices.singing.melody import Melody
from engine.voices.singing.tones import Tones

VIBRATO_CS = 45
"""A shorter tone has no time for a vibrato that could be told from its attack and release."""
_SUSTAINED_CS = 90
_APART = 100
"""Between kinds that stand in for each other only when there is nothing else."""
_CONSONANT_POINTS = np.array(
    [(0, 0, 0), (6, 4, 0), (8, 10, 0), (14, 6, 0), (21, 0, 6), (8, 0, 18), (8, 0, 30)]
)
"""For no consonant, and then for each of `CONSONANT_KINDS`."""
_GROUPS = 384
"""Only the nearest of each group is ranked: few are lost, and sorting them all is slow."""
_HURRIED_CS = 40
"""Across a shorter tone, one join is shaped by the next."""
_JOIN_PLACES = np.array([0.5, 0.75, 0.95, 1.5, 2, 2.15, 2.3, 2.5, 2.7])
_HOLD_PLACES = np.array([0.3, 0.5, 0.7, 0.85])
"""Where contours are compared, counted in marks."""


@dataclass(frozen=True, eq=False)
class Choice:
    """For each cut of a phrase."""

    nearest: Ints
    """(cuts, n): the singer's cuts in the most similar contexts."""
    taken: Ints
    """The one of them that it takes."""
    chance: Floats
    """From 0 to 1, by the same seed."""


@dataclass(frozen=True, eq=False)
class _Index:
    """A singer's joins or holds, laid out for searching."""

    terms: Floats
    """(layers, coordinates + 1, groups). A point times these is its squared distance to each
    context, less a constant, times the number of cuts, plus the cut's own number."""
    outlines: Floats
    nearest: int
    typical: int
    """How many of the nearest may be taken: those most like their mean."""
    boldness: float
    """A factor on that mean, without which the flattest contours would be the most typical."""

    def choose(self, points: Floats, seeds: Ints, turns: Ints) -> Choice:
        """The points are whole numbers, so their distances are exact in any batch."""
        count, rows = min(self.nearest, len(self.outlines)), np.arange(len(points))
        keys = (np.column_stack([points, np.ones(len(points))]) @ self.terms).min(axis=0)
        distances, nearest = np.divmod(np.sort(keys)[:, :count].astype(int), len(self.outlines))
        of_its_kind = (distances - distances[:, :1] < _APART**2 / 2).sum(axis=1, keepdims=True)
        nearest = np.take_along_axis(nearest, np.arange(count) % of_its_kind, axis=1)
        outlines = self.outlines[nearest]
        oddness = np.square(outlines - self.boldness * outlines.mean(axis=1, keepdims=True))
        ranks = oddness.sum(axis=2).argsort()[rows, (seeds + turns) % min(self.typical, count)]
        # Steps of the golden ratio never come round to the same value.
        return Choice(nearest, nearest[rows, ranks], (seeds / 2**32 + 0.618034 * turns) % 1)


def _leap(semitones: Ints) -> Floats:
    return np.sign(semitones) * np.abs(semitones) ** 0.7


def _join_points(cuts: Cuts) -> Floats:
    opens, closes, interval, consonant, before, length, earlier, later = cuts.contexts.astype(int).T
    columns = (
        _APART * opens,
        _APART * closes,
        8 * _leap(interval),
        2 * _leap(earlier) * (before < _HURRIED_CS),
        3 * _leap(later) * (length < _HURRIED_CS),
        _CONSONANT_POINTS.take(consonant, axis=0, mode="clip"),
        (8 + 4 * closes) * np.log2(np.clip(before, 6, 70)),
        8 * np.log2(np.clip(length, 6, 70)),
    )
    return np.column_stack(columns).round()


def hold_kinds(holds: Cuts) -> Ints:
    """Too short for vibrato, long, or sustained."""
    return np.digitize(holds.contexts[:, 0], (VIBRATO_CS, _SUSTAINED_CS))


def _hold_points(cuts: Cuts) -> Floats:
    length, before, after, since_rest, until_rest = cuts.contexts.astype(int).T
    columns = (
        _APART * hold_kinds(cuts),
        20 * np.log2(np.clip(length, 6, 250)),
        2 * _leap(before),
        2 * _leap(after),
        4 * since_rest,
        4 * until_rest + 8 * (until_rest > 0),
    )
    return np.column_stack(columns).round()


def _terms(points: Floats) -> Floats:
    terms = len(points) * np.vstack([-2 * points.T, np.square(points).sum(axis=1)])
    terms[-1] += np.arange(len(points))
    groups = min(len(points), _GROUPS)
    cuts = np.resize(np.arange(len(points)), (-(-len(points) // groups), groups))
    return np.ascontiguousarray(terms[:, cuts].swapaxes(0, 1))


def _outlines(values: Floats, cuts: Cuts, places: Floats) -> Floats:
    marks, below = cuts.marks.astype(int), places.astype(int)
    frames = marks[:, below] + (places - below) * (marks[:, below + 1] - marks[:, below])
    return values[np.minimum(frames.astype(int), marks[:, -1:] - 1)]


@lru_cache(maxsize=8)
def _indexes(gestures: Gestures) -> tuple[_Index, _Index]:
    joins, holds, columns = gestures.joins, gestures.holds, gestures.columns
    pitches = _outlines(columns[PITCH], joins, _JOIN_PLACES)
    depths = _outlines(columns[DEPTH], holds, _HOLD_PLACES)
    return (
        _Index(_terms(_join_points(joins)), pitches, nearest=26, typical=7, boldness=1.2),
        _Index(_terms(_hold_points(holds)), depths, nearest=20, typical=6, boldness=1.0),
    )


def note_seed(melody: Melody, at: int) -> int:
    """From the note, the two before it and the one after, and never from where they lie.

    So an edit changes no distant note, and the pieces of a long legato agree where they meet.
    """
    key, near = melody.syllables[at].key, melody.syllables[max(at - 2, 0) : at + 2]
    context = [(int(each.key - key), each.nucleus, each.phonemes[each.nucleus]) for each in near]
    return crc32(repr((context, melody.variation)).encode())


def choose(gestures: Gestures, tones: Tones, melody: Melody) -> tuple[Choice, Choice]:
    """For the joins, and for the holds. A note's next variation takes the next typical one."""
    owners = tones.owners.tolist()
    seeds = np.array([note_seed(melody, at) for at in owners])
    turns = np.array([melody.delivery(at).variation for at in owners])
    of_joins = np.append(np.arange(len(tones)), np.flatnonzero(tones.closes))
    joins, holds = _indexes(gestures)
    return (
        joins.choose(_join_points(tones.joins), seeds[of_joins], turns[of_joins]),
        holds.choose(_hold_points(tones.holds), seeds, turns),
    )

"""Chooses a recorded unit for each VCV of a phrase (Kimoto et al., sections 2 and 3)."""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.japanese.phonemes import CLASSES, CONSONANTS, PHONEME_IDS, PHONEMES
from engine.project.project import Selection
from engine.voices.units.inventory import CONTEXT, PAUSE, Units, environments, unit_spans

BEST_SCORE = 4.0 * sum(3.0**-step for step in range(CONTEXT))

_KINDS = (
    "any vowel", "unvoiced stop", "voiced stop", "unvoiced fricative", "affricate", "nasal",
    "liquid", "glide",
)  # fmt: skip
_MOST_CANDIDATES = 400
"""Joins cost the square of this. Past it, only the best environments are tried."""
_SAME_PITCH_SEMITONES = 1.5
"""Around the point between two recorded pitches both are tried, so the joins settle it."""
_TIE_BREAK = 1e-4
"""The weight of the other method's measure: too small to overturn a real difference."""


@cache
def _phoneme_scores() -> Floats:
    """(phonemes, phonemes): 2 for the same phoneme, 1 for the same kind, and otherwise 0."""
    scores = np.zeros((len(PHONEMES), len(PHONEMES)))
    for kind in _KINDS:
        members = [PHONEME_IDS[name] for name in CLASSES[kind]]
        scores[np.ix_(members, members)] = 1.0
    np.fill_diagonal(scores, 2.0)
    return scores


def environment_scores(recorded: Ints, wanted: Ints) -> Floats:
    """Equation 2, for (units, 2, 5) environments against one."""
    return _phoneme_scores()[recorded, wanted].sum(axis=1) @ 3.0 ** -np.arange(CONTEXT)


def lsp_distances(ends: Floats, starts: Floats) -> Floats:
    """Equation 1, from each last frame to each first frame."""
    ends, starts = ends.astype(float), starts.astype(float)
    squares = (ends**2).sum(axis=1)[:, None] + (starts**2).sum(axis=1) - 2.0 * ends @ starts.T
    return np.sqrt(np.maximum(squares, 0.0))


def cheapest_path(own_costs: Sequence[Floats], join_costs: Sequence[Floats | None]) -> list[int]:
    """One choice a step. `join_costs[i]` is (choices at i - 1, choices at i), or None if free."""
    total, came_from = np.zeros(1), []
    for own, join in zip(own_costs, join_costs, strict=True):
        options = total[:, None] + (np.zeros(len(own)) if join is None else join)
        came_from.append(options.argmin(axis=0))
        total = options.min(axis=0) + own
    path = [int(total.argmin())]
    for best in reversed(came_from):
        path.append(int(best[path[-1]]))
    return path[-2::-1]


@dataclass(frozen=True, eq=False)
class Slot:
    """A VCV of the phrase, with the units that could fill it."""

    first: int
    last: int
    units: Ints
    """Rows of `Units.spans`."""
    scores: Floats
    """(units,)"""

    def only(self, kept: Ints | Bools) -> "Slot":
        return Slot(self.first, self.last, self.units[kept], self.scores[kept])


def _covering(names: Sequence[str], known: Container[tuple[str, ...]]) -> list[tuple[int, int]]:
    """Each VCV that is known, the known halves of the others, and any vowel that is then left."""
    spans = []
    for first, last in unit_spans(names):
        if tuple(names[first : last + 1]) in known:
            spans.append((first, last))
        elif last - first == 2:
            spans += [
                (at, at + 1) for at in (first, first + 1) if tuple(names[at : at + 2]) in known
            ]
    reached = {at for span in spans for at in span}
    alone = [(at, at) for at, name in enumerate(names) if at not in reached and (name,) in known]
    return sorted(spans + alone)


def find_slots(
    names: Sequence[str], inventory: Units, pitch_midi: Floats | None = None
) -> list[Slot]:
    """What the inventory lacks has no slot. `pitch_midi` has a value for each phoneme."""
    slots, spans = [], _covering(names, inventory.units_by_name)
    wanted = environments(names, np.array(spans, int).reshape(-1, 2))
    for (first, last), environment in zip(spans, wanted, strict=True):
        units = inventory.units_by_name[tuple(names[first : last + 1])]
        if inventory.pitches is not None and pitch_midi is not None:
            sung = first if names[last] == PAUSE or names[last] in CONSONANTS else last
            distances = np.abs(inventory.pitches[units] - pitch_midi[sung])
            units = units[distances <= distances.min() + _SAME_PITCH_SEMITONES]
        scores = environment_scores(inventory.environments[units], environment)
        tried = np.argsort(-scores, kind="stable")[:_MOST_CANDIDATES]
        slots.append(Slot(first, last, units, scores).only(tried))
    return slots


def join_distances(slots: Sequence[Slot], inventory: Units) -> list[Floats | None]:
    """For each slot, (the previous slot's units, its own); None after a pause or a missing unit."""
    joins: list[Floats | None] = [None] * len(slots)
    for at, (left, right) in enumerate(pairwise(slots), 1):
        ends, starts = inventory.spans[left.units, 1], inventory.spans[right.units, 0]
        if left.last == right.first and inventory.phonemes[ends[0]] != PAUSE:
            joins[at] = lsp_distances(inventory.join_points(ends), inventory.join_points(starts))
    return joins


def choose(
    slots: Sequence[Slot],
    joins: Sequence[Floats | None],
    selection: Selection,
    *,
    worst: bool = False,
    tie_break: float = _TIE_BREAK,
) -> list[int]:
    """An index into each slot's units: for the least join distance, or the best environments."""
    sign = -1.0 if worst else 1.0
    join_weight, score_weight = (1.0, tie_break) if selection == "mld" else (tie_break, 1.0)
    return cheapest_path(
        [-sign * score_weight * slot.scores for slot in slots],
        [None if join is None else sign * join_weight * join for join in joins],
    )

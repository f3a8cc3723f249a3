"""A new singer's gestures, filled out with the base's where the takes have too few of a kind."""

from collections.abc import Sequence

import numpy as np

from engine.constants import Bools, Ints
from engine.corpus.takes import AlignedTake
from engine.train.singing.gestures import Cutting, gathered, learn_gestures
from engine.voices.singing.choosing import hold_kinds
from engine.voices.singing.gestures import Cuts, Gestures

_ENOUGH = 3
_LEAPS = (-4, 0, 1, 5)


def adapt_gestures(base: Gestures | None, takes: Sequence[AlignedTake]) -> Gestures | None:
    own = learn_gestures(takes)
    if own is None or base is None:
        return own or base
    lent = Cutting(
        base.contours,
        base.joins.where(_lacking(_join_kinds(base.joins), _join_kinds(own.joins))),
        base.holds.where(_lacking(hold_kinds(base.holds), hold_kinds(own.holds))),
    )
    cuttings = Cutting(own.contours, own.joins, own.holds), lent
    return gathered(cuttings, own.level_colour, own.vibrato_colour, own.breaths or base.breaths)


def _join_kinds(joins: Cuts) -> Ints:
    """Attacks, releases, repeated notes, and steps and leaps each way."""
    opens, closes, interval = joins.contexts.T[:3]
    return np.select([opens > 0, closes > 0], [-1, -2], np.digitize(interval, _LEAPS))


def _lacking(offered: Ints, own: Ints) -> Bools:
    kinds, counts = np.unique(own, return_counts=True)
    return ~np.isin(offered, kinds[counts >= _ENOUGH])

"""A project's phrases, and what has become of each."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter

from engine.render.phrases import Phrase, Placement
from engine.voices.performance import Rendered

Outcome = Rendered | str
"""A phrase's sound, or the reason why it has none."""


@dataclass(frozen=True, eq=False)
class PhraseState:
    placement: Placement
    rendered: Rendered | None = None
    error: str | None = None
    previous: "PhraseState | None" = None
    """While pending after an edit: what was ready at this place, to show and play meanwhile."""

    @property
    def pending(self) -> bool:
        return self.rendered is None and self.error is None


class PhraseTable:
    """The placements of one version of a project, over outcomes that keep arriving."""

    def __init__(self, placements: Sequence[Placement], outcomes: Mapping[Phrase, Outcome]) -> None:
        """`placements` are by track and then by time, as they are planned."""
        self.placements = placements
        self.end_s = max(map(attrgetter("end_s"), placements), default=0.0)
        self._outcomes = outcomes
        self._previous: dict[Placement, PhraseState] = {}
        self._tracks = {track: list(row) for track, row in groupby(placements, attrgetter("track"))}
        self._by_id = dict(zip(map(id, placements), placements, strict=True))

    def new_since(self, before: "PhraseTable") -> frozenset[Phrase]:
        """The phrases that an edit has put in place of others."""
        came, went = self._not_in(before), before._not_in(self)
        return frozenset(p.phrase for p in came) - {p.phrase for p in went}

    def _not_in(self, other: "PhraseTable") -> list[Placement]:
        """A plan shares the placements that an edit left alone, so identity tells."""
        return [self._by_id[key] for key in self._by_id.keys() - other._by_id.keys()]

    def bridge(self, before: "PhraseTable", new: frozenset[Phrase]) -> None:
        """Gives each edited phrase the ready one of `before` that overlaps it most."""
        edited = new | {placement.phrase for placement in before._previous}
        waiting = (placement for placement in before._previous if id(placement) in self._by_id)
        for placement in (*self._not_in(before), *waiting):
            if placement.phrase not in edited or placement.phrase in self._outcomes:
                continue
            states = before.states(placement.track, placement.start_s, placement.end_s)
            candidates = (state if state.rendered else state.previous for state in states)
            if ready := [(_overlap_s(placement, c.placement), c) for c in candidates if c]:
                self._previous[placement] = max(ready, key=lambda pair: pair[0])[1]

    def states(
        self, track: int | None = None, start_s: float = -math.inf, end_s: float = math.inf
    ) -> list[PhraseState]:
        tracks = self._tracks if track is None else [track]
        found = [p for index in tracks for p in self._between(index, start_s, end_s)]
        return [self._state(p) for p in sorted(found, key=lambda placement: placement.start_s)]

    def stand_ins(self) -> set[Rendered | None]:
        """The earlier sounds that are played for edited phrases that are not ready."""
        pairs = self._previous.items()
        return {old.rendered for new, old in pairs if new.phrase not in self._outcomes}

    def failures(self) -> dict[Phrase, str]:
        outcomes = list(self._outcomes.items())  # at once: the renderer's thread adds to them
        failed = {phrase: why for phrase, why in outcomes if isinstance(why, str)}
        present = {placement.phrase for placement in self.placements} if failed else ()
        return {phrase: why for phrase, why in failed.items() if phrase in present}

    def state_of(self, track: int, first: int) -> PhraseState | None:
        """The phrase that starts with that note, or is that sentence."""
        row = self._tracks.get(track, [])
        at = bisect_left(row, first, key=lambda placement: placement.first)
        return self._state(row[at]) if at < len(row) and row[at].first == first else None

    def _between(self, track: int, start_s: float, end_s: float) -> list[Placement]:
        row = self._tracks.get(track, [])
        first = bisect_left(row, start_s, key=lambda placement: placement.end_s)
        return row[first : bisect_right(row, end_s, key=lambda placement: placement.start_s)]

    def _state(self, placement: Placement) -> PhraseState:
        outcome = self._outcomes.get(placement.phrase)
        if outcome is None:
            return PhraseState(placement, previous=self._previous.get(placement))
        if isinstance(outcome, str):
            return PhraseState(placement, error=outcome)
        return PhraseState(placement, outcome)


def _overlap_s(one: Placement, other: Placement) -> float:
    return min(one.end_s, other.end_s) - max(one.start_s, other.start_s)

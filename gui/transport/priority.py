"""Which phrases to render first, and which to keep in memory."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

from engine.render.phrases import Phrase, Placement

BUDGET_S = 480.0
"""Seconds of rendered phrases that are kept: about 150 MB with trajectories and pictures."""
CACHE_BYTES = 64 * 2**20
"""For the renderer, which need hold only what an undo or the next drag will ask for."""
_SOON_S = 5.0
_BEHIND_WEIGHT = 3.0


class _Need(IntEnum):
    AT_PLAYHEAD = 0
    JUST_EDITED = 1
    SOON = 2
    VISIBLE = 3
    LATER = 4


@dataclass(frozen=True, slots=True)
class Focus:
    """Where the user is listening and looking."""

    playhead_s: float = 0.0
    loop_s: tuple[float, float] | None = None
    view_s: tuple[float, float] = (0.0, 0.0)
    edited: frozenset[Phrase] = frozenset()


def _distance_s(placement: Placement, focus: Focus) -> float:
    """How long until it is heard; for what lies behind the playhead, something longer."""
    if placement.end_s >= focus.playhead_s:
        return max(placement.start_s - focus.playhead_s, 0.0)
    if focus.loop_s and focus.playhead_s < focus.loop_s[1] and placement.end_s > focus.loop_s[0]:
        return focus.loop_s[1] - focus.playhead_s + max(placement.start_s - focus.loop_s[0], 0.0)
    return _SOON_S + _BEHIND_WEIGHT * (focus.playhead_s - placement.end_s)


def _rank(placement: Placement, focus: Focus) -> tuple[_Need, float]:
    distance_s = _distance_s(placement, focus)
    if distance_s == 0:
        return _Need.AT_PLAYHEAD, distance_s
    if placement.phrase in focus.edited:
        return _Need.JUST_EDITED, distance_s
    if distance_s < _SOON_S:
        return _Need.SOON, distance_s
    visible = placement.end_s >= focus.view_s[0] and placement.start_s <= focus.view_s[1]
    return _Need.VISIBLE if visible else _Need.LATER, distance_s


def wanted(placements: Sequence[Placement], focus: Focus) -> list[Phrase]:
    """The most urgent first, as many as fit the budget and all that playback needs."""
    ranked = sorted(((_rank(p, focus), p) for p in placements), key=lambda pair: pair[0])
    chosen: dict[Phrase, None] = {}
    spent_s = 0.0
    for (need, _), placement in ranked:
        if placement.phrase not in chosen:
            spent_s += placement.end_s - placement.start_s
            if spent_s > BUDGET_S and need > _Need.SOON:
                break
            chosen[placement.phrase] = None
    return list(chosen)

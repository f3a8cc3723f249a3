"""Chooses a performance's units, and says which recorded frame each of its frames is."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from engine.constants import FRAME_S, Bools, Floats, Ints
from engine.dsp.trajectories import Trajectories
from engine.japanese.phonemes import CLASSES, CONSONANTS
from engine.project.project import Selection
from engine.voices.performance import Performance
from engine.voices.units.inventory import PAUSE, Units, unit_names
from engine.voices.units.selection import Slot, choose, find_slots, join_distances
from engine.voices.units.shortlist import shortlist

_STOPS = frozenset((*CLASSES["stop"], *CLASSES["closure"]))
_CLOSING_SHARE = 0.4
"""Of a consonant between two half units: what the first gives. Its release is in the second."""


@dataclass(frozen=True, eq=False)
class Layout:
    """A phrase's phonemes, and where in the inventory each of its frames is read."""

    names: tuple[str, ...]
    edges: Ints
    source: Floats
    """(frames,). A fractional frame of the inventory; -1 where the HMM fills in."""
    joins: dict[int, list[int | None]]
    """For a nucleus, the recorded frames that meet at its middle from the left and the right."""
    vowels: dict[int, int]
    """For a vowel that no unit reaches, a recorded frame of it alone."""

    def middle(self, phoneme: int) -> int:
        return int(self.edges[phoneme] + self.edges[phoneme + 1]) // 2

    def frames_of(self, names: frozenset[str]) -> Bools:
        return np.repeat([name in names for name in self.names], np.diff(self.edges))


def _inwards(count: int, edge: int, middle: int) -> Floats:
    """From a vowel's edge to its middle. A transition keeps its pace however long the note."""
    steps, distance = np.arange(count) / max(count - 1, 1), middle - edge
    return edge + distance * (1.0 - (1.0 - steps) ** max(count / (abs(distance) + 1), 1.0))


def _place_consonant(layout: Layout, at: int, recorded: range, *, opens: bool) -> None:
    """The consonant of a half unit keeps its pace from its vowel outwards, or is squeezed."""
    start, end = layout.edges[at : at + 2].tolist()
    closing = round(_CLOSING_SHARE * (end - start))
    if not opens:
        count = min(closing, len(recorded))
        layout.source[start : start + count] = recorded[:count]
        return
    # A stop that was recorded from silence has only its burst, and the voice gives the closure.
    closes = at in layout.joins or (layout.names[at] in _STOPS and layout.names[at - 1] != PAUSE)
    count = min(end - start - closing * closes, len(recorded))
    first = max(recorded.start, recorded.stop - 2 * count)
    layout.source[end - count : end] = np.linspace(first, recorded.stop - 1, count)


def _place(layout: Layout, slot: Slot, inventory: Units, unit: int) -> None:
    first, last = inventory.spans[unit].tolist()
    start, end = inventory.middles[[first, last]].tolist()
    if first == last:
        layout.vowels[slot.first] = start
        return
    for at, own in enumerate(range(first, last + 1), slot.first):
        recorded = range(*inventory.edges[own : own + 2].tolist())
        (begin, stop), middle = layout.edges[at : at + 2].tolist(), layout.middle(at)
        if first < own < last:
            layout.source[begin:stop] = np.linspace(recorded[0], recorded[-1], stop - begin)
        elif layout.names[at] in CONSONANTS:
            _place_consonant(layout, at, recorded, opens=own == first)
        elif own == first:
            layout.source[middle:stop] = _inwards(stop - middle, recorded[-1], start)[::-1]
        else:
            layout.source[begin:middle] = _inwards(middle - begin, recorded[0], end)
    layout.joins.setdefault(slot.first, [None, None])[1] = start
    layout.joins.setdefault(slot.last, [None, None])[0] = end


def lay_out(performance: Performance, inventory: Units, selection: Selection) -> Layout:
    voice = performance.trajectories
    starts = [
        round((each.start_s - performance.start_s) / FRAME_S) for each in performance.phonemes
    ]
    edges = np.clip([0, *starts[1:], len(voice)], 0, len(voice))
    names = unit_names([each.name for each in performance.phonemes])
    layout = Layout(names, edges, np.full(len(voice), -1.0), {}, {})
    pitch_midi = voice.pitch_midi.take((edges[:-1] + edges[1:]) // 2, mode="clip")
    slots = find_slots(names, inventory, pitch_midi)
    slots = shortlist(slots, inventory, names, voice.cepstrum, edges)
    choices = choose(slots, join_distances(slots, inventory), selection)
    for slot, choice in zip(slots, choices, strict=True):
        _place(layout, slot, inventory, slot.units[choice])
    return layout


def with_marks(
    performance: Performance, trajectories: Trajectories, layout: Layout, share: Floats
) -> Performance:
    """With these trajectories, and a mark on each phoneme of which recordings have a share."""
    phonemes = tuple(
        replace(each, recorded=name != PAUSE and bool(share[start:end].any()))
        for each, name, (start, end) in zip(
            performance.phonemes, layout.names, pairwise(layout.edges), strict=True
        )
    )
    return replace(performance, trajectories=trajectories, phonemes=phonemes)

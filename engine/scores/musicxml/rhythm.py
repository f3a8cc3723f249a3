"""Any rhythm as note values and tuplets that add up exactly.

Notation programs go by a note's printed value and not by its duration. The shortest value that
they all know is the 128th, of 15 ticks, so a beat that is divided otherwise becomes a tuplet of 3,
5 or 15, in which every tick can be reached.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import gcd

from engine.project.notes import TICKS_PER_QUARTER
from engine.scores.musicxml.bars import NOTE_TYPES

_SHORTEST_TICKS = TICKS_PER_QUARTER // 32
VALUES = {
    int(ticks): (name, dotted)
    for name, quarters in NOTE_TYPES.items()
    for dotted in (False, True)
    if (ticks := quarters * TICKS_PER_QUARTER * (1.5 if dotted else 1)) % _SHORTEST_TICKS == 0
}
"""The lengths that one symbol can show: its name, and whether it has a dot."""
_BEATS = [TICKS_PER_QUARTER >> halvings for halvings in range(6)]


@dataclass(frozen=True, slots=True)
class Tuplet:
    """`actual` notes in the time of `normal`."""

    start_tick: int
    end_tick: int
    actual: int
    normal: int
    unit: str
    """The value of those notes."""


def _beats(bar_start: int, bar_end: int, ticks: Sequence[int]) -> Iterator[tuple[int, int, int]]:
    """(start, full length, the step that its ticks lie on). A triplet of quarters is one beat."""

    def step(start: int, length: int) -> int:
        end = min(start + length, bar_end)
        inner = ticks[bisect_right(ticks, start) : bisect_left(ticks, end)]
        return gcd(length, end - start, *(tick - start for tick in inner))

    start, half = bar_start, 2 * TICKS_PER_QUARTER
    while start < bar_end:
        length = next((each for each in _BEATS if start + each <= bar_end), _BEATS[-1])
        fits_half = (start - bar_start) % half == 0 and start + half <= bar_end
        length = half if fits_half and step(start, half) == half // 3 else length
        yield start, length, step(start, length)
        start += length


def tuplets(bars: Sequence[int], ticks: Sequence[int]) -> Iterator[Tuplet]:
    """Those that it takes to start a symbol on each of `ticks`, which are in order."""
    for bar_start, bar_end in pairwise(bars):
        for start, length, step in _beats(bar_start, bar_end, ticks):
            if (actual := _SHORTEST_TICKS // gcd(step, _SHORTEST_TICKS)) > 1:
                normal = next(n for n in (8, 4, 2, 1) if n < actual and step % n == 0)
                end = min(start + length, bar_end)
                yield Tuplet(start, end, actual, normal, VALUES[length // normal][0])


def symbols(length_ticks: int, tuplet: Tuplet | None) -> Iterator[tuple[int, int]]:
    """The (sounding, printed) ticks of the tied symbols that make up a length."""
    actual, normal = (tuplet.actual, tuplet.normal) if tuplet else (1, 1)
    left = length_ticks * actual // normal
    while left:
        printed = max(ticks for ticks in VALUES if ticks <= left)
        yield printed * normal // actual, printed
        left -= printed

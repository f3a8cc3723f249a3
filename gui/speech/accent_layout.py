"""Where the morae of accent phrases lie in a row, and what a point in that row is over."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from engine.project.sentences import AccentPhrase

MARGIN_PX = 10
GAP_PX = 18
_SEAM_PX = 4
_MORA_PX = (24, 34)
"""For a mora of one kana and of two."""


class Part(Enum):
    MORA = auto()
    SEAM = auto()
    """Between the mora and the one before it in its phrase."""
    GAP = auto()
    """Between the mora's phrase and the next."""


@dataclass(frozen=True, slots=True)
class Cell:
    phrase: int
    place: int
    """Within the phrase, from 0."""
    mora: int
    """Within the sentence."""
    left: int
    right: int

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2


@dataclass(frozen=True, slots=True)
class Hit:
    part: Part
    cell: Cell


def is_high(place: int, accent: int) -> bool:
    """Tokyo Japanese: low on the first mora unless it is the nucleus, and low after the nucleus."""
    return accent == 1 if place == 0 else accent == 0 or place < accent


def lay_out(phrases: Sequence[AccentPhrase]) -> list[Cell]:
    cells: list[Cell] = []
    x = MARGIN_PX
    for index, phrase in enumerate(phrases):
        for place, mora in enumerate(phrase.morae):
            cells.append(Cell(index, place, len(cells), x, x + _MORA_PX[len(mora.kana) > 1]))
            x = cells[-1].right
        x += GAP_PX
    return cells


def hit_at(cells: Sequence[Cell], x: float, *, seams: bool) -> Hit | None:
    for cell in cells:
        if seams and cell.place and abs(x - cell.left) <= _SEAM_PX:
            return Hit(Part.SEAM, cell)
    before = [cell for cell in cells if cell.left <= x]
    if before and x < before[-1].right:
        return Hit(Part.MORA, before[-1])
    return Hit(Part.GAP, before[-1]) if 0 < len(before) < len(cells) else None

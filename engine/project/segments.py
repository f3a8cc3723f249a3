"""Curved segments between the points of a line.

A curve is stored as short straight steps, so that rendering, splitting and export need know nothing
of shapes. It is known again by its values alone, which stretching its notes does not change.
Lines are (n, 2) arrays of (time, value).
"""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from engine.constants import Floats


class Shape(Enum):
    STRAIGHT = auto()
    S_CURVE = auto()
    EASE_IN = auto()
    EASE_OUT = auto()


_STEPS = 13
_SHARES = np.linspace(0, 1, _STEPS + 1)
_RISES = {
    Shape.S_CURVE: 0.5 - 0.5 * np.cos(np.pi * _SHARES),
    Shape.EASE_IN: 1 - np.cos(np.pi / 2 * _SHARES),
    Shape.EASE_OUT: np.sin(np.pi / 2 * _SHARES),
}
_LEVEL = 1.0
"""A segment that rises or falls by less is stored straight, and read as an S-curve."""
_TOLERANCE = 0.004
"""Values are stored to three decimals."""
_MAX_CUTS = 2
"""Points that a curve may have gained where it crosses from one note to the next."""


@dataclass(frozen=True, eq=False)
class Outline:
    points: Floats
    shapes: tuple[Shape, ...]
    """Of the segment that follows each point but the last."""

    @staticmethod
    def of(line: Floats) -> "Outline":
        curves, kept, shapes = _curves(line[:, 1]), [0], []
        while kept[-1] < len(line) - 1:
            level = abs(line[kept[-1] + 1, 1] - line[kept[-1], 1]) < _LEVEL
            steps, shape = curves.get(kept[-1], (1, Shape.S_CURVE if level else Shape.STRAIGHT))
            kept.append(kept[-1] + steps)
            shapes.append(shape)
        return Outline(line[kept], tuple(shapes))

    def line(self) -> Floats:
        rows = [self.points[:1]]
        for start, end, shape in zip(self.points[:-1], self.points[1:], self.shapes, strict=True):
            if shape in _RISES and abs(end[1] - start[1]) >= _LEVEL:
                rows.append(start + (end - start) * np.column_stack([_SHARES, _RISES[shape]])[1:-1])
            rows.append(end[None])
        return np.vstack(rows)

    def without(self, index: int) -> "Outline":
        gone = min(index, len(self.shapes) - 1)
        shapes = self.shapes[:gone] + self.shapes[gone + 1 :]
        return Outline(np.delete(self.points, index, axis=0), shapes)

    def shaped(self, shape: Shape, start: float, end: float) -> "Outline":
        """With this shape for each segment that reaches between the two times."""
        inside = (self.points[:-1, 0] <= end) & (start < self.points[1:, 0])
        shapes = (shape if new else old for old, new in zip(self.shapes, inside, strict=True))
        return Outline(self.points, tuple(shapes))

    def shape_at(self, time: float) -> Shape | None:
        """None outside the line."""
        index = int(np.searchsorted(self.points[:, 0], time, side="right")) - 1
        return self.shapes[index] if 0 <= index < len(self.shapes) else None


def _curves(values: Floats) -> dict[int, tuple[int, Shape]]:
    """The number of steps and the shape of each curve, by the index of its first point."""
    found: dict[int, tuple[int, Shape]] = {}
    for steps in range(_STEPS, min(_STEPS + _MAX_CUTS + 1, len(values))):
        runs = sliding_window_view(values, steps + 1)
        one_way = np.abs(np.sign(np.diff(runs)).sum(axis=1)) == steps
        firsts = np.flatnonzero(one_way & (np.abs(runs[:, -1] - runs[:, 0]) > _LEVEL / 2))
        runs = runs[firsts]
        for shape, rise in _RISES.items():
            expected = runs[:, :1] + (runs[:, -1:] - runs[:, :1]) * rise
            misses = np.abs(runs[:, :, None] - expected[:, None, :]).min(axis=1).max(axis=1)
            for first in firsts[misses < _TOLERANCE].tolist():
                found.setdefault(first, (steps, shape))
    return found

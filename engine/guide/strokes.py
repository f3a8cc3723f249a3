"""What was measured frame by frame, as curves that a user can drag."""

from dataclasses import dataclass

import numpy as np

from engine.constants import Floats
from engine.project.edits import Curve
from engine.scores.timelines import simplified
from engine.voices.performance import Anchor

PITCH_TOLERANCE_CENTS = 15.0
LOUDNESS_TOLERANCE_DB = 1.0
_END_WEIGHT = 100.0
"""A piece's ends stay, to meet its neighbours'."""


@dataclass(frozen=True, slots=True)
class Amounts:
    """How much of each is taken from the guide, from 0 to 1. At 0 those edits stay as they are."""

    pitch: float = 1.0
    timing: float = 1.0
    loudness: float = 1.0


EVERYTHING = Amounts()


@dataclass(frozen=True, slots=True)
class Reach:
    """The stretch of a line that one note or mora holds."""

    start_s: float
    end_s: float
    free_start: bool = False
    free_end: bool = False
    """Whether it fades into the voice's own value there, and joins no neighbour."""


def _thinned(positions: Floats, values: Floats, tolerance: float) -> Floats:
    """(points, 2). The inner ones are fitted by least squares, since chords cut every bend."""
    from scipy.interpolate import make_lsq_spline  # slow to import, and the window comes first

    line = list(zip(positions.tolist(), values.tolist(), strict=True))
    points = np.array(simplified(line, tolerance))
    if len(points) > 2:
        weights = np.pad(np.ones(len(values) - 2), 1, constant_values=_END_WEIGHT)
        knots = np.pad(points[:, 0], 1, mode="edge")
        points[1:-1, 1] = make_lsq_spline(positions, values, knots, 1, weights).c[1:-1]
    return points


def piece(times_s: Floats, values: Floats, anchor: Anchor, reach: Reach, tolerance: float) -> Curve:
    inner_s = times_s[(reach.start_s + 1e-4 < times_s) & (times_s < reach.end_s - 1e-4)]
    at_s = np.array([reach.start_s, *inner_s, reach.end_s])
    positions = (at_s - anchor.start_s) / max(anchor.end_s - anchor.start_s, 1e-4)
    line = _thinned(positions, np.interp(at_s, times_s, values), tolerance)
    points = [(round(at, 5), round(value, 1)) for at, value in line.tolist()]
    return (*points[: reach.free_start], *points, *points[len(points) - reach.free_end :])

"""A singer's own way with pitch, level and breath: contours cut from the recordings."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.constants import Floats, Ints
from engine.errors import FormatError

PITCH, LEVEL, DEPTH, RATE = range(4)
"""The columns of the contours. Semitones from the score's glide, without vibrato; dB from the
phrase's usual level; and the vibrato's depth in semitones and rate in Hz."""
JOIN_FIELDS = (
    "opens", "closes", "interval", "consonant",
    "length_before", "length", "interval_before", "interval_after",
)  # fmt: skip
HOLD_FIELDS = ("length", "interval_before", "interval_after", "since_rest", "until_rest")
"""Intervals are in semitones, lengths in 10 ms, and distances from a rest in notes."""
COLOUR_SIZE = 8
"""The cepstral coefficients that move with level and vibrato."""
_LARGEST_VALUE = 60
_LARGEST_CONTEXT = 1000
_LARGEST_COLOUR = 2


def _require(sound: bool | np.bool_) -> None:
    if not sound:
        raise FormatError("its singing gestures are malformed", "bad-model")


@dataclass(frozen=True, eq=False)
class Cuts:
    """Stretches of frames, each with the context in which it was or is to be sung."""

    marks: Ints
    """(cuts, marks): frames in rising order, the first and the end among them."""
    contexts: Ints
    """(cuts, fields)"""

    def __post_init__(self) -> None:
        _require(self.marks.ndim == self.contexts.ndim == 2)
        _require(len(self.marks) == len(self.contexts) and self.marks.dtype.kind == "i")

    def __len__(self) -> int:
        return len(self.marks)

    def where(self, rows: np.ndarray) -> "Cuts":
        return Cuts(self.marks[rows], self.contexts[rows])

    def check(self, marks: int, fields: int, frames: int) -> None:
        _require(len(self) > 0 and (self.marks.shape[1], self.contexts.shape[1]) == (marks, fields))
        _require(self.marks.min() >= 0 and self.marks.max() <= frames)
        steps = np.diff(self.marks.astype(int))
        _require(steps.min() >= 0 and steps.sum(axis=1).min() > 0)
        _require(np.abs(self.contexts.astype(float)).max() <= _LARGEST_CONTEXT)


@dataclass(frozen=True, eq=False)
class Breath:
    cepstrum: Floats
    """(steps, coefficients), evenly spaced through it, beside vowels at the shared level."""
    length_s: float

    def __post_init__(self) -> None:
        _require(self.cepstrum.ndim == 2 and min(self.cepstrum.shape) >= 2)
        _require(np.abs(self.cepstrum).max() <= _LARGEST_VALUE and 0 < self.length_s <= 2)


@dataclass(frozen=True, eq=False)
class Gestures:
    """Nothing here depends on a model's trees or range, so any voice can sing with them."""

    contours: Floats
    """(frames, 4)"""
    joins: Cuts
    """Attacks, transitions and releases. Their marks: a frame inside the vowel before, that vowel's
    end, the next one's start, and a frame inside that."""
    holds: Cuts
    """Vowels, from start to end."""
    level_colour: Floats
    vibrato_colour: Floats
    """(COLOUR_SIZE,) each: how the cepstrum moves with a dB of swell, and a semitone of vibrato."""
    breaths: tuple[Breath, ...] = ()

    def __post_init__(self) -> None:
        _require(self.contours.ndim == 2 and self.contours.shape[1] == RATE + 1)
        self.joins.check(4, len(JOIN_FIELDS), len(self.contours))
        self.holds.check(2, len(HOLD_FIELDS), len(self.contours))
        _require(np.abs(self.contours.astype(np.float32)).max() <= _LARGEST_VALUE)
        for colour in (self.level_colour, self.vibrato_colour):
            _require(colour.shape == (COLOUR_SIZE,) and np.abs(colour).max() <= _LARGEST_COLOUR)

    @cached_property
    def columns(self) -> Floats:
        """(4, frames): the contours as they are quickest to read."""
        return np.ascontiguousarray(self.contours.T, np.float32)

    def read(self, column: int, positions: Floats) -> Floats:
        """Between frames, along straight lines."""
        below = positions.astype(np.intp)
        low, high = (self.columns[column].take(below + step, mode="clip") for step in (0, 1))
        return low + (high - low) * (positions - below)

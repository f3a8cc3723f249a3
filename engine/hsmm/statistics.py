"""Sufficient statistics of diagonal Gaussians, plain or multi-space."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.constants import Floats, Ints


@dataclass(frozen=True, eq=False)
class Statistics:
    """Along the last axis: all frames, voiced frames, then sums and sums of squares over those.

    In a stream with one space, every frame counts as voiced.
    """

    table: Floats

    @staticmethod
    def of(occupancy: Floats, values: Floats, voiced: Floats | None = None) -> "Statistics":
        """A row for each column of `occupancy` (frames, states), from (frames, size) values."""
        ones = np.ones((len(values), 1))
        rows = np.hstack([ones, ones, values, np.square(values, dtype=float)])
        if voiced is not None:
            rows[:, 1:] *= voiced[:, None]
        return Statistics(occupancy.T @ rows)

    @staticmethod
    def of_moments(means: Floats, squares: Floats) -> "Statistics":
        """One observation a row, known by its expected value and square."""
        return Statistics(np.hstack([np.ones((len(means), 2)), means, squares]))

    @staticmethod
    def join(parts: Sequence["Statistics"]) -> "Statistics":
        return Statistics(np.concatenate([part.table for part in parts]))

    @property
    def size(self) -> int:
        return self.table.shape[-1] // 2 - 1

    @property
    def frames(self) -> Floats:
        return self.table[..., 0]

    @property
    def voiced_frames(self) -> Floats:
        return self.table[..., 1]

    def total(self) -> "Statistics":
        return Statistics(self.table.sum(axis=0, dtype=float))

    def pooled(self, groups: Ints, count: int) -> "Statistics":
        table = np.zeros((count, self.table.shape[1]))
        np.add.at(table, groups, self.table)
        return Statistics(table)

    def gaussians(self, floor: Floats | float) -> tuple[Floats, Floats]:
        """The maximum-likelihood means and floored variances."""
        moments = self.table[..., 2:] / np.maximum(self.table[..., 1:2], 1e-9)
        means = moments[..., : self.size]
        return means, np.maximum(moments[..., self.size :] - means**2, floor)

    def log_likelihood(self, floor: Floats) -> Floats:
        """Of the data under its own Gaussian and space weights."""
        voiced, unvoiced = self.voiced_frames, self.frames - self.voiced_frames
        spread = np.log(self.gaussians(floor)[1]).sum(axis=-1) + self.size * np.log(
            2 * np.pi * np.e
        )
        spaces = sum(
            part * np.log(np.maximum(part, 1e-9) / np.maximum(self.frames, 1e-9))
            for part in (voiced, unvoiced)
        )
        return spaces - 0.5 * voiced * spread

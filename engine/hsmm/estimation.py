"""Builds one stream, trees and Gaussians, from per-phoneme statistics."""

from collections.abc import Sequence

import numpy as np

from engine.constants import Bools, Floats
from engine.hsmm.acoustic import STATIC, Stream, Windows
from engine.hsmm.clustering import Stopping, grow_tree, leaf_of_each, stack_trees
from engine.hsmm.statistics import Statistics
from engine.hsmm.tree import Tree
from engine.threads import in_threads

_PRIOR_FRAMES = 1e-3


def cluster(
    statistics: Statistics,
    answers: Bools,
    floor: Floats,
    stopping: Stopping,
    forced: Sequence[int] = (),
) -> tuple[Tree, ...]:
    """A tree for each state. `statistics` has a row for each state of each phoneme."""
    states = len(statistics.table) // len(answers)
    calls = [
        (Statistics(statistics.table[state::states]), answers, floor, stopping, forced)
        for state in range(states)
    ]
    return stack_trees(list(in_threads(grow_tree, calls)))


def estimate(
    trees: tuple[Tree, ...],
    statistics: Statistics,
    answers: Bools,
    floor: Floats,
    windows: Windows = STATIC,
    multi_space: bool = False,
) -> Stream:
    """The maximisation step, for the distributions that the trees tie together."""
    leaves = leaf_of_each(trees, answers).ravel()
    pooled = statistics.pooled(leaves, sum(len(tree.nodes) + 1 for tree in trees))
    # A leaf that was never voiced still needs a pitch: the whole corpus's.
    whole = pooled.total()
    prior = _PRIOR_FRAMES * whole.table / max(float(whole.voiced_frames), 1.0)
    means, variances = Statistics(pooled.table + prior).gaussians(floor)
    voiced = (pooled.voiced_frames / pooled.frames).astype(np.float32) if multi_space else None
    return Stream(trees, means.astype(np.float32), variances.astype(np.float32), windows, voiced)


def fit_stream(values: Floats, answers: Bools, floor: Floats, stopping: Stopping) -> Stream:
    """A single tree over one (size,) observation a row."""
    statistics = Statistics.of_moments(values, values**2)
    return estimate(cluster(statistics, answers, floor, stopping), statistics, answers, floor)

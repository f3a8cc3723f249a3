"""Context clustering by decision trees, stopped by minimum description length."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.hsmm.statistics import Statistics
from engine.hsmm.tree import Tree


@dataclass(frozen=True)
class Stopping:
    mdl_weight: float = 1.0
    """A split must gain this many times the description length of the leaf that it adds."""
    fewest_phonemes: int = 3
    """In a leaf. Frames of one phoneme are far from independent, so MDL alone overfits them."""


def grow_tree(
    statistics: Statistics,
    answers: Bools,
    floor: Floats,
    stopping: Stopping,
    forced: Sequence[int] = (),
) -> Tree:
    """Clusters the rows of `statistics` by their (rows, questions) answers.

    Leaves are numbered from 0. The `forced` questions are asked first, whatever they gain.
    """
    leaf_cost = statistics.size * np.log(max(float(statistics.frames.sum()), 2.0))
    least_gain = stopping.mdl_weight * leaf_cost
    nodes: list[list[int]] = [[0, 0, 0]]  # a stand-in parent, whose "no" child is the root
    waiting = [(np.arange(len(answers)), 0, 1)]
    leaves = 0
    while waiting:
        rows, parent, side = waiting.pop()
        asked = answers[rows]
        question = _forced_question(asked, forced)
        if question is None:
            node = Statistics(statistics.table[rows])
            question = _best_question(node, asked, floor, stopping.fewest_phonemes, least_gain)
        if question is None:
            nodes[parent][side], leaves = ~leaves, leaves + 1
            continue
        nodes[parent][side] = len(nodes) - 1
        nodes.append([question, 0, 0])
        yes = asked[:, question]
        waiting += [(rows[yes], len(nodes) - 1, 2), (rows[~yes], len(nodes) - 1, 1)]
    return Tree(np.array(nodes[1:], np.int32).reshape(-1, 3), nodes[0][1])


def _forced_question(answers: Bools, forced: Sequence[int]) -> int | None:
    dividing = [q for q in forced if 0 < answers[:, q].sum() < len(answers)]
    return dividing[len(dividing) // 2] if dividing else None


def _best_question(
    node: Statistics, answers: Bools, floor: Floats, fewest: int, least_gain: float
) -> int | None:
    counts = answers.sum(axis=0)
    candidates = np.flatnonzero((counts >= fewest) & (counts <= len(answers) - fewest))
    if not len(candidates):
        return None
    whole = node.total()
    yes = answers[:, candidates].T.astype(node.table.dtype) @ node.table
    gains = (
        Statistics(yes).log_likelihood(floor)
        + Statistics(whole.table - yes).log_likelihood(floor)
        - whole.log_likelihood(floor)
    )
    best = int(np.argmax(gains))
    return int(candidates[best]) if gains[best] > least_gain else None


def stack_trees(trees: Sequence[Tree]) -> tuple[Tree, ...]:
    """Renumbers the leaves so that each tree's follow those of the one before."""
    stacked, first = [], 0
    for tree in trees:
        nodes = tree.nodes.copy()
        nodes[:, 1:] -= first * (nodes[:, 1:] < 0)
        stacked.append(Tree(nodes, tree.root if tree.root >= 0 else tree.root - first))
        first += len(nodes) + 1
    return tuple(stacked)


def leaf_of_each(trees: Sequence[Tree], answers: Bools) -> Ints:
    """(rows, trees)"""
    rows = [row.tobytes() for row in answers]
    return np.array([tree.leaves(rows) for tree in trees]).T

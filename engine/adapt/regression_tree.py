"""A binary tree of Gaussians that sound alike, down which SMAPLR and ACT share their data."""

from dataclasses import dataclass

import numpy as np

from engine.constants import Bools, Floats, Ints

_FEWEST_MEMBERS = 4
_ITERATIONS = 4


@dataclass(frozen=True, eq=False)
class Node:
    members: Ints
    """Rows of the stream's distributions."""
    children: tuple["Node", ...] = ()


def grow_regression_tree(points: Floats, members: Ints) -> Node:
    """Splits the rows `members` of `points` by 2-means, again and again."""
    if len(members) >= 2 * _FEWEST_MEMBERS:
        side = _two_means(points[members])
        if min(side.sum(), (~side).sum()):
            halves = (
                grow_regression_tree(points, members[side]),
                grow_regression_tree(points, members[~side]),
            )
            return Node(members, halves)
    return Node(members)


def _two_means(points: Floats) -> Bools:
    """Starts from a cut across the longest axis, so that the tree is the same every time."""
    centred = points - points.mean(axis=0)
    side = centred @ np.linalg.eigh(centred.T @ centred)[1][:, -1] > 0
    for _ in range(_ITERATIONS):
        if side.all() or not side.any():
            break
        one, other = centred[side].mean(axis=0), centred[~side].mean(axis=0)
        side = (centred - (one + other) / 2) @ (one - other) > 0
    return side

"""ACT: mean shifts accumulated in a tree, as fine as the data allows (Takagi et al. 1996)."""

import numpy as np

from engine.adapt.regression_tree import Node
from engine.constants import Floats

ENOUGH_FRAMES = 50.0


def act(
    root: Node, means: Floats, frames: Floats, observed: Floats, enough: float = ENOUGH_FRAMES
) -> Floats:
    """`means` (leaves, size), each moved by the shift of its deepest node with enough frames.

    `frames` and `observed` are each leaf's frame count and mean over all takes so far. They are
    what equation 2 accumulates: L is the count, and δ is `observed` less `means`. The root's shift
    is used however few its frames.
    """
    weighted = frames[:, None] * (observed - means)
    shifts = np.zeros_like(means)
    nodes = [root] if frames[root.members].any() else []
    while nodes:
        node = nodes.pop()
        shifts[node.members] = weighted[node.members].sum(axis=0) / frames[node.members].sum()
        nodes += [child for child in node.children if frames[child.members].sum() >= enough]
    return means + shifts

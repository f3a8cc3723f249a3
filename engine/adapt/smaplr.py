"""Structural MAP linear regression of the means, as Kamiyama et al. (section 5) use it.

Each node of the regression tree estimates μ' = Aμ + b with its parent's transform as the prior.
A node with little data therefore stays close to its parent, and the root close to the prior given.
"""

from dataclasses import dataclass

import numpy as np

from engine.adapt.regression_tree import Node
from engine.constants import Floats, Ints

# How firmly a node holds to its parent's transform, in frames of data.
_BIAS_PRIOR = 15.0
_MATRIX_PRIOR = 100.0
_BAND = 10.0
"""Entries of A are held more firmly the further they lie from its diagonal, on this scale."""
_FEWEST_FRAMES, _LEAST_SHARE = 100.0, 0.03
"""A node with fewer frames, or less of them all, gains too little to be worth solving."""


@dataclass(frozen=True, eq=False)
class _Class:
    """A node that has enough frames for a transform of its own."""

    seen: Ints
    rest: Ints
    """Its leaves that no such node below it has."""
    gram: Floats
    """(size, 1 + size, 1 + size): G, for each coefficient."""
    children: tuple["_Class", ...]


def smaplr(
    root: Node,
    means: Floats,
    weights: Floats,
    observed: Floats,
    frames: Floats,
    matrix: Floats,
) -> Floats:
    """The transformed `means` (leaves, windows, size). Δ and ΔΔ get the statics' A, and no b.

    `observed` (leaves, size) is each leaf's static mean in the takes, `frames` (leaves,) what that
    is worth, and `weights` (leaves, size) the leaves' precisions. `matrix` is the root's prior A.
    """
    adapted, statics = means.copy(), means[root.members, 0]
    centre, spread = statics.mean(axis=0), statics.std(axis=0) + 1e-6
    inputs = np.column_stack([np.ones(len(means)), (means[:, 0] - centre) / spread])
    worth = frames[:, None] * weights / weights[root.members].mean(axis=0)
    fewest = max(_FEWEST_FRAMES, _LEAST_SHARE * frames.sum())
    top = _gathered(root, inputs.astype(np.float32), worth.astype(np.float32), frames, fewest)
    # A transform is (1 + size, size), on `inputs`: a row of b, and then A.
    pending = [(top, np.vstack([centre @ matrix, spread[:, None] * matrix]))]
    while pending:
        node, transform = pending.pop()
        if len(seen := node.seen):
            errors = worth[seen] * (observed[seen] - inputs[seen] @ transform)
            middle = np.average(inputs[seen, 1:], axis=0, weights=frames[seen])
            bias_prior = 1e-6 if node is top else _BIAS_PRIOR  # the overall colour is unknown
            transform = transform + _step(node.gram, errors.T @ inputs[seen], middle, bias_prior)
        adapted[node.rest] = np.tensordot(means[node.rest], transform[1:] / spread[:, None], 1)
        adapted[node.rest, 0] = inputs[node.rest] @ transform
        pending += [(child, transform) for child in node.children]
    return adapted


def _gathered(node: Node, inputs: Floats, worth: Floats, frames: Floats, fewest: float) -> _Class:
    """Each leaf enters one product, and the sums go up the tree."""
    solved = [child for child in node.children if frames[child.members].sum() >= fewest]
    others = [child.members for child in node.children if child not in solved]
    rest = np.concatenate([node.members[:0], *others]) if solved else node.members
    heard, width = rest[frames[rest] > 0], inputs.shape[1]
    weighted = worth[heard].T[:, None, :] * inputs[heard].T.copy()
    gram = (weighted.reshape((width - 1) * width, len(heard)) @ inputs[heard]).reshape(
        -1, width, width
    )
    children = tuple(_gathered(child, inputs, worth, frames, fewest) for child in solved)
    gram = sum((child.gram for child in children), gram.astype(float))
    return _Class(node.members[frames[node.members] > 0], rest, gram, children)


def _step(gram: Floats, moments: Floats, middle: Floats, bias_prior: float) -> Floats:
    """A transform less its parent's: solves (Gᵢ + τᵢ) wᵢ = kᵢ for each coefficient i.

    The prior on the bias holds at `middle`, the mean of the node's inputs.
    """
    at_middle, size = np.append(1, middle), len(middle)
    held = gram + bias_prior * np.outer(at_middle, at_middle)
    places = np.arange(size)
    apart = np.subtract.outer(places, places)
    held[:, places + 1, places + 1] += _MATRIX_PRIOR * (1 + (apart / _BAND) ** 2)
    return np.linalg.solve(held, moments[..., None])[..., 0].T

"""Structural MAP linear regression of the means, as Kamiyama et al. (section 5) use it.

Each node of the regression tree estimates μ' = Aμ + b with its parent's transform as the prior.
A node with little data therefore stays close to its parent, and the root close to the prior given.
"""

import numpy as np

from engine.adapt.regression_tree import Node
from engine.constants import Floats

# How firmly a node holds to its parent's transform, in frames of data.
_BIAS_PRIOR = 15.0
_MATRIX_PRIOR = 100.0
_BAND = 10.0
"""Entries of A are held more firmly the further they lie from its diagonal, on this scale."""
_FEWEST_FRAMES, _LEAST_SHARE = 100.0, 0.03
"""A node with fewer frames, or less of them all, gains too little to be worth solving."""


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
    adapted = means.copy()
    adapted[root.members] = means[root.members] @ matrix
    spread = means[root.members, 0].std(axis=0) + 1e-6
    precisions = weights / weights[root.members].mean(axis=0)
    size = means.shape[2]
    apart = np.abs(np.subtract.outer(np.arange(size), np.arange(size)))
    firmness = np.column_stack(
        [np.full(size, _BIAS_PRIOR), _MATRIX_PRIOR * (1 + (apart / _BAND) ** 2)]
    )
    nodes, fewest = [root], max(_FEWEST_FRAMES, _LEAST_SHARE * frames.sum())
    while nodes:
        node = nodes.pop()
        rows = node.members
        seen = frames[rows] > 0
        if not seen.any():
            continue
        inputs = means[rows] / spread
        inputs[:, 0] -= np.average(inputs[:, 0], axis=0, weights=frames[rows])
        held = firmness.copy()
        if node is root:
            held[:, 0] = 1e-6  # nothing is known of the overall colour
        step = _map_rows(
            inputs[seen, 0],
            (observed - adapted[:, 0])[rows[seen]],
            (frames[:, None] * precisions)[rows[seen]],
            held,
        )
        adapted[rows] += (inputs.reshape(-1, size) @ step[:, 1:].T).reshape(inputs.shape)
        adapted[rows, 0] += step[:, 0]
        nodes += [c for c in node.children if frames[c.members].sum() >= fewest]
    return adapted


def _map_rows(inputs: Floats, residuals: Floats, weights: Floats, firmness: Floats) -> Floats:
    """(size, 1 + size): each row of [b A] less the parent's, solving (Gᵢ + τᵢ) wᵢ = kᵢ."""
    extended = np.column_stack([np.ones(len(inputs)), inputs])
    single = extended.astype(np.float32)  # this product is most of an update's work
    weighted = np.ascontiguousarray(weights.T, np.float32)[:, None, :] * single.T.copy()
    gram = (weighted.reshape(-1, len(single)) @ single).astype(float)
    gram = gram.reshape(len(weighted), -1, len(single.T))
    diagonal = np.arange(gram.shape[1])
    gram[:, diagonal, diagonal] += firmness
    return np.linalg.solve(gram, ((weights * residuals).T @ extended)[..., None])[..., 0]

"""Features with their Δ and ΔΔ, and Gaussian log densities over them."""

import numpy as np

from engine.constants import Bools, Floats
from engine.hsmm.acoustic import DELTA_WINDOWS, Windows

MIN_SPACE_WEIGHT = 0.002
"""Keeps one wrong voicing decision from ruling a state out."""


def with_deltas(statics: Floats, windows: Windows = DELTA_WINDOWS) -> Floats:
    """(frames, size) to (frames, windows × size), with the end frames repeated outwards."""
    reach = max(map(len, windows)) // 2
    padded = np.pad(statics, ((reach, reach), (0, 0)), mode="edge")
    blocks = []
    for window in windows:
        first = reach - len(window) // 2
        blocks.append(sum(w * padded[first + at :][: len(statics)] for at, w in enumerate(window)))
    return np.hstack(blocks)


def log_gaussians(
    observations: Floats, means: Floats, variances: Floats, dtype: type = float
) -> Floats:
    """(frames, distributions), for diagonal covariances. It is one product, taken in `dtype`."""
    centre = means.mean(axis=0, dtype=float)  # or single precision would lose the differences
    observations, means, precisions = (
        observations - centre,
        means - centre,
        1 / variances.astype(float),
    )
    constant = (np.log(2 * np.pi / precisions) + means**2 * precisions).sum(axis=1)
    powers = np.column_stack([observations, observations**2, np.ones(len(observations))])
    factors = np.column_stack([means * precisions, -precisions / 2, -constant / 2])
    return powers.astype(dtype) @ factors.astype(dtype).T


def log_spaces(voiced: Bools, voiced_weights: Floats, floor: float = MIN_SPACE_WEIGHT) -> Floats:
    """(frames, distributions): the log weight of the space that each frame lies in."""
    weights = np.clip(voiced_weights.astype(float), floor, 1 - floor)
    return np.array([np.log1p(-weights), np.log(weights)], np.float32)[voiced.astype(int)]

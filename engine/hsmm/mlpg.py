"""Maximum-likelihood parameter generation (Sako et al. 2004, section 2.3)."""

import numpy as np

from engine.constants import Floats
from engine.errors import SaezuriError
from engine.hsmm.acoustic import Windows


def mlpg(means: Floats, precisions: Floats, windows: Windows) -> Floats:
    """Solves WᵀPW c = WᵀP m for every dimension at once.

    `means` and `precisions` are (windows, size, frames); the result is (size, frames). As in
    hts_engine, a window that would reach past either end is ignored there. A precision of zero
    ignores it anywhere else.
    """
    from scipy.linalg import solveh_banded  # slow to import, and the window comes first

    _, size, frames = means.shape
    reach = max(len(window) for window in windows) // 2
    # The dimensions lie end to end in one banded system; no window joins two of them.
    bands = np.zeros((2 * reach + 1, size, frames), means.dtype)
    right = np.zeros((size, frames), means.dtype)
    for window, mean, precision in zip(windows, means, precisions, strict=True):
        inside = frames - len(window) + 1
        if inside <= 0:
            continue
        centres = slice(len(window) // 2, len(window) // 2 + inside)
        weighted = precision[:, centres] * mean[:, centres]
        taps = [(at, weight) for at, weight in enumerate(window) if weight]
        for index, (at, weight) in enumerate(taps):
            right[:, at : at + inside] += weight * weighted
            for later, other in taps[index:]:
                bands[later - at, :, at : at + inside] += (weight * other) * precision[:, centres]
    system = bands.reshape(len(bands), -1)
    try:
        solved = solveh_banded(system, right.ravel(), lower=True, check_finite=False)
    except np.linalg.LinAlgError as error:
        raise SaezuriError(
            "the voice is damaged: its variances give no trajectory", "damaged-voice"
        ) from error
    return solved.reshape(size, frames)

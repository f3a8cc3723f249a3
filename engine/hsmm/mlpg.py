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
    bands, right = _normal_equations(means, precisions, windows)
    system = np.empty(bands.shape, bands.dtype, order="F")
    for band, row in zip(bands, system, strict=True):  # far quicker than LAPACK's own reordering
        row[:] = band
    try:
        solved = solveh_banded(
            system, right, overwrite_ab=True, overwrite_b=True, lower=True, check_finite=False
        )
    except np.linalg.LinAlgError as error:
        raise SaezuriError(
            "the voice is damaged: its variances give no trajectory", "damaged-voice"
        ) from error
    return solved.reshape(size, frames)


def _normal_equations(means: Floats, precisions: Floats, windows: Windows) -> tuple[Floats, Floats]:
    """The lower bands of WᵀPW, and WᵀP m. The dimensions lie end to end; no window joins two."""
    _, size, frames = means.shape
    bands = np.zeros((max(map(len, windows)), size * frames), means.dtype)
    right = np.zeros(size * frames, means.dtype)
    for window, mean, precision in zip(windows, means, precisions, strict=True):
        if len(window) > frames:
            continue
        reach, inside = len(window) // 2, size * frames - len(window) + 1
        precision = precision.copy()
        precision[:, :reach] = precision[:, frames - reach :] = 0
        weighted, precision = (x.ravel()[reach:][:inside] for x in (precision * mean, precision))
        taps = [(at, weight) for at, weight in enumerate(window) if weight]
        for index, (at, weight) in enumerate(taps):
            _add(right[at : at + inside], weight, weighted)
            for later, other in taps[index:]:
                _add(bands[later - at, at : at + inside], weight * other, precision)
    return bands, right


def _add(total: Floats, weight: float, values: Floats) -> None:
    total += values if weight == 1 else weight * values

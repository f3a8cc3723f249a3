"""Mel-cepstra to and from log spectra, each as one matrix product.

A log spectrum here is ln|H| on `bins` evenly spaced frequencies from 0 to half the sample rate.
"""

from functools import lru_cache

import numpy as np

from engine.constants import Floats
from engine.dsp.trajectories import ALPHA

DB_PER_NEPER = 20.0 / np.log(10.0)
_POWER_BINS = 129


def warp(radians: Floats, alpha: float = ALPHA) -> Floats:
    """The phase lag of the first-order all-pass filter. `-alpha` undoes it."""
    return radians + 2.0 * np.arctan2(alpha * np.sin(radians), 1.0 - alpha * np.cos(radians))


def warp_slope(radians: Floats, alpha: float = ALPHA) -> Floats:
    return (1.0 - alpha**2) / (1.0 - 2.0 * alpha * np.cos(radians) + alpha**2)


def bin_weights(bins: int) -> Floats:
    """(bins,). The trapezoid rule for a mean over frequency."""
    weights = np.full(bins, 1.0 / (bins - 1))
    weights[[0, -1]] /= 2.0
    return weights


def _frozen(matrix: Floats) -> Floats:
    matrix.flags.writeable = False
    return matrix


def spectrum_matrix_at(size: int, radians: Floats, alpha: float = ALPHA) -> Floats:
    """(size, frequencies): `cepstrum @ matrix` is ln|H| at those (unwarped) frequencies."""
    return np.cos(np.outer(np.arange(size), warp(radians, alpha)))


@lru_cache(maxsize=32)
def spectrum_matrix(size: int, bins: int, alpha: float = ALPHA) -> Floats:
    """(size, bins): `cepstrum @ matrix` is the log spectrum."""
    return _frozen(spectrum_matrix_at(size, np.linspace(0.0, np.pi, bins), alpha))


@lru_cache(maxsize=32)
def phase_matrix(size: int, bins: int) -> Floats:
    """(size, bins): `cepstrum @ matrix` is the minimum phase in radians."""
    return _frozen(-np.sin(np.outer(np.arange(size), warp(np.linspace(0.0, np.pi, bins)))))


@lru_cache(maxsize=32)
def cepstrum_matrix(bins: int, size: int, alpha: float = ALPHA) -> Floats:
    """(bins, size): `log_spectrum @ matrix` is the mel-cepstrum. Needs bins > 4 × size."""
    weights = bin_weights(bins) * warp_slope(np.linspace(0.0, np.pi, bins), alpha)
    matrix = 2.0 * weights[:, None] * spectrum_matrix(size, bins, alpha).T
    matrix[:, 0] /= 2.0
    return _frozen(matrix)


def rewarp_matrix(size: int, alpha: float, new_size: int, new_alpha: float = ALPHA) -> Floats:
    """(size, new_size): to another all-pass constant at the same sample rate (SPTK's freqt)."""
    bins = 1025
    return spectrum_matrix(size, bins, alpha) @ cepstrum_matrix(bins, new_size, new_alpha)


def to_log_spectrum(cepstrum: Floats, bins: int) -> Floats:
    return cepstrum @ spectrum_matrix(cepstrum.shape[-1], bins).astype(cepstrum.dtype, copy=False)


def from_log_spectrum(log_spectrum: Floats, size: int) -> Floats:
    matrix = cepstrum_matrix(log_spectrum.shape[-1], size)
    return log_spectrum @ matrix.astype(log_spectrum.dtype, copy=False)


def frame_power(cepstrum: Floats) -> Floats:
    """(frames,). The mean of |H|² over frequency: the mean square of the synthesized samples."""
    # Even steps in warped frequency resolve the formants with few points.
    warped = np.linspace(0.0, np.pi, _POWER_BINS)
    weights = bin_weights(_POWER_BINS) * warp_slope(warped, -ALPHA)
    return (
        np.exp(2.0 * (cepstrum @ spectrum_matrix(cepstrum.shape[-1], _POWER_BINS, 0.0))) @ weights
    )


def distortion_db(one: Floats, other: Floats) -> Floats:
    """(frames,). Mel-cepstral distortion, without c0."""
    return DB_PER_NEPER * np.sqrt(0.5 * np.sum((one[:, 1:] - other[:, 1:]) ** 2, axis=1))

"""Mel-cepstra to and from log spectra, each as one matrix product.

A log spectrum here is ln|H| on `bins` evenly spaced frequencies from 0 to half the sample rate.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from engine.constants import SAMPLE_RATE, Floats
from engine.dsp.trajectories import ALPHA

DB_PER_NEPER = 20.0 / math.log(10.0)
RADIANS_PER_HZ = 2.0 * np.pi / SAMPLE_RATE
_POWER_BINS = 129
_LOOKUP_BINS = 385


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


def warped_grid_hz(bins: int) -> Floats:
    """(bins,). Frequencies from 0 to half the sample rate, evenly spaced after warping."""
    return warp(np.linspace(0.0, np.pi, bins), -ALPHA) / RADIANS_PER_HZ


def to_warped_spectrum(cepstrum: Floats, bins: int) -> Floats:
    """ln|H| on `warped_grid_hz(bins)`, which resolves the formants with few points."""
    matrix = spectrum_matrix(cepstrum.shape[-1], bins, 0.0)
    return cepstrum @ matrix.astype(cepstrum.dtype, copy=False)


def from_warped_spectrum(log_spectrum: Floats, size: int) -> Floats:
    matrix = cepstrum_matrix(log_spectrum.shape[-1], size, 0.0)
    return log_spectrum @ matrix.astype(log_spectrum.dtype, copy=False)


@lru_cache(maxsize=8)
def _response_matrix(size: int) -> Floats:
    """(size, 2 × bins): ln|H| and the minimum phase in turn, on the warped grid."""
    turns = np.exp(-1j * np.outer(np.arange(size), np.linspace(0.0, np.pi, _LOOKUP_BINS)))
    return _frozen(turns.astype(np.complex64).view(np.float32))


def log_response_at(cepstrum: Floats, hz: Floats) -> NDArray[np.complex64]:
    """(frames, n). ln H, with the minimum phase, at each frame's own (frames, n) frequencies."""
    table = (cepstrum.astype(np.float32) @ _response_matrix(cepstrum.shape[1])).view(np.complex64)
    radians = np.minimum(hz.astype(np.float32) * RADIANS_PER_HZ, np.pi)
    position = warp(radians) * ((_LOOKUP_BINS - 1) / np.pi)
    below = np.minimum(np.floor(position), _LOOKUP_BINS - 2)
    index = below.astype(np.intp) + _LOOKUP_BINS * np.arange(len(table))[:, None]
    low, response = table.take(index), table.ravel()[1:].take(index)
    response -= low
    response *= position - below
    response += low
    return response


def frame_power(cepstrum: Floats) -> Floats:
    """(frames,). The mean of |H|² over frequency: the mean square of the synthesized samples."""
    weights = bin_weights(_POWER_BINS) * warp_slope(np.linspace(0.0, np.pi, _POWER_BINS), -ALPHA)
    return np.exp(2.0 * to_warped_spectrum(cepstrum, _POWER_BINS)) @ weights


def power_db(cepstrum: Floats) -> Floats:
    return 10.0 * np.log10(frame_power(cepstrum) + 1e-20)


def distortion_db(one: Floats, other: Floats) -> Floats:
    """(frames,). Mel-cepstral distortion, without c0."""
    return DB_PER_NEPER * np.sqrt(0.5 * np.sum((one[:, 1:] - other[:, 1:]) ** 2, axis=1))


def summed_power(cepstrum: Floats) -> Floats:
    """The frames' power spectra added up, on the warped axis.

    Unlike a sum of cepstra, it is not dulled where the frames differ.
    """
    return np.exp(2 * to_warped_spectrum(cepstrum, _POWER_BINS)).sum(axis=0, dtype=float)


def balancing_filter(wanted: Floats, present: Floats, size: int) -> Floats:
    """(size,). The cepstrum that gives one `summed_power` the shape of another."""
    lacking = np.log((wanted / wanted.sum()) / (present / present.sum())) / 2
    return from_warped_spectrum(lacking[None], size)[0]

"""Line spectrum pairs of the envelope, on the mel-cepstrum's warped frequency axis.

At 48 kHz a linear axis would spend most of the pairs above 8 kHz.
"""

import numpy as np

from engine.constants import Bools, Floats
from engine.dsp.cepstrum import from_warped_spectrum, to_warped_spectrum

_BINS = 257
_NOISE = (1e-10, 1e-6, 1e-3)
"""Added under the frame's power: more only if a peak is so sharp that two of its lines meet."""


def has_rising_lines(lsp: Floats) -> Bools:
    """Whether each frame is a stable filter."""
    return np.diff(lsp, prepend=np.float32(0), append=np.float32(np.pi)).min(axis=-1) > 0


def _partial_correlations(autocorrelation: Floats) -> Floats | None:
    """(order,). The Cholesky factor's inverse holds the predictors of every order."""
    from scipy.linalg import lapack, toeplitz

    factor, failed = lapack.dpotrf(toeplitz(autocorrelation).T, lower=True, overwrite_a=True)
    if failed:
        return None
    column, _ = lapack.dtrtrs(factor, np.eye(len(factor), 1), lower=True)
    return -(column[:, 0] * factor.diagonal())[1:]


def _roots(partial: Floats, sign: float) -> Floats:
    """(order / 2,) radians: every other line. Twice their cosines are the eigenvalues of a
    tridiagonal matrix (the Geronimus relations), so unlike a search this misses none."""
    from scipy.linalg import lapack

    even, odd = sign * partial[::2], partial[1::2]
    diagonal = sign * ((1.0 - even) * odd - (1.0 + even) * np.append(-1.0, odd[:-1]))
    beside = (1.0 - even[:-1]) * (1.0 - odd[:-1] ** 2) * (1.0 + even[1:])
    if len(beside):
        diagonal, _ = lapack.dsterf(diagonal, np.sqrt(np.maximum(beside, 0.0)))
    return np.arccos(np.clip(0.5 * diagonal, -1.0, 1.0))


def _lines(autocorrelation: Floats) -> Floats:
    for noise in _NOISE:
        lifted = np.append(autocorrelation[0] * (1.0 + noise), autocorrelation[1:])
        if (partial := _partial_correlations(lifted)) is not None:
            lines = np.sort(np.append(_roots(partial, 1.0), _roots(partial, -1.0)))
            if has_rising_lines(lines.astype(np.float32)):
                return lines
    return np.linspace(0.0, np.pi, len(autocorrelation) + 1)[1:-1]  # a flat spectrum


def to_lsp(cepstrum: Floats, order: int) -> Floats:
    """(frames, even order) rising warped radians: the envelope's shape, not its level."""
    log_spectrum = to_warped_spectrum(cepstrum.astype(float), _BINS)
    power = np.exp(2.0 * (log_spectrum - log_spectrum.max(axis=1, keepdims=True)))
    return np.array([_lines(row) for row in np.fft.irfft(power)[:, : order + 1]]).reshape(-1, order)


def from_lsp(lsp: Floats, size: int) -> Floats:
    """(frames, size) mel-cepstra of 1/A, from `to_lsp` frames of an even order.

    |A|² is taken as a product over the lines: expanding them into a polynomial, as SPTK does, loses
    all precision past order 50.
    """
    cosines = np.cos(np.linspace(0.0, np.pi, _BINS))
    lines = np.cos(lsp.astype(float))
    products = np.ones((2, len(lsp), _BINS))
    for index in range(lines.shape[1]):
        products[index % 2] *= cosines - lines[:, index, None]
    inverse_power = (1.0 + cosines) * products[0] ** 2 + (1.0 - cosines) * products[1] ** 2
    inverse_power = np.maximum(inverse_power * 2.0 ** (lines.shape[1] - 1), 1e-30)
    return from_warped_spectrum(-0.5 * np.log(inverse_power), size)

"""Line spectrum pairs of the envelope, on the mel-cepstrum's warped frequency axis.

At 48 kHz a linear axis would spend most of the pairs above 8 kHz.
"""

import numpy as np

from engine.constants import Floats
from engine.dsp.cepstrum import from_warped_spectrum, to_warped_spectrum

_BINS = 257
_DYNAMIC_RANGE = 1e-10
"""Noise added under the frame's power, which keeps the normal equations well conditioned."""
_SEARCH_STEPS = 512


def to_lsp(cepstrum: Floats, order: int) -> Floats:
    """(frames, order) rising warped radians. They hold the envelope's shape, not its level."""
    import pysptk

    if not len(cepstrum):
        return np.zeros((0, order))
    log_spectrum = to_warped_spectrum(cepstrum.astype(float), _BINS)
    autocorrelation = np.fft.irfft(np.exp(2.0 * log_spectrum))[:, : order + 1].copy()
    autocorrelation[:, 0] *= 1.0 + _DYNAMIC_RANGE
    lpc = pysptk.levdur(autocorrelation)
    return pysptk.lpc2lsp(lpc, numsp=_SEARCH_STEPS, maxiter=8)[:, 1:]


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

"""Line spectrum pairs of the envelope, on the mel-cepstrum's warped frequency axis.

At 48 kHz a linear axis would spend most of the pairs above 8 kHz.
"""

import contextlib

import numpy as np

from engine.constants import Bools, Floats
from engine.dsp.cepstrum import from_warped_spectrum, to_warped_spectrum

_BINS = 257
_ATTEMPTS = ((512, 1e-10), (16_384, 1e-10), (16_384, 1e-6), (16_384, 1e-3))
"""Steps of the root search, and noise added under the frame's power. The search misses lines that
share a step, so a frame with a sharp peak gets finer steps, and at last a shallower spectrum."""


def has_rising_lines(lsp: Floats) -> Bools:
    """Whether each frame is a stable filter."""
    return np.diff(lsp, prepend=np.float32(0), append=np.float32(np.pi)).min(axis=-1) > 0


def _lines(autocorrelation: Floats) -> Floats:
    import pysptk

    for steps, noise in _ATTEMPTS:
        lpc = pysptk.levdur(np.append(autocorrelation[0] * (1.0 + noise), autocorrelation[1:]))
        with contextlib.suppress(RuntimeError):
            lines = pysptk.lpc2lsp(lpc, numsp=steps, maxiter=8)[1:]
            if has_rising_lines(lines.astype(np.float32)):
                return lines
    return np.linspace(0.0, np.pi, len(autocorrelation) + 1)[1:-1]  # a flat spectrum


def to_lsp(cepstrum: Floats, order: int) -> Floats:
    """(frames, order) rising warped radians. They hold the envelope's shape, not its level."""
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

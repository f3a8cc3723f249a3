"""The MLSA filter itself (Imai et al. 1983), for systems without pysptk.

ln H is b(0) and a sum F of b(m) Φm(z), where Φm is a low-pass filter and m - 1 all-pass filters.
exp F is taken as R(F) / R(-F), for a polynomial R. Every Φ delays, so the loop can be computed.
"""

import numpy as np
from numba import njit

from engine.constants import Floats

_PADE = np.array([
    0.499802889651314, 0.115274789205577, 0.015997611632083, 0.001452640362652,
    0.000087007832645, 0.000003213962732, 0.000000057148619,
])  # fmt: skip
"""R's coefficients from the first power on: the modified Padé approximation that SPTK uses."""


@njit(cache=True, nogil=True)
def exponential_filter(blocks: Floats, weights: Floats, alpha: float) -> None:
    """Filters (frames, samples) in place by exp F. F's (frames + 1, m) weights of Φ1 to Φm glide
    from each frame to the next."""
    powers, order = len(_PADE), weights.shape[1]
    taps = np.zeros((order, powers))  # Φm of what enters each of the copies of F in series
    signals = np.zeros(powers + 1)  # the loop's signal, then F of it, F² of it, ...
    earlier = np.zeros(powers)
    for frame in range(blocks.shape[0]):
        for at in range(blocks.shape[1]):
            share = at / blocks.shape[1]
            for power in range(powers):
                earlier[power] = taps[0, power]
                taps[0, power] = (1.0 - alpha**2) * signals[power] + alpha * earlier[power]
            signals[:] = 0.0
            for m in range(order):
                weight = weights[frame, m] + share * (weights[frame + 1, m] - weights[frame, m])
                for power in range(powers):
                    if m:
                        last = taps[m, power]
                        taps[m, power] = earlier[power] + alpha * (last - taps[m - 1, power])
                        earlier[power] = last
                    signals[power + 1] += weight * taps[m, power]
            looped, forward = blocks[frame, at], 0.0
            for power in range(powers):
                term = _PADE[power] * signals[power + 1]
                looped += -term if power % 2 else term
                forward += term
            signals[0] = looped
            blocks[frame, at] = looped + forward


def filter_blocks(blocks: Floats, coefficients: Floats, alpha: float) -> None:
    """Filters (frames, samples) in place, by (frames + 1, size) coefficients b."""
    shares = np.arange(blocks.shape[1]) / blocks.shape[1]
    blocks *= np.exp(coefficients[:-1, :1] + shares * np.diff(coefficients[:, :1], axis=0))
    # b(1) is much the largest, so it has a filter to itself.
    exponential_filter(blocks, coefficients[:, 1:2].copy(), alpha)
    others = coefficients[:, 1:].copy()
    others[:, 0] = 0.0
    exponential_filter(blocks, others, alpha)

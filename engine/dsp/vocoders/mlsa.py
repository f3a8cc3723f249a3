"""The MLSA filter (Imai et al. 1983) with mixed excitation: pysptk's if it is there, or ours."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.constants import FRAME_SAMPLES, Floats
from engine.dsp.trajectories import ALPHA, Trajectories
from engine.dsp.vocoders.fast import synthesize_fast

_PADE_ORDER = 7
_PADE_RANGE = 7.0
"""The largest |ln H| for which that approximation of the exponential is accurate and stable."""


def _stages(cepstrum: Floats, log_gain: Floats) -> int:
    """How many filters in series must share the envelope for each to stay in range."""
    exponent = np.fft.rfft(cepstrum, 512) - log_gain[:, None]
    return max(math.ceil(np.abs(exponent).max() / _PADE_RANGE), 1)


def _coefficients(cepstrum: Floats) -> Floats:
    """b(m) = c(m) - α b(m + 1)"""
    coefficients = cepstrum.copy()
    for m in reversed(range(cepstrum.shape[1] - 1)):
        coefficients[:, m] -= ALPHA * coefficients[:, m + 1]
    return coefficients


def _filter() -> Callable[[Floats, Floats, float], None]:
    """pysptk has no wheel for Windows, and ours has to be compiled when it is first used."""
    try:
        from pysptk.synthesis import MLSADF, Synthesizer
    except ImportError:
        from engine.dsp.vocoders.mlsa_filter import filter_blocks

        return filter_blocks

    def through_sptk(blocks: Floats, coefficients: Floats, alpha: float) -> None:
        mlsa = Synthesizer(MLSADF(coefficients.shape[1] - 1, alpha, _PADE_ORDER), FRAME_SAMPLES)
        for frame, block in enumerate(blocks):
            block[:] = mlsa.synthesis_one_frame(block, coefficients[frame], coefficients[frame + 1])

    return through_sptk


def synthesize_mlsa(trajectories: Trajectories) -> Floats:
    """The samples from the first frame to the last."""
    flat = replace(trajectories, cepstrum=np.zeros((len(trajectories), 1), np.float32))
    blocks = synthesize_fast(flat).astype(float).reshape(-1, FRAME_SAMPLES)
    # The filter needs an order of two or more.
    missing = max(3 - trajectories.cepstrum.shape[1], 0)
    cepstrum = np.pad(trajectories.cepstrum.astype(float), ((0, 0), (0, missing)))
    coefficients = _coefficients(cepstrum)
    stages = _stages(cepstrum, coefficients[:, 0])
    apply = _filter()
    for _ in range(stages):
        apply(blocks, coefficients / stages, ALPHA)
    return blocks.ravel()

"""The frequency grid on which takes are cleaned, and the part of it that a take has."""

import numpy as np

from engine.constants import SAMPLE_RATE, Floats
from engine.dsp.cepstrum import to_warped_spectrum, warped_grid_hz

BINS = 65
GRID_HZ = warped_grid_hz(BINS)
FULL_BAND_HZ = SAMPLE_RATE / 2
_HANDOVER = 0.15
"""The share of a take's band over which it gives way to the base."""


def in_band(band_hz: float) -> Floats:
    """(bins,): 1 well within the band, and 0 above it."""
    if band_hz >= FULL_BAND_HZ:
        return np.ones(BINS, np.float32)
    return np.clip((1 - GRID_HZ / band_hz) / _HANDOVER, 0, 1).astype(np.float32)


def log_powers(cepstra: Floats) -> Floats:
    """(frames, bins)"""
    return 2 * to_warped_spectrum(cepstra.astype(np.float32), BINS)


def band_power(cepstra: Floats, band_hz: float) -> Floats:
    """(frames,), up to a constant factor."""
    return np.exp(log_powers(cepstra)) @ (np.gradient(GRID_HZ) * in_band(band_hz))

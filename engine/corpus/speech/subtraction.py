"""Spectral subtraction, which Takagi et al. (1996) also put before recognition."""

from dataclasses import replace

import numpy as np
from scipy.ndimage import uniform_filter

from engine.corpus.bands import log_powers
from engine.dsp.cepstrum import from_warped_spectrum, power_db
from engine.dsp.trajectories import Trajectories

_BACKGROUND_PERCENT = 15
_HARMLESS_DB = 32.0
"""A background this far below the loud frames is left alone."""
_OVERSUBTRACTION = 1.5
_LEAST_GAIN = 0.03
_SMOOTHING = (5, 3)
"""Frames and bins."""


def without_noise(features: Trajectories) -> Trajectories:
    """For finding phonemes, or hiss is heard as fricatives. It is too rough to learn from."""
    levels_db = power_db(features.cepstrum)
    background_db, loud_db = np.percentile(levels_db, (_BACKGROUND_PERCENT, 95))
    room = (levels_db <= background_db) & ~features.voiced
    if loud_db - background_db > _HARMLESS_DB or not room.any():
        return features
    powers = np.exp(log_powers(features.cepstrum).astype(float))
    share = powers[room].mean(axis=0) / np.maximum(uniform_filter(powers, _SMOOTHING), 1e-20)
    gains = np.log(np.maximum(1 - _OVERSUBTRACTION * share, _LEAST_GAIN)) / 2
    change = from_warped_spectrum(gains.astype(np.float32), features.cepstrum.shape[1])
    return replace(features, cepstrum=features.cepstrum + change)

"""How much of the power at each frequency is noise. Every vocoder uses this one rule."""

import numpy as np

from engine.constants import SAMPLE_RATE, Floats
from engine.dsp.cepstrum import DB_PER_NEPER
from engine.dsp.trajectories import APERIODICITY_BANDS_HZ, Trajectories

_KNOTS_HZ = np.array([0.0, *APERIODICITY_BANDS_HZ, SAMPLE_RATE / 2])
_AT_ZERO_HZ_DB = -60.0


def band_matrix(hz: Floats) -> Floats:
    """(knots, frequencies). Straight lines between 0 Hz, the bands and half the sample rate."""
    return np.array([np.interp(hz, _KNOTS_HZ, knot) for knot in np.eye(len(_KNOTS_HZ))], np.float32)


def noise_share(trajectories: Trajectories, bands: Floats) -> Floats:
    """(frames, frequencies), 0 to 1, at the frequencies of the `band_matrix` `bands`.

    As in WORLD, the level in dB runs from -60 at 0 Hz through the bands to 0 at the top.
    """
    knots_db = np.zeros((len(trajectories), len(_KNOTS_HZ)), np.float32)
    knots_db[:, 0] = _AT_ZERO_HZ_DB
    knots_db[:, 1:-1] = np.clip(trajectories.aperiodicity_db, _AT_ZERO_HZ_DB, 0.0)
    knots_db[~trajectories.voiced] = 0.0
    share = np.exp((knots_db * (2.0 / DB_PER_NEPER)) @ bands)
    if trajectories.whisper is not None:
        share += (1.0 - share) * trajectories.whisper[:, None]
    return share

"""A room's echo in speech, as a decaying sum of the power that came before."""

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.corpus.bands import GRID_HZ, log_powers
from engine.dsp.trajectories import Trajectories

DRY_DB = -60.0
_DECAY_S = 0.5
"""To fall by 60 dB. A longer or shorter echo shows as a louder or fainter one."""
_DELAY_FRAMES = 8
"""What comes sooner is heard as the sound's own colour."""
_BINS = (GRID_HZ > 300) & (GRID_HZ < 4000)
_FAINTEST_PERCENT = 10
_ABOVE_NOISE, _BELOW_LOUDEST = 30.0, 100.0
_FEWEST_FRAMES = 250
"""A word or two may have no stop or pause, and would seem to ring on."""


def echo_tail(powers: Floats) -> Floats:
    """The echo of (frames, ...) powers, at the level at which it equals a steady sound."""
    keep = 10 ** (-6 * FRAME_S / _DECAY_S)
    tail = np.zeros_like(powers)
    for frame in range(_DELAY_FRAMES, len(powers)):
        tail[frame] = keep * tail[frame - 1] + (1 - keep) * powers[frame - _DELAY_FRAMES]
    return tail


def echo_db(speech: Trajectories) -> float:
    """How far speech falls below `echo_tail` at its stops and ends, which an echo fills in.

    Dry speech gives −20 or less. It does not serve for song, which seldom stops.
    """
    power = np.exp(log_powers(speech.cepstrum)[:, _BINS].astype(float)).sum(axis=1)
    power = np.convolve(power, np.ones(3) / 3, "same")
    noise = np.percentile(power, 5)
    voice = np.maximum(power - noise, 0)
    tail = echo_tail(voice)
    telling = (tail > _ABOVE_NOISE * noise) & (tail > tail.max() / _BELOW_LOUDEST)
    if telling.sum() < _FEWEST_FRAMES:
        return DRY_DB
    share = np.percentile(voice[telling] / tail[telling], _FAINTEST_PERCENT)
    return float(10 * np.log10(max(share, 10 ** (DRY_DB / 10))))

"""Gives back the contrast that averaging over a leaf takes away: global variance, and attacks."""

import numpy as np

from engine.constants import Bools, Floats
from engine.dsp.cepstrum import frame_power

_LARGEST_GAIN = 1.6
"""A phrase on one vowel varies little, and rightly so: it is not scaled up to a song's variance."""
_EDGE_FRAMES = 7
_POWER_HOP_FRAMES = 2
_BLUR = np.array([1, 6, 15, 20, 15, 6, 1]) / 64
_ATTACK_GAIN = 0.9


def restore_variance(cepstrum: Floats, target: Floats, counted: Bools, weight: float) -> Floats:
    """Scales each coefficient about its mean over the counted frames, towards the target variance.

    `weight` 1 reaches it. Other frames, and every frame's power, stay as they were.
    """
    if counted.sum() < _EDGE_FRAMES:
        return cepstrum
    shares = (counted / counted.sum()).astype(cepstrum.dtype)
    deviations = cepstrum - shares @ cepstrum
    gains = np.sqrt(target / np.maximum(shares @ np.square(deviations), 1e-12))
    excess = (weight * (np.clip(gains, 1, _LARGEST_GAIN) - 1)).astype(cepstrum.dtype)
    excess[0] = 0
    ramp = np.convolve(counted, np.full(_EDGE_FRAMES, 1 / _EDGE_FRAMES), "same")
    restored = cepstrum + deviations * excess * ramp[:, None].astype(cepstrum.dtype)
    frames, sparse = np.arange(len(cepstrum)), slice(None, None, _POWER_HOP_FRAMES)
    gained = np.log(frame_power(restored[sparse]) / frame_power(cepstrum[sparse])) / 2
    restored[:, 0] -= np.interp(frames, frames[sparse], gained)
    return restored


def restore_attacks(cepstrum: Floats) -> Floats:
    """A postfilter on the modulation spectrum of the gain, c0.

    Generated gain has 1 to 5 dB too little movement from 25 Hz up, which blurs bursts and onsets.
    """
    restored = cepstrum.copy()
    gain = np.pad(cepstrum[:, 0], len(_BLUR) // 2, mode="edge")
    restored[:, 0] += _ATTACK_GAIN * (cepstrum[:, 0] - np.convolve(gain, _BLUR, "valid"))
    return restored

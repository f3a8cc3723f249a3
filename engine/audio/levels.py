"""Volume, pan and the limiter, which playback and export share."""

import math

import numpy as np

from engine.constants import Floats

LIMITER_KNEE = 0.9
_LIMITER_CEILING = 0.999


def stereo_gains(volume_db: float, pan: float) -> tuple[float, float]:
    """(left, right). Panning only turns the far side down, so a centred track is unchanged."""
    gain = 10 ** (volume_db / 20)
    far = gain * math.sin((1 - min(abs(pan), 1.0)) * math.pi / 2)
    return (far, gain) if pan > 0 else (gain, far)


def soft_limit(samples: Floats) -> Floats:
    """Bends what exceeds the knee smoothly to just under ±1, and leaves the rest untouched.

    It has no memory, so the result does not depend on where blocks begin.
    """
    if max(samples.max(initial=0), -samples.min(initial=0)) <= LIMITER_KNEE:
        return samples
    excess = np.abs(samples) - LIMITER_KNEE
    over = excess > 0
    room = _LIMITER_CEILING - LIMITER_KNEE
    limited = samples.copy()
    limited[over] = np.sign(samples[over]) * (LIMITER_KNEE + room * np.tanh(excess[over] / room))
    return limited

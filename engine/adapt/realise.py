"""REALISE: the additive noise and the channel of one take (Takagi et al. 1996, section 2.1).

Spectra here are powers on a warped frequency grid: (frames, bins), or (bins,) for a mean. As in
the paper, V is the take and W is the model's pattern aligned with it, S a mean over the voice
and N a mean over the background.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.constants import Bools, Floats
from engine.dsp.cepstrum import from_warped_spectrum, to_warped_spectrum

_FLOOR = 0.05
"""What is left of a power, at least, when noise is subtracted from it."""
_CHANNEL_COEFFICIENTS = 16
"""A channel is smooth. Finer detail in its estimate comes from what was said."""
_CHANNEL_PRIOR_FRAMES = 150.0
"""A single word tells more of its vowels than of its microphone."""
_USUAL_CHANNEL_NEPERS = 0.5


@dataclass(frozen=True, eq=False)
class Environment:
    channel: Floats
    """(Sv − Nv) / (Sw − Nw). The speaker's own colour is in it too: see `common_colour`."""
    noise: Floats
    """Nv"""
    model_noise: Floats
    """Nw"""
    clarity: Floats
    """(Sv − Nv) / Sv: how much of each bin is voice, and so how far `channel` can be trusted."""
    frames: int

    def voice(self, pattern: Floats) -> Floats:
        return self.channel * _less(pattern, self.model_noise)

    def apply(self, pattern: Floats) -> Floats:
        """Equation 1: the pattern as it would have been recorded here."""
        return self.voice(pattern) + self.noise


def _less(power: Floats, noise: Floats) -> Floats:
    return np.maximum(power - noise, _FLOOR * power)


def _background(powers: Floats, sounding: Bools) -> Floats:
    """A median, so that a breath or a click is not taken for the room.

    A take that was trimmed has voice in what is aligned as silence; its faint frames cap that.
    """
    faint = 2 * np.percentile(powers, 10, axis=0)
    return faint if sounding.all() else np.minimum(np.median(powers[~sounding], axis=0), faint)


def estimate_environment(take: Floats, pattern: Floats, sounding: Bools) -> Environment:
    noise, model_noise = _background(take, sounding), _background(pattern, sounding)
    heard, expected = take[sounding].mean(axis=0), pattern[sounding].mean(axis=0)
    channel = _less(heard, noise) / _less(expected, model_noise)
    clarity = np.maximum(1 - 1.5 * noise / heard, 0)
    return Environment(channel, noise, model_noise, clarity, int(sounding.sum()))


def common_colour(channels: Floats, trust: Floats) -> Floats:
    """(bins,): what the (takes, bins) log channels share, which is taken to be the speaker's.

    One take cannot tell a dark voice from a dark microphone, so alone it keeps all its colour.
    A take that stands apart from the others has little say.
    """
    weights = trust
    for _ in range(3):
        colour = (weights * channels).sum(axis=0) / (weights.sum(axis=0) + 1e-6)
        apart = (trust * (channels - colour) ** 2).sum(axis=1) / (trust.sum(axis=1) + 1e-6)
        weights = trust / np.sqrt(1 + apart / _USUAL_CHANNEL_NEPERS**2)[:, None]
    return colour


def own_channels(channels: Floats, clarity: Floats, frames: Sequence[int]) -> Floats:
    """(takes, bins): each take's log channel less the common colour, smoothed."""
    counts = np.array(frames, float)[:, None]
    certainty = counts / (counts + _CHANNEL_PRIOR_FRAMES)
    apart = channels - common_colour(channels, clarity * certainty)
    cepstra = from_warped_spectrum(apart * certainty * (clarity > 0), _CHANNEL_COEFFICIENTS)
    return to_warped_spectrum(cepstra, channels.shape[1])


def residual_gain(presence: Floats) -> Floats:
    """How much of a bin's departure from equation 1 is put down to the voice.

    `presence` is the voice's share of the bin's power, and so the slope of the noisy log spectrum
    against the clean one. This is the least-squares gain if voice and noise vary alike.
    """
    return presence / (presence**2 + (1 - presence) ** 2)

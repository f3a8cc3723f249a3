"""The colour of each pitch of a bank, which the one model that is adapted to them all lacks."""

from functools import lru_cache

import numpy as np
from scipy.ndimage import uniform_filter1d

from engine.constants import Floats
from engine.dsp.trajectories import Trajectories
from engine.voices.units.inventory import VOICED_NUCLEI
from engine.voices.units.samples import Samples

_PRIOR_VOWELS = 8
"""So that a few spare takes give no colour of their own."""
_FADE_FRAMES = 15


@lru_cache(maxsize=8)
def _colours(samples: Samples) -> tuple[Floats, Floats]:
    """The pitches, and (pitches, 55): how the vowels of each differ from the same ones of all."""
    names = np.array(samples.phonemes)
    pitches, of_sample = np.unique(samples.pitch_midi, return_inverse=True)
    owners = np.repeat(of_sample, np.diff([*samples.firsts.tolist(), len(names)]))
    sums, counts = np.zeros((len(pitches), samples.frames.shape[1])), np.zeros(len(pitches))
    for vowel in sorted(VOICED_NUCLEI.intersection(samples.phonemes)):
        rows = samples.frames[samples.middles[names == vowel]].astype(float)
        np.add.at(sums, owners[names == vowel], rows - rows.mean(axis=0))
        np.add.at(counts, owners[names == vowel], 1)
    sums[:, 0] = 0
    return pitches, sums / (counts[:, None] + _PRIOR_VOWELS)


def register_colour(samples: Samples, voice: Trajectories) -> Floats:
    """(frames, 55), to add: that of the recorded pitch nearest each voiced frame, at no gain."""
    pitches, colours = _colours(samples)
    nearest = np.abs(voice.pitch_midi[:, None] - pitches).argmin(axis=1)
    return uniform_filter1d(colours[nearest] * voice.voiced[:, None], _FADE_FRAMES, axis=0)

"""A singer's dynamics: each note's weight in its phrase, and the swell and decay of a long one."""

import numpy as np

from engine.constants import Floats
from engine.dsp.cepstrum import DB_PER_NEPER, power_db
from engine.dsp.trajectories import Trajectories
from engine.voices.singing.choosing import Choice
from engine.voices.singing.gestures import LEVEL, Gestures
from engine.voices.singing.intonation import across_cores
from engine.voices.singing.tones import Tones

_ACCENT_SHARE = 0.5
"""The model's own levels give the rest of a phrase's shape."""
_LIMITS_DB = (-7.0, 4.0)
_LARGEST_SIZE = 1.5
_EDGE_FRAMES = 30
"""At each end of a tone, where the model's attack and release give way to the swell."""
_LARGEST_STEP_DB = 8.0
_HOP_FRAMES = 8


def with_dynamics(
    trajectories: Trajectories, gestures: Gestures, tones: Tones, holds: Choice, size: float
) -> Trajectories:
    """The swell takes the place of the steps in level from state to state. Timbre follows it."""
    frames, sparse = np.arange(tones.frames), slice(None, None, _HOP_FRAMES)
    model_db = power_db(trajectories.cepstrum[sparse])
    by_frame_db = np.interp(frames, frames[sparse], model_db)
    middles = gestures.holds.marks[holds.nearest].mean(axis=2)
    accents = _ACCENT_SHARE * gestures.read(LEVEL, middles).mean(axis=1)
    level_db = across_cores(tones.cores, np.clip(accents, *_LIMITS_DB), tones.frames)
    steps_db = np.zeros(tones.frames)
    for at in np.flatnonzero(tones.ends - tones.starts > 2 * _EDGE_FRAMES).tolist():
        own, (start, end) = slice(*tones.holds.marks[at]), gestures.holds.marks[holds.taken[at]]
        swell = gestures.read(LEVEL, np.linspace(start, end - 1, own.stop - own.start))
        level_db[own] += _inside(swell, *_LIMITS_DB)
        steps_db[own] = _inside(by_frame_db[own], -_LARGEST_STEP_DB, _LARGEST_STEP_DB)
    level_db *= min(size, _LARGEST_SIZE)
    shaped = trajectories.coloured(level_db, gestures.level_colour)
    # How much louder a colour makes a vowel depends on the vowel.
    excess_db = power_db(shaped.cepstrum[sparse]) - model_db - level_db[sparse]
    excess_db = np.interp(frames, frames[sparse], excess_db) + min(size, 1) * steps_db
    shaped.cepstrum[:, 0] -= excess_db / DB_PER_NEPER
    return shaped


def _inside(level_db: Floats, lowest_db: float, highest_db: float) -> Floats:
    """Its departure from its mean, fading to nothing at both ends."""
    frames = np.arange(len(level_db))
    edge = np.minimum(np.minimum(frames, frames[::-1]) / _EDGE_FRAMES, 1)
    return edge * np.clip(level_db - edge @ level_db / edge.sum(), lowest_db, highest_db)

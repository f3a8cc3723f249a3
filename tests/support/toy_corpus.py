"""Utterances drawn from a known HSMM, for tests that must recover it."""

import numpy as np

from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import STATES
from engine.hsmm.contexts import Contexts
from engine.hsmm.embedded import Utterance
from engine.japanese.phonemes import PHONEMES

NAMES = ("pau", "a", "i", "k", "s", "n")
SIZE = 4
MEANS = dict(
    zip(NAMES, np.random.default_rng(0).normal(0, 1, (len(NAMES), STATES, SIZE)), strict=True)
)
PITCHES = {"a": 57.0, "i": 60.0, "n": 55.0}


def toy_utterance(seed, noise=0.15):
    rng = np.random.default_rng(seed)
    morae = [(rng.choice(["k", "s", "n"]), rng.choice(["a", "i"])) for _ in range(5)]
    phonemes = ("pau", *(str(name) for mora in morae for name in mora), "pau")
    durations = np.array(
        [rng.integers(5, 9, STATES) if p in "ai" else rng.integers(2, 4, STATES) for p in phonemes]
    )
    statics = np.repeat(np.vstack([MEANS[p] for p in phonemes]), durations.ravel(), axis=0)
    pitch = np.repeat([PITCHES.get(p, 0.0) for p in phonemes], durations.sum(axis=1))
    features = Trajectories(
        statics + rng.normal(0, noise, statics.shape),
        rng.normal(-10, 1, (len(statics), 5)),
        np.where(pitch > 0, pitch, 57) + rng.normal(0, 0.1, len(pitch)),
        pitch > 0,
    )
    return Utterance(features, Contexts.of(phonemes, PHONEMES, "pau"), durations)

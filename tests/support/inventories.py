"""Tiny spoken corpora, made of synthetic vowels and noise."""

from dataclasses import replace

import numpy as np

from engine.constants import FRAME_S
from engine.dsp.cepstrum import from_log_spectrum
from engine.storage.label_files import Label
from engine.train.units.cutting import Labelled
from engine.voices.performance import Performance, TimedPhoneme
from tests.support.vowels import FORMANTS_HZ, log_envelope, vowel

_CONSONANTS_HZ = {"s": (6000,), "k": (1800,), "t": (4000,)}


def utterance(text, scale=1.0, vowel_frames=16, consonant_frames=10):
    """`text` is phonemes with spaces between. `scale` multiplies every formant."""
    names = ["pau", *text.split(), "pau"]
    counts = [vowel_frames if name in FORMANTS_HZ else consonant_frames for name in names]
    peaks = [FORMANTS_HZ.get(name) or _CONSONANTS_HZ.get(name, (300,)) for name in names]
    cepstra = np.array(
        [from_log_spectrum(log_envelope(np.multiply(hz, scale)), 50) for hz in peaks]
    )
    cepstra[:, 0] -= [6 * (name == "pau") + (name in _CONSONANTS_HZ) for name in names]
    features = replace(
        vowel(sum(counts)),
        cepstrum=np.repeat(cepstra, counts, axis=0),
        voiced=np.repeat([name in FORMANTS_HZ for name in names], counts),
    )
    edges_s = (np.cumsum([0, *counts]) * FRAME_S).tolist()
    return Labelled(features, list(map(Label, edges_s, edges_s[1:], names)))


def performance_of(labelled):
    phonemes = tuple(TimedPhoneme(x.text, x.start_s, x.end_s) for x in labelled.labels)
    return Performance(0.0, labelled.features, phonemes, ())

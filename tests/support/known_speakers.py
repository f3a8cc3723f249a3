"""Takes whose frames are a model's own means, so that what adaptation should find is known."""

from dataclasses import replace
from functools import cache

import numpy as np

from engine import load_voice
from engine.adapt.base import prepare
from engine.adapt.cleaning import Take
from engine.adapt.passage import Passage
from engine.adapt.prompts import PROMPTS
from engine.dsp.cepstrum import from_warped_spectrum, to_warped_spectrum
from engine.dsp.trajectories import Trajectories
from engine.japanese.text.reading import read_phrases
from engine.voices.speech.script import Script


@cache
def average():
    return prepare(load_voice("average").speech.acoustic)


def take_of(statics, sentences=4):
    """The first prompts, read by somebody whose leaves have these (leaves, size) means."""
    model, phrases = average().model, []
    for prompt in PROMPTS[:sentences]:
        script = Script(read_phrases(prompt.text))
        states = model.states(script.contexts(model))
        durations = np.clip(states.duration_means.round().astype(int), 2, 12)
        leaves, pitch = (np.repeat(x, durations.ravel()) for x in (states.spectrum, states.pitch))
        features = Trajectories(
            statics[leaves].astype(np.float32),
            np.zeros((len(leaves), 5)),
            model.pitch.means[pitch, 0],
            model.pitch.voiced[pitch] > 0.5,
        )
        phrases.append(Passage(features, script.phonemes, states, durations, 20))
    return Take(tuple(phrases), 24_000.0)


def frames_by_leaf(take):
    leaves = np.concatenate([each.by_frame(each.states.spectrum) for each in take.phrases])
    return np.bincount(leaves, minlength=len(average().means))


def powers(cepstra):
    return np.exp(2 * to_warped_spectrum(cepstra, 257))


def in_noise(passage, snr_db):
    """The noise has the voice's mean spectrum, so that it hides as much in every band."""
    voice = powers(passage.features.cepstrum)
    noise = voice[passage.sounding].mean(axis=0) * 10 ** (-snr_db / 10)
    cepstrum = from_warped_spectrum(np.log(voice + noise) / 2, 50)
    return replace(passage, features=replace(passage.features, cepstrum=cepstrum))

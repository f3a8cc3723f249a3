"""Takes of the studio's prompts, read or sung by one of our own voices."""

from dataclasses import replace
from functools import cache

import numpy as np

from engine.adapt.prompts import PROMPTS
from engine.dsp.cepstrum import to_log_spectrum
from engine.dsp.vocoders.synthesis import synthesize
from engine.japanese.text.reading import read_phrases
from engine.project.project import SingingTrack
from engine.project.sentences import Sentence
from engine.render.export import render_audio
from engine.storage.audio_files import write_audio
from engine.voices.library import load_voice
from engine.voices.speech.speaker import perform_sentence

HZ = np.linspace(0, 24000, 241)


def spoken(voice, text, **settings):
    return perform_sentence(
        Sentence(text, read_phrases(text), **settings), voice.speech
    ).trajectories


@cache
def take(number, voice="mei", **settings):
    """In a quiet room, with a pause before and after."""
    trajectories = spoken(load_voice(voice), PROMPTS[number].text, **settings)
    samples = np.pad(synthesize(trajectories, "fast"), 16000)
    return samples + np.random.default_rng(number).normal(0, 3e-5, len(samples))


@cache
def sung_take(tune, voice="nit"):
    singer = SingingTrack(notes=tune.notes, voice=voice)
    return 0.7 * render_audio(replace(tune.score(), tracks=(singer,)))


def write_take(folder, number, samples=None, name=None):
    folder.mkdir(exist_ok=True)
    path = folder / f"{name or PROMPTS[number].name}.wav"
    write_audio(path, take(number) if samples is None else samples)
    path.with_suffix(".txt").write_text(PROMPTS[number].text, "utf-8")
    return path


def colour_db(trajectories):
    """The mean spectrum of the voiced frames, on HZ."""
    return 8.686 * to_log_spectrum(trajectories.cepstrum[trajectories.voiced].mean(axis=0), len(HZ))


def apart_db(one, other, up_to_hz=8000):
    """How far two colours differ, loudness aside."""
    return float(np.std((one - other)[(HZ > 100) & (up_to_hz > HZ)]))


def speech_only(name):
    return replace(load_voice(name), singing=None)

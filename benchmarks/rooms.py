"""Takes as they would sound in other rooms, through other microphones."""

import shutil
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from benchmarks.common import data_folder, fresh_folder
from engine.constants import SAMPLE_RATE, Floats
from engine.corpus.folder import CorpusItem
from engine.storage.audio_files import read_audio, write_audio

SNR_DB = 10.0
_CHANNEL_HZ = (100, 300, 700, 1500, 3000, 6000, 12000)
_CHANNEL_SPREAD_DB = 5.0


def _through_channel(samples: Floats, rng: np.random.Generator) -> Floats:
    """A random gain about every octave, joined by straight lines."""
    hz = np.fft.rfftfreq(len(samples), 1 / SAMPLE_RATE)
    gains_db = rng.normal(0, _CHANNEL_SPREAD_DB, len(_CHANNEL_HZ))
    response = 10 ** (np.interp(np.log(hz + 1), np.log(_CHANNEL_HZ), gains_db) / 20)
    return np.fft.irfft(np.fft.rfft(samples) * response, len(samples))


def noisy_copies(name: str, items: Sequence[CorpusItem], seed: int = 0) -> Path:
    """A corpus in which each take has its own channel, and the next noise at `SNR_DB`."""
    folder, rng = fresh_folder(name), np.random.default_rng(seed)
    noises = [read_audio(path).mono_48k() for path in sorted(data_folder("noise").iterdir())]
    for number, item in enumerate(items):
        voice = _through_channel(read_audio(item.audio).mono_48k(), rng)
        noise = noises[number % len(noises)]
        noise = np.resize(np.roll(noise - noise.mean(), rng.integers(len(noise))), len(voice))
        mixed = voice + noise * voice.std() / noise.std() * 10 ** (-SNR_DB / 20)
        write_audio(folder / f"{item.name}.flac", 0.5 * mixed / np.abs(mixed).max())
        if item.text:
            shutil.copyfile(item.text, folder / f"{item.name}.txt")
    return folder

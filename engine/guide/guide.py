"""A recording of the user, analysed once."""

import contextlib
import os
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
import soundfile
from scipy.ndimage import grey_closing, uniform_filter1d

from engine.constants import FRAME_S, FRAME_SAMPLES, SAMPLE_RATE, Floats
from engine.corpus.bands import band_power
from engine.corpus.speech.subtraction import without_noise
from engine.dsp.analysis import continuous_pitch, track
from engine.dsp.cepstrum import power_db
from engine.dsp.trajectories import APERIODICITY_BANDS_HZ, Trajectories
from engine.errors import SaezuriError
from engine.guide.screening import check_length, check_level, check_solo, own_voice, periodicity
from engine.messages import Message, about
from engine.progress import Progress, no_progress
from engine.storage.audio_files import read_audio
from engine.storage.reading import naming

_BLOCK_FRAMES = 4000
_OVERLAP_FRAMES = 100
_RIPPLE_FRAMES, _DIP_FRAMES = 5, 31
_VOWEL_BAND_HZ = 3000.0
"""Above it a hiss may be louder than any vowel."""
_UNNAMED = Message("The recording")


@dataclass(frozen=True, eq=False)
class Guide:
    """Frame t lies `t * FRAME_S` seconds into the recording."""

    name: str
    """What messages call it."""
    features: Trajectories
    """Without the room's noise. Aperiodicity is not measured: it costs most, and tells nothing."""

    @property
    def length_s(self) -> float:
        return len(self.features) * FRAME_S

    @cached_property
    def pitch_midi(self) -> Floats:
        """(frames,), for drawing: NaN where there is no voice."""
        return np.where(self.features.voiced, self.features.pitch_midi, np.nan)

    @cached_property
    def level_db(self) -> Floats:
        """(frames,)"""
        return power_db(self.features.cepstrum)

    @cached_property
    def dips_db(self) -> Floats:
        """(frames,): how far the level lies below that on both sides, as between two syllables."""
        level_db = uniform_filter1d(self.level_db, _RIPPLE_FRAMES)
        return grey_closing(level_db, _DIP_FRAMES) - level_db

    def refusal(self, cause: object) -> SaezuriError:
        return SaezuriError(about(self.name, cause))


def read_guide(path: Path, *, singing: bool = True, progress: Progress = no_progress) -> Guide:
    """As `make_guide`, from an audio file."""
    # The header is asked first, because an hour of sound fills a gigabyte.
    with naming(path), contextlib.suppress(soundfile.SoundFileError, TypeError):
        if path.is_file():
            check_length(soundfile.info(str(path) if os.name == "nt" else bytes(path)).duration)
    return make_guide(read_audio(path).mono_48k(), str(path), singing=singing, progress=progress)


def make_guide(
    samples: Floats, name: str = _UNNAMED, *, singing: bool = True, progress: Progress = no_progress
) -> Guide:
    """From mono 48 kHz samples. Refuses silence, noise, a mix and what is too long."""
    with naming(name):
        check_length(len(samples) / SAMPLE_RATE)
        check_level(samples)
        frames, blocks = -(-len(samples) // FRAME_SAMPLES), []
        starts, stage = range(0, frames, _BLOCK_FRAMES), Message("Listening", "listening")
        for done, start in enumerate(starts):
            progress(stage, done, len(starts))
            blocks.append(_analysed(samples, start, min(start + _BLOCK_FRAMES, frames), singing))
        progress(stage, len(starts), len(starts))
        cepstrum, f0_hz, periodic = (np.concatenate(part) for part in zip(*blocks, strict=True))
        level_db = 10 * np.log10(band_power(cepstrum, _VOWEL_BAND_HZ) + 1e-20)
        check_solo(level_db, periodic, singing=singing)
    f0_hz = f0_hz * own_voice(level_db, f0_hz > 0, periodic)
    unmeasured = np.zeros((frames, len(APERIODICITY_BANDS_HZ)), np.float32)
    features = Trajectories(cepstrum, unmeasured, continuous_pitch(f0_hz), f0_hz > 0)
    return Guide(name, replace(features, cepstrum=without_noise(features).cepstrum))


def _analysed(samples: Floats, start: int, end: int, singing: bool) -> tuple[Floats, ...]:
    """The cepstrum, F0 and periodicity of these frames."""
    first = max(start - _OVERLAP_FRAMES, 0)
    block = samples[first * FRAME_SAMPLES : (end + _OVERLAP_FRAMES) * FRAME_SAMPLES]
    tracked = track(block, singing=singing)
    parts = tracked.cepstrum(), tracked.f0_hz, periodicity(tracked.signal, tracked.f0_hz)
    return tuple(part[start - first : end - first] for part in parts)

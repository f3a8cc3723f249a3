"""Trajectories to samples, by the vocoder's name."""

from collections.abc import Callable
from functools import partial

import numpy as np

from engine.constants import FRAME_SAMPLES, Floats
from engine.dsp.trajectories import Trajectories
from engine.dsp.vocoders.fast import synthesize_fast
from engine.dsp.vocoders.mlsa import synthesize_mlsa
from engine.dsp.vocoders.wavelets import PAPER, synthesize_wavelets
from engine.dsp.vocoders.world import synthesize_world
from engine.errors import SaezuriError
from engine.project.project import VocoderName

Vocoder = Callable[[Trajectories], Floats]
"""Given two or more float32 frames, it makes at least the samples from the first to the last."""

_VOCODERS: dict[str, Vocoder] = {
    "fast": synthesize_fast,
    "world": synthesize_world,
    "mlsa": synthesize_mlsa,
    "cwv": synthesize_wavelets,
    "cwv-paper": partial(synthesize_wavelets, form=PAPER),
}
_PITCH_LIMITS_MIDI = (21.0, 120.0)
_EDGE = np.sin(0.5 * np.pi * np.arange(FRAME_SAMPLES // 2) / (FRAME_SAMPLES // 2)) ** 2


def _prepared(trajectories: Trajectories) -> Trajectories:
    """In float32, with the last frame repeated so that it too gets its 240 samples."""
    frames = np.minimum(np.arange(len(trajectories) + 1), len(trajectories) - 1)
    whisper = trajectories.whisper
    return Trajectories(
        trajectories.cepstrum[frames].astype(np.float32, copy=False),
        trajectories.aperiodicity_db[frames].astype(np.float32, copy=False),
        np.clip(trajectories.pitch_midi[frames], *_PITCH_LIMITS_MIDI),
        trajectories.voiced[frames],
        None if whisper is None else whisper[frames].astype(np.float32, copy=False),
    )


def run_vocoder(vocoder: Vocoder, trajectories: Trajectories) -> Floats:
    """Exactly 240 float32 samples a frame, faded at both ends."""
    if not len(trajectories):
        return np.zeros(0, np.float32)
    samples = vocoder(_prepared(trajectories))[: len(trajectories) * FRAME_SAMPLES]
    samples = samples.astype(np.float32, copy=False)
    samples[: len(_EDGE)] *= _EDGE
    samples[-len(_EDGE) :] *= _EDGE[::-1]
    return samples


def synthesize(trajectories: Trajectories, vocoder: VocoderName = "fast") -> Floats:
    """Exactly 240 float32 samples a frame; the same input gives the same samples."""
    if vocoder not in _VOCODERS:
        raise SaezuriError(
            "{name}: no such vocoder (choose from {choices})",
            "no-vocoder",
            name=vocoder,
            choices=", ".join(_VOCODERS),
        )
    return run_vocoder(_VOCODERS[vocoder], trajectories)

"""Trajectories to samples, by the vocoder's name."""

import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor
from functools import cache, partial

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
_HOLD_THE_GIL = ("world", "mlsa")
_WORKER_IDLE_S = 60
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


@cache
def _worker() -> Executor:
    from joblib.externals.loky import ProcessPoolExecutor

    return ProcessPoolExecutor(max_workers=1, timeout=_WORKER_IDLE_S)


def synthesize(trajectories: Trajectories, vocoder: VocoderName = "fast") -> Floats:
    """Exactly 240 float32 samples a frame; the same input gives the same samples.

    A background thread is there to keep another thread responsive. So when one calls a vocoder
    that holds the GIL, the work goes to another process.
    """
    if vocoder not in _VOCODERS:
        raise SaezuriError(f"{vocoder}: no such vocoder (choose from {', '.join(_VOCODERS)})")
    if vocoder not in _HOLD_THE_GIL or threading.current_thread() is threading.main_thread():
        return run_vocoder(_VOCODERS[vocoder], trajectories)
    try:
        return _worker().submit(run_vocoder, _VOCODERS[vocoder], trajectories).result()
    except BrokenExecutor as error:
        _worker.cache_clear()
        raise SaezuriError(f"the process of the {vocoder} vocoder stopped") from error

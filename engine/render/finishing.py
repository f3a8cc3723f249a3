"""The last stage of a phrase: its own stretch of the frames, vocoded, faded and kept within ±1."""

from collections.abc import Callable

import numpy as np

from engine.constants import FRAME_SAMPLES, Floats
from engine.dsp.trajectories import Trajectories
from engine.errors import FormatError
from engine.project.project import VocoderName
from engine.render.editing import apply_edits
from engine.render.phrases import Phrase
from engine.voices.performance import Performance, Rendered

_CEILING = 0.89
_LIMITER_FRAMES = 9

Synthesize = Callable[[Trajectories, VocoderName], Floats]


def finish(phrase: Phrase, whole: Performance, synthesize: Synthesize) -> Rendered:
    trajectories, pitch = edited(phrase, whole)
    frames, performance = phrase.piece.frames(whole), phrase.piece.of(whole)
    samples = vocoded(phrase, trajectories[frames], synthesize, phrase.casting.sound.vocoder)
    phrase.piece.fade(samples, performance.start_s)
    return Rendered(performance, trajectories[frames], pitch[frames], limited(samples))


def edited(phrase: Phrase, whole: Performance) -> tuple[Trajectories, Floats]:
    """The trajectories to be vocoded, and their pitch without vibrato."""
    sound = phrase.casting.sound
    throughout = {"formant_semitones": sound.formant_semitones, "breathiness": sound.breathiness}
    trajectories, pitch = apply_edits(whole, phrase.edits, phrase.vibratos, throughout)
    _require_finite(trajectories.cepstrum, trajectories.aperiodicity_db, pitch)
    return trajectories, pitch


def vocoded(
    phrase: Phrase, trajectories: Trajectories, synthesize: Synthesize, vocoder: VocoderName
) -> Floats:
    with np.errstate(over="ignore", invalid="ignore"):
        samples = synthesize(trajectories, vocoder)
    _require_finite(samples)
    samples *= 10 ** (phrase.volume_db / 20)
    return samples


def _require_finite(*arrays: Floats) -> None:
    if not all(np.isfinite(array).all() for array in arrays):
        raise FormatError("the voice is damaged: it gives no finite sound", "damaged-voice")


def limited(samples: Floats) -> Floats:
    """Turns the gain down smoothly around a peak that would clip, so that no wave is bent."""
    if max(samples.max(initial=0), -samples.min(initial=0)) <= _CEILING:
        return samples
    peaks = np.abs(samples).reshape(-1, FRAME_SAMPLES).max(axis=1)
    allowed = np.pad(_CEILING / np.maximum(peaks, _CEILING), _LIMITER_FRAMES, mode="edge")
    held = np.lib.stride_tricks.sliding_window_view(allowed, _LIMITER_FRAMES + 2).min(axis=1)
    gains = np.convolve(held, np.full(_LIMITER_FRAMES, 1 / _LIMITER_FRAMES), "valid")
    positions = np.arange(len(samples)) / FRAME_SAMPLES - 0.5
    return (samples * np.interp(positions, np.arange(len(gains)), gains)).astype(np.float32)

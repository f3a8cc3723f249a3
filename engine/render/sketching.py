"""The sound of edits that are still under the hand, for which only a short stretch is vocoded."""

from dataclasses import replace

import numpy as np

from engine.constants import FRAME_S, FRAME_SAMPLES, Floats
from engine.dsp.trajectories import Trajectories
from engine.project.edits import FADE_S
from engine.render.editing import frame_moves
from engine.render.finishing import Synthesize, edited, limited, vocoded
from engine.render.phrases import HELD_REACH_S, Phrase
from engine.voices.performance import Performance, Rendered

_HELD_FRAMES = 48
_EDGE_FRAMES = 4
"""A vocoder starts from silence and ends in it."""
_CONTEXT_FRAMES = round(2 * FADE_S / FRAME_S)
_SEAM = np.sin(np.linspace(0, np.pi / 2, _EDGE_FRAMES * FRAME_SAMPLES, dtype=np.float32)) ** 2
_UNHEARD_CHANGE = 1e-3


def held(phrase: Phrase, whole: Performance, time_s: float, synthesize: Synthesize) -> Floats:
    """The stretch around that time, gone over to and fro, so that it ends as it begins.

    It has no vibrato, which would hide the pitch that is being set, and always uses the fast
    vocoder.
    """
    turn = np.linspace(0, 2 * np.pi, _HELD_FRAMES)
    times_s = time_s + HELD_REACH_S * np.sin(np.pad(turn, _EDGE_FRAMES))
    frames = np.rint((times_s - whole.start_s) / FRAME_S).astype(int)
    frames = frames.clip(0, len(whole.trajectories) - 1)
    window = _window(phrase, whole, int(frames.min()), int(frames.max()) + 1)
    start_s = whole.start_s + window.start * FRAME_S
    near = replace(whole, start_s=start_s, trajectories=whole.trajectories[window])
    trajectories, _ = edited(replace(phrase, vibratos=()), near)
    samples = vocoded(phrase, trajectories[frames - window.start], synthesize, "fast")
    return limited(samples[len(_SEAM) : -len(_SEAM)])


def _window(phrase: Phrase, whole: Performance, first: int, stop: int) -> slice:
    """What those frames depend on: a curve fades outwards, and a formant is found by its span."""
    first, stop = first - _CONTEXT_FRAMES, stop + _CONTEXT_FRAMES
    moves = [m for m in frame_moves(whole, phrase.edits) if m.first < stop and first < m.stop]
    first = min([first, *(move.first - _EDGE_FRAMES for move in moves)])
    return slice(max(first, 0), max([stop, *(move.stop + _EDGE_FRAMES for move in moves)]))


def retouched(phrase: Phrase, whole: Performance, old: Rendered, synthesize: Synthesize) -> Floats:
    """`old`'s samples, with the stretch in which the phrase differs from it vocoded again."""
    new = edited(phrase, whole)[0][phrase.piece.frames(whole)]
    if new.cepstrum.shape != old.trajectories.cepstrum.shape:  # it is of an earlier timing or voice
        return old.samples
    changed = np.flatnonzero(_difference(new, old.trajectories) > _UNHEARD_CHANGE)
    if not len(changed):
        return old.samples
    first, stop = max(changed[0] - 2 * _EDGE_FRAMES, 0), changed[-1] + 1 + 2 * _EDGE_FRAMES
    span = slice(first * FRAME_SAMPLES, stop * FRAME_SAMPLES)
    patch, share = np.zeros_like(old.samples), np.zeros_like(old.samples)
    patch[span] = vocoded(phrase, new[first:stop], synthesize, phrase.casting.sound.vocoder)
    phrase.piece.fade(patch, old.start_s)
    share[span] = 1
    for inwards in (share[span], share[span][::-1]):
        inwards[: len(_SEAM)] *= _SEAM[: len(inwards)]
    return old.samples + share * (limited(patch) - old.samples)


def _difference(one: Trajectories, other: Trajectories) -> Floats:
    """(frames,). Whisper changes only with the aperiodicity."""
    return (
        np.abs(one.pitch_midi - other.pitch_midi)
        + np.abs(one.cepstrum - other.cepstrum).max(axis=1)
        + np.abs(one.aperiodicity_db - other.aperiodicity_db).max(axis=1)
    )

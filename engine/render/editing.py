"""Applies vibrato and the user's curves to what the voice has performed."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.dsp.formants import FrameMove, move_formants
from engine.dsp.shaping import shape
from engine.dsp.trajectories import Trajectories
from engine.project.edits import LANE_CURVES, Edits
from engine.project.notes import Vibrato
from engine.render.curves import edited_pitch, evaluate_curves
from engine.voices.performance import Performance
from engine.voices.singing.vibrato import vibrato_semitones, wave_semitones

_WIDEST_COLOURED = 1.5
"""Semitones of vibrato. Level and timbre follow no further than a singer's goes."""


def apply_edits(
    performance: Performance,
    edits: Sequence[Edits],
    vibratos: Sequence[Vibrato | None] = (),
    throughout: Mapping[str, float] | None = None,
) -> tuple[Trajectories, Floats]:
    """The trajectories to be vocoded, and their pitch without vibrato.

    `throughout` is added to the curves, by field.
    """
    anchors, times_s = performance.anchors, performance.times_s
    pitch = sung = edited_pitch(performance, edits)
    trajectories = performance.trajectories
    if vibratos:
        vibrato = _vibrato(performance, vibratos)
        sung = pitch + vibrato
        if performance.vibrato_colour is not None:
            swing = np.clip(vibrato, -_WIDEST_COLOURED, _WIDEST_COLOURED)
            trajectories = trajectories.coloured(swing, performance.vibrato_colour)
    lanes = {
        kind.field: evaluate_curves(curves, anchors, times_s)
        for kind in LANE_CURVES
        if any(curves := [kind.pieces(each) for each in edits])
    }
    for field, value in (throughout or {}).items():
        if value:
            lanes[field] = lanes.get(field, np.zeros(len(times_s))) + value
    trajectories = shape(replace(trajectories, pitch_midi=sung), **lanes)
    moves = frame_moves(performance, edits)
    return move_formants(trajectories, moves) if moves else trajectories, pitch


def _vibrato(performance: Performance, asked: Sequence[Vibrato | None]) -> Floats:
    """The user's on a note replaces the voice's, even if it has no depth."""
    waves, times_s = performance.waves or (None,) * len(asked), performance.times_s
    notes = list(zip(asked, performance.vibratos, waves, strict=True))
    steady = [set_ or (None if wave else own) for set_, own, wave in notes]
    shaped = [wave for set_, _, wave in notes if wave and not set_]
    return vibrato_semitones(steady, performance.anchors, times_s) + wave_semitones(shaped, times_s)


def frame_moves(performance: Performance, edits: Sequence[Edits]) -> list[FrameMove]:
    moves = []
    for anchor, each in zip(performance.anchors, edits, strict=True):
        for move in each.formant_moves:
            first, stop = (
                round((anchor.time_s(position) - performance.start_s) / FRAME_S)
                for position in (move.start, move.end)
            )
            moves.append(FrameMove(first, stop, move.from_hz, move.to_hz))
    return moves

"""Sings a phrase with a singer's gestures, in place of the model's mean pitch."""

from dataclasses import dataclass, replace

import numpy as np

from engine.constants import FRAME_S, Ints
from engine.japanese.syllables import Line
from engine.project.notes import Vibrato
from engine.voices.performance import Performance, Wave
from engine.voices.singing.choosing import VIBRATO_CS, Choice, choose
from engine.voices.singing.contours import pitch_contour, vibrato_contour
from engine.voices.singing.delivery import asked_changes
from engine.voices.singing.dynamics import with_dynamics
from engine.voices.singing.gestures import Gestures
from engine.voices.singing.intonation import across_cores, note_cores
from engine.voices.singing.loudness import even_out
from engine.voices.singing.melody import Melody
from engine.voices.singing.tones import Tones


@dataclass(frozen=True, slots=True)
class _Manner:
    freedom: float
    """How much of one contour's own slow movement is kept."""
    size: float
    """A factor on the movement of pitch and level."""


_MANNERS = {"natural": _Manner(0.3, 1.0), "expressive": _Manner(0.6, 1.3)}
_FAINTEST_SEMITONES = 0.02


def in_manner(
    mean: Performance, line: Line, edges: Ints, tones: Tones, melody: Melody, gestures: Gestures
) -> Performance:
    """`mean` is as the model generated it."""
    manner, (joins, holds) = _MANNERS[melody.manner], choose(gestures, tones, melody)
    contour = manner.size * pitch_contour(gestures, tones, joins, holds, manner.freedom)
    pitch = tones.glide + max(melody.expression, 1) * contour
    centres = tones.keys if melody.in_tune else tones.centres(mean.trajectories.pitch_midi)
    pitch += across_cores(tones.cores, centres - tones.centres(pitch), tones.frames)
    pitch += asked_changes(pitch, tones, melody)
    flat = np.repeat(line.keys, np.diff(edges))
    pitch = flat + min(melody.expression, 1) * (pitch - flat)
    # Levelled as if on its keys, so that a note's scoop does not change how loud it is.
    level = even_out(
        replace(mean.trajectories, pitch_midi=flat), line, edges, note_cores(line, edges)
    )
    size = manner.size * melody.expression
    vibratos, waves = _vibratos(mean, gestures, tones, holds, size)
    return replace(
        mean,
        trajectories=with_dynamics(replace(level, pitch_midi=pitch), gestures, tones, holds, size),
        vibratos=vibratos,
        waves=waves,
        vibrato_colour=gestures.vibrato_colour,
    )


def _vibratos(
    mean: Performance, gestures: Gestures, tones: Tones, holds: Choice, size: float
) -> tuple[tuple[Vibrato | None, ...], tuple[Wave | None, ...]]:
    """By note, on its longest tone: the steady vibrato that is most like its own, and its own."""
    vibratos: list[Vibrato | None] = [None] * len(mean.anchors)
    waves: list[Wave | None] = [None] * len(mean.anchors)
    long = np.flatnonzero(tones.lengths_cs >= VIBRATO_CS).tolist()
    for at in sorted(long, key=lambda at: tones.ends[at] - tones.starts[at]):
        depth, turns = vibrato_contour(gestures, tones, holds, at)
        strong = np.flatnonzero(depth >= depth.max() / 2)
        if depth.max() < _FAINTEST_SEMITONES or len(strong) < 2:
            continue
        owner, start_s = tones.owners[at], mean.start_s + FRAME_S * int(tones.starts[at])
        anchor, first, last = mean.anchors[owner], int(strong[0]), int(strong[-1])
        onset = (start_s + FRAME_S * first / 2 - anchor.start_s) / (anchor.end_s - anchor.start_s)
        vibratos[owner] = Vibrato(
            100 * size * float(depth[first : last + 1].mean()),
            float(turns[last] - turns[first]) / (FRAME_S * (last - first)),
            min(max(onset, 0.0), 0.9),
        )
        waves[owner] = Wave(start_s, size * depth * np.sin(2 * np.pi * turns))
    return tuple(vibratos), tuple(waves)

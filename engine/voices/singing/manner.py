"""Sings a phrase with a singer's gestures, in place of the model's mean pitch."""

from dataclasses import dataclass, replace

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.project.notes import Vibrato
from engine.voices.performance import Performance, Wave
from engine.voices.singing.choosing import VIBRATO_CS, Choice, choose
from engine.voices.singing.contours import level_contour, pitch_contour, vibrato_contour
from engine.voices.singing.delivery import with_amounts
from engine.voices.singing.gestures import Gestures
from engine.voices.singing.intonation import across_cores
from engine.voices.singing.loudness import coloured
from engine.voices.singing.melody import Melody
from engine.voices.singing.tones import Tones


@dataclass(frozen=True, slots=True)
class _Manner:
    freedom: float
    """How much of one contour's own slow movement is kept."""
    size: float
    """A factor on the movement of pitch and level."""


_MANNERS = {"natural": _Manner(0.3, 1.0), "expressive": _Manner(0.7, 1.3)}
_FAINTEST_SEMITONES = 0.02


def in_manner(
    plain: Performance, gestures: Gestures, tones: Tones, melody: Melody, flat: Floats
) -> Performance:
    """`plain` gives each note's centre where that is not to be in tune. `flat` is the score."""
    manner, (joins, holds) = _MANNERS[melody.manner], choose(gestures, tones, melody)
    departure = manner.size * pitch_contour(gestures, tones, joins, holds, manner.freedom)
    departure *= max(melody.expression, 1)
    tuning = tones.keys - tones.centres(tones.glide + departure)
    if not melody.in_tune:
        off_key = tones.centres(plain.trajectories.pitch_midi) - tones.keys
        tuning += off_key / min(melody.expression, 1)
    departure += across_cores(tones.cores, tuning, tones.frames)
    pitch = tones.glide + with_amounts(departure, tones, melody)
    pitch = flat + min(melody.expression, 1) * (pitch - flat)
    size = manner.size * melody.expression
    level_db = min(size, 1.5) * level_contour(gestures, tones, holds)
    trajectories = coloured(plain.trajectories, level_db, gestures.level_colour)
    vibratos, waves = _vibratos(plain, gestures, tones, holds, size)
    return replace(
        plain,
        trajectories=replace(trajectories, pitch_midi=pitch),
        vibratos=vibratos,
        waves=waves,
        vibrato_colour=gestures.vibrato_colour,
    )


def _vibratos(
    plain: Performance, gestures: Gestures, tones: Tones, holds: Choice, size: float
) -> tuple[tuple[Vibrato | None, ...], tuple[Wave | None, ...]]:
    """By note, on its longest tone: the steady vibrato that is most like its own, and its own."""
    vibratos: list[Vibrato | None] = [None] * len(plain.anchors)
    waves: list[Wave | None] = [None] * len(plain.anchors)
    long = np.flatnonzero(tones.lengths_cs >= VIBRATO_CS).tolist()
    for at in sorted(long, key=lambda at: tones.ends[at] - tones.starts[at]):
        depth, turns = vibrato_contour(gestures, tones, holds, at)
        strong = np.flatnonzero(depth >= depth.max() / 2)
        if depth.max() < _FAINTEST_SEMITONES or len(strong) < 2:
            continue
        owner, start_s = tones.owners[at], plain.start_s + FRAME_S * int(tones.starts[at])
        anchor, first, last = plain.anchors[owner], int(strong[0]), int(strong[-1])
        onset = (start_s + FRAME_S * first / 2 - anchor.start_s) / (anchor.end_s - anchor.start_s)
        vibratos[owner] = Vibrato(
            100 * size * float(depth[first : last + 1].mean()),
            float(turns[last] - turns[first]) / (FRAME_S * (last - first)),
            min(max(onset, 0.0), 0.9),
        )
        waves[owner] = Wave(start_s, size * depth * np.sin(2 * np.pi * turns))
    return tuple(vibratos), tuple(waves)

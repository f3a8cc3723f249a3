"""From the model's pitch to the one that is sung: in tune, and as expressive as asked."""

import numpy as np

from engine.constants import Floats, Ints
from engine.score.syllables import SINGABLE, Line

_CORE = (0.3, 0.8)
"""The stretch of a note's vowel by which its pitch and loudness are heard."""


def note_cores(line: Line, edges: Ints) -> Ints:
    """(notes, 3): syllable, first frame and end frame, for each note that has a vowel to sing."""
    spans: dict[int, tuple[int, int]] = {}
    frames = edges.tolist()
    for at, (name, owner) in enumerate(zip(line.phonemes, line.owners, strict=True)):
        if name in SINGABLE and frames[at + 1] > frames[at]:
            start, end = spans.get(owner, (frames[at], frames[at]))
            if end == frames[at]:  # a later mora's consonant ends the stretch
                spans[owner] = start, frames[at + 1]
    cores = []
    for owner, (start, end) in spans.items():
        first = start + int(_CORE[0] * (end - start))
        cores.append((owner, first, max(start + round(_CORE[1] * (end - start)), first + 1)))
    return np.array(cores, int).reshape(-1, 3)


def across_cores(cores: Ints, values: Floats, frames: int) -> Floats:
    """(frames,): each note's value through its core, and straight lines from core to core."""
    if not len(cores):
        return np.zeros(frames)
    return np.interp(np.arange(frames), (cores[:, 1:] - (0, 1)).ravel(), np.repeat(values, 2))


def shape_pitch(
    pitch_midi: Floats, line: Line, edges: Ints, cores: Ints, expression: float, in_tune: bool
) -> Floats:
    """Expression 0 gives the score's steps: method 1 of Sako et al. (2004)."""
    flat = np.repeat(line.keys, np.diff(edges))
    departure = pitch_midi - flat
    if in_tune:
        centres = np.array([np.sort(departure[a:b])[(b - a) // 2] for _, a, b in cores.tolist()])
        departure -= across_cores(cores, centres, len(flat))
    return flat + expression * departure

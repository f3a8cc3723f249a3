"""From the model's pitch to the one that is sung: in tune, and as expressive as asked."""

from itertools import pairwise

import numpy as np

from engine.constants import FRAME_S, Floats, Ints
from engine.japanese.syllables import SINGABLE, Line

_GLIDE_IN_SHARE = 0.3
_GLIDE_OUT_SHARE = 0.2
_LONGEST_GLIDE_FRAMES = 24
_TUNING_BLOCK_FRAMES = 30
_FLUTTER_HZ = (1.3, 2.9, 7.1, 11.3)
_FLUTTER_SEMITONES = 0.025


def _vowel_spans(line: Line, edges: Ints) -> list[tuple[int, int, int]]:
    """(syllable, first frame, end frame), for each note that has a vowel to sing."""
    spans: dict[int, tuple[int, int]] = {}
    frames = edges.tolist()
    for at, (name, owner) in enumerate(zip(line.phonemes, line.owners, strict=True)):
        if name in SINGABLE and frames[at + 1] > frames[at]:
            start, end = spans.get(owner, (frames[at], frames[at]))
            if end == frames[at]:  # a later mora's consonant ends the stretch
                spans[owner] = start, frames[at + 1]
    return [(owner, *span) for owner, span in spans.items()]


def note_cores(line: Line, edges: Ints) -> Ints:
    """(notes, 3): syllable, first frame and end frame of what a note is heard by.

    That is its vowel, without the glides into and out of it.
    """
    cores = []
    for owner, start, end in _vowel_spans(line, edges):
        first = start + min(int(_GLIDE_IN_SHARE * (end - start)), _LONGEST_GLIDE_FRAMES)
        last = end - min(round(_GLIDE_OUT_SHARE * (end - start)), _LONGEST_GLIDE_FRAMES)
        cores.append((owner, first, max(last, first + 1)))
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
    if in_tune and len(cores):
        departure -= _mistuning(departure, cores)
    return flat + expression * (departure + _flutter(len(flat)))


def _mistuning(departure: Floats, cores: Ints) -> Floats:
    """The median departure in each core. A long one is taken block by block, since a state that
    is stretched over a long note turns a quick scoop into a slow, flat climb."""
    frames, centres = [], []
    for _, start, end in cores.tolist():
        blocks = max((end - start) // _TUNING_BLOCK_FRAMES, 1)
        edges = [start + (end - start) * at // blocks for at in range(blocks + 1)]
        medians = [np.sort(departure[a:b])[(b - a) // 2] for a, b in pairwise(edges)]
        frames += [start, *((a + b - 1) / 2 for a, b in pairwise(edges)), end - 1]
        centres += [medians[0], *medians, medians[-1]]
    return np.interp(np.arange(len(departure)), frames, centres)


def _flutter(frames: int) -> Floats:
    """No voice holds a pitch dead still. Sines of unrelated rates never seem to repeat."""
    phases = np.outer(np.arange(frames) * FRAME_S, 2 * np.pi * np.array(_FLUTTER_HZ))
    return _FLUTTER_SEMITONES * np.sin(phases).sum(axis=1)

"""A guide's pitch and loudness, laid onto the frames of a performance."""

from collections.abc import Iterable, Sequence

import numpy as np
from scipy.ndimage import gaussian_filter1d

from engine.constants import FRAME_S, Bools, Floats, Ints
from engine.dsp.cepstrum import power_db
from engine.guide.guide import Guide
from engine.guide.screening import runs
from engine.japanese.syllables import SINGABLE
from engine.voices.performance import Performance, TimedPhoneme

_LOUDNESS_RANGE_DB = (-30.0, 8.0)
_LOUDNESS_SMOOTHING_FRAMES = 4
_EDGE_FRAMES = 3
"""At either end of a vowel, where a few milliseconds make many decibels."""
_LARGEST_STEP_SEMITONES = 2.0
_SHORTEST_RUN_FRAMES = 5
_NEAR_SEMITONES, _FAR_SEMITONES = 2.0, 3.0
_SHARPENING, _SHARPEST_BEND = 0.7, 0.5


def warped_frames(times_s: Floats, knots: Sequence[tuple[float, float]]) -> Floats:
    """The guide's frame for each time, from (time, frame) pairs. Beyond them both run alike."""
    at_s, frames = np.maximum.accumulate(np.array(knots, float), axis=0).T
    beyond_s = np.minimum(times_s - at_s[0], 0) + np.maximum(times_s - at_s[-1], 0)
    return np.interp(times_s, at_s, frames) + beyond_s / FRAME_S


def at_frames(values: Floats, frames: Floats) -> Floats:
    """The nearest frame's, since a mean of two would dull the fastest movement. NaN outside."""
    nearest = np.floor(frames + 0.499).astype(int)
    inside = (nearest >= 0) & (nearest < len(values))
    return np.where(inside, values.take(nearest, mode="clip"), np.nan)


def trusted_pitch(guide: Guide) -> Floats:
    """(frames,): NaN also where it moves faster than a voice can, and in the crumbs left over."""
    pitch = guide.pitch_midi.copy()
    jumps = np.abs(np.diff(pitch)) > _LARGEST_STEP_SEMITONES
    pitch[np.append(jumps, False) | np.append(False, jumps)] = np.nan
    for start, end in runs(np.isfinite(pitch)):
        if end - start < _SHORTEST_RUN_FRAMES:
            pitch[start:end] = np.nan
    return pitch


def in_octave(pitch_midi: Floats, low: Floats, high: Floats, owners: Ints) -> Floats:
    """Moves back each stretch of a note that lies an octave from the keys, as noise makes it."""
    octaves, mended = np.array([0, 12, -12]), pitch_midi.copy()
    for start, end in runs(np.isfinite(pitch_midi)):
        for at in np.split(np.arange(start, end), np.flatnonzero(np.diff(owners[start:end])) + 1):
            tried = pitch_midi[at] + octaves[:, None]
            outside = np.median(np.abs(tried - np.clip(tried, low[at], high[at])), axis=1)
            if outside[0] > _FAR_SEMITONES and outside.min() < _NEAR_SEMITONES:
                mended[at] = tried[outside.argmin()]
    return mended


def sharpened(pitch_midi: Floats) -> Floats:
    """Undoes the tracker's window, which halves what moves at 40 Hz."""
    bends = np.nan_to_num(np.diff(pitch_midi, 2, prepend=np.nan, append=np.nan))
    return pitch_midi - _SHARPENING * np.clip(bends, -_SHARPEST_BEND, _SHARPEST_BEND)


def bridged(values: Floats, otherwise: Floats) -> Floats:
    """With straight lines across the NaNs."""
    known = np.flatnonzero(np.isfinite(values))
    return np.interp(np.arange(len(values)), known, values[known]) if len(known) else otherwise


def vowel_frames(performance: Performance, phonemes: Iterable[TimedPhoneme]) -> Bools:
    """(frames,): those of the vowels among these phonemes."""
    times_s, vowels = performance.times_s, np.zeros(len(performance.trajectories), bool)
    for each in phonemes:
        if each.name in SINGABLE:
            vowels[slice(*np.searchsorted(times_s, (each.start_s, each.end_s)))] = True
    return vowels


def level_gaps_db(guide: Guide, frames: Floats, performance: Performance, vowels: Bools) -> Floats:
    """(frames,): the guide's level over the voice's within these vowels, and NaN elsewhere."""
    gaps_db = at_frames(guide.level_db, frames) - power_db(performance.trajectories.cepstrum)
    inner = np.zeros(len(vowels), bool)
    for start, end in runs(vowels & performance.trajectories.voiced):
        inner[start + _EDGE_FRAMES : max(end - _EDGE_FRAMES, 0)] = True
    return np.where(inner, gaps_db, np.nan)


def loudness_db(gaps_db: Floats, usual_db: float) -> Floats:
    """A consonant keeps its balance with the vowels around it."""
    change_db = bridged(np.clip(gaps_db - usual_db, *_LOUDNESS_RANGE_DB), np.zeros(len(gaps_db)))
    return gaussian_filter1d(change_db, _LOUDNESS_SMOOTHING_FRAMES, mode="nearest")


def usual_gap_db(gaps_db: Sequence[Floats]) -> float:
    """The microphone's gain, which is not part of the performance."""
    known = np.concatenate([each[np.isfinite(each)] for each in gaps_db])
    return float(np.median(known)) if len(known) else 0.0

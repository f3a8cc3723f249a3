"""F0 and voicing: peaks of the normalised cross-correlation, joined by dynamic programming.

The scheme is that of Talkin (1995) and Boersma (1993), with windows that are centred on the frame
and grow with the lag, so that high voices keep their time resolution.
"""

import numpy as np
import scipy.fft

from engine.constants import FRAME_SAMPLES, SAMPLE_RATE, Bools, Floats, Ints

LOWEST_HZ = 55.0
HIGHEST_HZ = 1450.0

_DECIMATION = 3
_RATE = SAMPLE_RATE // _DECIMATION
_HOP = FRAME_SAMPLES // _DECIMATION
_SHORTEST_PERIOD = int(_RATE / HIGHEST_HZ)
_LAGS = np.arange(_SHORTEST_PERIOD // 2, int(_RATE / LOWEST_HZ) + 2)
"""From half the shortest period, where the correlation of the highest note dips."""
_REACH_FRAMES = 4
_MARGIN = (_REACH_FRAMES + 1) * _HOP + int(_LAGS[-1])
_CHUNK_FRAMES = 1000
_CANDIDATES = 6

# Scores are in units of correlation, summed over frames.
_VOICING_THRESHOLD = 0.5
_LONG_LAG_COST = 0.04
"""For each octave: every multiple of the period correlates as well as the period itself."""
_JUMP_COST = 2.2
"""For each octave between neighbouring frames."""
_SWITCH_COST = 0.6
_STRAY_COST = 0.5
"""For each octave outside the voice's range."""
_SPEECH_RANGE_OCTAVES = 0.65, 0.65
_SINGING_RANGE_OCTAVES = 0.85, 2.0
"""Down and up. A singer may leap far; a moment still higher is a formant ringing in a breath."""


def _voice_band(samples: Floats) -> Floats:
    """The low harmonics at 16 kHz, without rumble below them or frication above."""
    length = scipy.fft.next_fast_len(len(samples) // _DECIMATION + 2 * _MARGIN, real=True)
    spectrum = scipy.fft.rfft(samples.astype(np.float32), length * _DECIMATION)[: length // 2 + 1]
    hz = np.fft.rfftfreq(length, 1.0 / _RATE)
    gain = hz / np.hypot(hz, 250.0) / np.hypot(1.0, hz / 700.0) / np.hypot(1.0, (hz / 3000.0) ** 4)
    band = scipy.fft.irfft(spectrum * gain.astype(np.float32), length) / _DECIMATION
    return np.pad(band[: len(samples) // _DECIMATION], (_MARGIN, _MARGIN + _HOP))


def _windowed(blocks: Floats) -> Floats:
    """Sums (lags, frames + 2 × reach) one-frame blocks under each lag's window."""
    half_width = np.maximum(2.4, 1.3 * _LAGS / _HOP)[:, None]
    offsets = np.arange(-_REACH_FRAMES, _REACH_FRAMES + 1)
    window = np.cos(0.5 * np.pi * np.minimum(np.abs(offsets) / half_width, 1.0)) ** 2
    spans = np.lib.stride_tricks.sliding_window_view(blocks, len(offsets), axis=1)
    return np.einsum("lfk,lk->lf", spans, window.astype(np.float32))


def _correlation(band: Floats, first: int, frames: int) -> Floats:
    """(frames, lags)"""
    count = frames + 2 * _REACH_FRAMES
    start = _MARGIN + (first - _REACH_FRAMES) * _HOP - _HOP // 2
    cross, energy = np.empty((2, len(_LAGS), count), np.float32)
    for row, lag in enumerate(_LAGS):
        early, late = (
            band[at : at + count * _HOP].reshape(count, _HOP)
            for at in (start - lag // 2, start - lag // 2 + lag)
        )
        cross[row] = np.einsum("fn,fn->f", early, late)
        before, after = np.einsum("fn,fn->f", early, early), np.einsum("fn,fn->f", late, late)
        energy[row] = np.sqrt(before) * np.sqrt(after) * 0.75 + (before + after) * 0.125
    return (_windowed(cross) / (_windowed(energy) + 1e-12)).T


def _candidates(correlation: Floats) -> tuple[Floats, Floats]:
    """(frames, candidates) twice: log2 of F0 in Hz, and the score of the best peaks."""
    left, centre, right = correlation[:, :-2], correlation[:, 1:-1], correlation[:, 2:]
    peak = (centre > left) & (centre >= right) & (_LAGS[1:-1] >= _SHORTEST_PERIOD)
    # A hump on a slow wave is no period: the correlation must have dipped on the way to it.
    rise = centre - np.minimum.accumulate(np.minimum(left, correlation[:, :1]), axis=1)
    shift = np.where(peak, 0.5 * (right - left) / np.maximum(2 * centre - left - right, 1e-9), 0.0)
    height = np.minimum(centre + 0.25 * (right - left) * shift, rise + 0.3)
    octaves = np.log2(_RATE / (_LAGS[1:-1] + shift))
    score = np.where(peak, height + _LONG_LAG_COST * (octaves - np.log2(200.0)), -10.0)
    best = np.argpartition(-score, _CANDIDATES, axis=1)[:, :_CANDIDATES]
    return np.take_along_axis(octaves, best, 1), np.take_along_axis(score, best, 1)


def _level_db(signal: Floats, hop: int, frames: int) -> Floats:
    padded = np.pad(signal, (hop // 2 + hop, 3 * hop))[: (frames + 2) * hop].reshape(-1, hop)
    power = np.convolve(np.einsum("fn,fn->f", padded, padded) / hop, [0.3, 0.4, 0.3], "valid")
    return 10.0 * np.log10(power + 1e-14)


def _unvoiced_score(samples: Floats, band: Floats, frames: int) -> Floats:
    """(frames,). The correlation to beat: higher in faint frames, in hiss and in the background."""
    level = _level_db(band[_MARGIN:], _HOP, frames)
    hiss = _level_db(samples, FRAME_SAMPLES, frames) - level
    loud = max(float(np.percentile(level, 98)), float(level.max()) - 15.0, -75.0)
    background = min(float(np.percentile(level, 5)), loud - 17.0)
    faint = np.maximum((loud - 28.0 - level) / 40.0, (background + 10.0 - level) / 20.0)
    strong = np.clip((level - loud + 20.0) / 10.0, 0.0, 1.0)
    doubt = np.clip(faint, 0.0, 1.0) + np.clip((hiss - 12.0) / 40.0, 0.0, 0.3)
    return _VOICING_THRESHOLD + doubt - 0.12 * strong


def _best_path(octaves: Floats, score: Floats, unvoiced: Floats) -> Ints:
    """(frames,). The candidate of each frame; one past the last is "unvoiced"."""
    frames = len(score)
    gain = np.full((frames, _CANDIDATES + 1, _CANDIDATES + 1), -_SWITCH_COST, np.float32)
    gain[1:, :-1, :-1] = -_JUMP_COST * np.abs(octaves[1:, :, None] - octaves[:-1, None, :])
    gain[:, -1, -1] = 0.0
    gain += np.column_stack([score, unvoiced])[:, :, None]
    total, states = np.zeros(_CANDIDATES + 1), np.arange(_CANDIDATES + 1)
    came_from = np.empty((frames, _CANDIDATES + 1), int)
    for frame in range(frames):
        options = gain[frame] + total
        came_from[frame] = best = options.argmax(axis=1)
        total = options[states, best]
    path = np.empty(frames, int)
    state = int(total.argmax())
    for frame in range(frames - 1, -1, -1):
        path[frame] = state
        state = came_from[frame, state]
    return path


def _stray_cost(octaves: Floats, clear: Bools, best: Floats, singing: bool) -> Floats:
    """How far each candidate lies from where the voice clearly is, within a second or two."""
    anchors = np.flatnonzero(clear)
    if not len(anchors):
        return np.zeros_like(octaves)
    reach = 60 if singing else 400
    spots = np.arange(0, len(anchors), 10)
    medians = [np.median(best[anchors[max(at - reach, 0) : at + reach]]) for at in spots]
    centre = np.interp(np.arange(len(octaves)), anchors[spots], medians)
    below = centre[:, None] - octaves
    down, up = _SINGING_RANGE_OCTAVES if singing else _SPEECH_RANGE_OCTAVES
    return _STRAY_COST * np.clip(np.maximum(below - down, -below - up), 0.0, 1.0)


def track_pitch(samples: Floats, frames: int, *, singing: bool) -> Floats:
    """(frames,). F0 in Hz of 48 kHz samples, and 0 in unvoiced frames."""
    band = _voice_band(samples)
    chunks = [
        _candidates(_correlation(band, first, min(_CHUNK_FRAMES, frames - first)))
        for first in range(0, frames, _CHUNK_FRAMES)
    ]
    octaves, score = (np.concatenate(part) for part in zip(*chunks, strict=True))
    unvoiced = _unvoiced_score(samples, band, frames)
    rows = np.arange(frames)
    clear = score.max(axis=1) > np.maximum(unvoiced + 0.2, 0.75)
    score = score - _stray_cost(octaves, clear, octaves[rows, score.argmax(axis=1)], singing)
    path = _best_path(octaves, score, unvoiced)
    return np.where(path < _CANDIDATES, np.exp2(octaves[rows, path % _CANDIDATES]), 0.0)

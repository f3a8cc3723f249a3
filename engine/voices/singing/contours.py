"""A singer's contours, warped to a phrase's tones and joined."""

import numpy as np

from engine.constants import FRAME_S, Floats, Ints
from engine.voices.singing.choosing import Choice
from engine.voices.singing.gestures import DEPTH, LEVEL, PITCH, RATE, Cuts, Gestures
from engine.voices.singing.intonation import across_cores
from engine.voices.singing.tones import Tones, smoothed

_FADE_SHARE = 0.45
"""Of a join's reach into a tone: where it hands over to the next join, or to the hold."""
_SLOW_FRAMES = 16
_GESTURE_FRAMES, _GESTURE_GAIN = (12, 50), 0.8
_DETAIL_GAIN, _MOST_DETAIL = 2.0, 0.2
_ONSET_FRAMES = 80
"""This much of a hold keeps its pace, so that a long note does not wait long for its vibrato."""
_ACCENT_SHARE = 0.5
"""The model's own levels give the rest of a phrase's shape."""
_SWELL_LIMITS_DB = (-7.0, 4.0)
_SWELL_EDGE_FRAMES = 30


def _spread(cuts: Cuts) -> tuple[Ints, Ints]:
    """Every frame of every cut, end to end, and the cut of each."""
    lengths = cuts.marks[:, -1] - cuts.marks[:, 0]
    owners = np.repeat(np.arange(len(cuts)), lengths)
    return np.arange(len(owners)) + (cuts.marks[:, -1] - np.cumsum(lengths))[owners], owners


def _read(gestures: Gestures, column: int, positions: Floats) -> Floats:
    below = positions.astype(np.intp)
    low, high = (gestures.columns[column].take(below + step, mode="clip") for step in (0, 1))
    return low + (high - low) * (positions - below)


def _joined(gestures: Gestures, tones: Tones, choice: Choice) -> tuple[Floats, Floats, Floats]:
    """(frames,) thrice: the taken contours and the nearest ones' means, each faded in and out,
    and the share that they leave to the holds."""
    frames, owners = _spread(tones.joins)
    marks = tones.joins.marks
    part = (frames >= marks[owners, 1]).astype(int) + (frames >= marks[owners, 2])
    along = (frames - marks[owners, part]) / (marks[owners, part + 1] - marks[owners, part])
    sources = gestures.joins.marks[np.column_stack([choice.taken, choice.nearest])].swapaxes(1, 2)
    sources = np.minimum(sources, sources[:, 3:] - 1)
    first, lengths = sources[owners, part], np.diff(sources, axis=1)[owners, part]
    own = _read(gestures, PITCH, first[:, 0] + along * lengths[:, 0])
    others = first[:, 1:] + (along[:, None] * lengths[:, 1:]).astype(np.int32)
    inward = np.choose(part, [along, np.ones(len(along)), 1 - along])
    weights = np.sin(np.pi / 2 * np.minimum(inward / _FADE_SHARE, 1)) ** 2
    taken, mean, total = (
        np.bincount(frames, weights * values, tones.frames)
        for values in (own, gestures.columns[PITCH].take(others).mean(axis=1), 1)
    )
    return taken / np.maximum(total, 1), mean / np.maximum(total, 1), np.maximum(1 - total, 0)


def _held(gestures: Gestures, tones: Tones, choice: Choice) -> Floats:
    """(frames,). The pitch between a tone's joins. A longer tone reads its hold to and fro."""
    frames, owners = _spread(tones.holds)
    start, end = gestures.holds.marks[choice.taken].astype(int).T
    margin = np.minimum((end - start) // 3, _SWELL_EDGE_FRAMES)
    span = np.maximum(end - start - 2 * margin - 1, 1)[owners]
    turned = span - np.abs((frames - tones.starts[owners] - margin[owners]) % (2 * span) - span)
    held = np.zeros(tones.frames)
    held[frames] = _read(gestures, PITCH, (start + margin)[owners] + turned)
    return held


def pitch_contour(
    gestures: Gestures, tones: Tones, joins: Choice, holds: Choice, freedom: float
) -> Floats:
    """(frames,) semitones from the glide.

    Quick movement is the taken contour's own. Slow movement is drawn towards the mean of the
    nearest ones, all the way at `freedom` 0: one take's accidents would be out of tune elsewhere.
    """
    taken, mean, left = _joined(gestures, tones, joins)
    taken += left * _held(gestures, tones, holds)
    freedoms = across_cores(tones.cores, freedom * (0.6 + 0.8 * holds.chance), tones.frames)
    contour = taken - (1 - freedoms) * smoothed(taken - mean, _SLOW_FRAMES)
    return _restored(contour, mean)


def _restored(contour: Floats, mean: Floats) -> Floats:
    """A postfilter on the modulation spectrum. Averaging takes from a contour's movement between
    2 and 8 Hz, and the windows of analysis and synthesis from that above 30 Hz."""
    gestures = smoothed(mean, _GESTURE_FRAMES[0]) - smoothed(mean, _GESTURE_FRAMES[1])
    detail = _DETAIL_GAIN * (contour - smoothed(contour, 1))
    return contour + _GESTURE_GAIN * gestures + np.clip(detail, -_MOST_DETAIL, _MOST_DETAIL)


def _stretched(frames: int, start: int, end: int) -> Floats:
    """(frames,) positions in a hold."""
    kept = min(_ONSET_FRAMES, frames / 2, (end - start) / 2)
    return np.interp(np.arange(frames), (0, kept, frames), (start, start + kept, end - 0.5))


def level_contour(gestures: Gestures, tones: Tones, holds: Choice) -> Floats:
    """(frames,) dB: each tone's weight in its phrase, and the swell and decay of a long one."""
    middles = gestures.holds.marks[holds.nearest].mean(axis=2)
    accents = _ACCENT_SHARE * _read(gestures, LEVEL, middles).mean(axis=1)
    level_db = across_cores(tones.cores, np.clip(accents, *_SWELL_LIMITS_DB), tones.frames)
    for at in np.flatnonzero(tones.ends - tones.starts > 2 * _SWELL_EDGE_FRAMES):
        start, end = tones.holds.marks[at]
        source = gestures.holds.marks[holds.taken[at]].tolist()
        swell = _read(gestures, LEVEL, np.linspace(source[0], source[1] - 1, end - start))
        steps = np.arange(end - start)
        edge = np.minimum(np.minimum(steps, steps[::-1]) / _SWELL_EDGE_FRAMES, 1)
        swell -= np.average(swell, weights=edge)
        level_db[start:end] += edge * np.clip(swell, *_SWELL_LIMITS_DB)
    return level_db


def vibrato_contour(
    gestures: Gestures, tones: Tones, holds: Choice, at: int
) -> tuple[Floats, Floats]:
    """Depth in semitones and phase in turns through one tone. Stretching keeps the rate."""
    start, end = gestures.holds.marks[holds.taken[at]].tolist()
    positions = _stretched(tones.ends[at] - tones.starts[at], start, end)
    depth, rate_hz = (_read(gestures, column, positions) for column in (DEPTH, RATE))
    return depth, np.cumsum(rate_hz) * FRAME_S

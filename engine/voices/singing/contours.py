"""A singer's contours, warped to a phrase's tones and joined."""

import numpy as np

from engine.constants import FRAME_S, Floats, Ints
from engine.voices.singing.choosing import Choice
from engine.voices.singing.gestures import DEPTH, PITCH, RATE, Cuts, Gestures
from engine.voices.singing.intonation import across_cores
from engine.voices.singing.tones import Tones, smoothed

_FADE_SHARE = 0.45
"""Of a join's reach into a tone: where it hands over to the next join, or to the hold."""
_SLOW_FRAMES = 10
_GESTURE_FRAMES, _GESTURE_GAIN = (12, 30), 1.1
_DETAIL_GAIN, _MOST_DETAIL = 18.0, 0.25
_IN_A_RUN = ((8, 18), (0.4, 1.0))
"""By a tone's length in 10 ms, a factor on its contour: squeezed whole, that would hide its key."""
_ONSET_FRAMES = 80
"""This much of a hold keeps its pace, so that a long note does not wait long for its vibrato."""
_HOLD_MARGIN_FRAMES = 30


def _spread(cuts: Cuts) -> tuple[Ints, Ints]:
    """Every frame of every cut, end to end, and the cut of each."""
    lengths = cuts.marks[:, -1] - cuts.marks[:, 0]
    owners = np.repeat(np.arange(len(cuts)), lengths)
    return np.arange(len(owners)) + (cuts.marks[:, -1] - np.cumsum(lengths))[owners], owners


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
    own = gestures.read(PITCH, first[:, 0] + along * lengths[:, 0])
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
    margin = np.minimum((end - start) // 3, _HOLD_MARGIN_FRAMES)
    span = np.maximum(end - start - 2 * margin - 1, 1)[owners]
    turned = span - np.abs((frames - tones.starts[owners] - margin[owners]) % (2 * span) - span)
    held = np.zeros(tones.frames)
    held[frames] = gestures.read(PITCH, (start + margin)[owners] + turned)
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
    haste = across_cores(tones.cores, np.interp(tones.lengths_cs, *_IN_A_RUN), tones.frames)
    return haste * _restored(contour, mean + tones.steps)


def _restored(contour: Floats, mean: Floats) -> Floats:
    """A postfilter on the modulation spectrum. Averaging takes from the movement between 2 and
    8 Hz, which prepares and overshoots a leap; analysis and synthesis from 30 to 70 Hz."""
    gestures = smoothed(mean, _GESTURE_FRAMES[0]) - smoothed(mean, _GESTURE_FRAMES[1])
    quick = contour - smoothed(contour, 1)
    detail = _DETAIL_GAIN * smoothed(quick - smoothed(quick, 1), 1)
    return contour + _GESTURE_GAIN * gestures + np.clip(detail, -_MOST_DETAIL, _MOST_DETAIL)


def _stretched(frames: int, start: int, end: int) -> Floats:
    """(frames,) positions in a hold."""
    kept = min(_ONSET_FRAMES, frames / 2, (end - start) / 2)
    return np.interp(np.arange(frames), (0, kept, frames), (start, start + kept, end - 0.5))


def vibrato_contour(
    gestures: Gestures, tones: Tones, holds: Choice, at: int
) -> tuple[Floats, Floats]:
    """Depth in semitones and phase in turns through one tone. Stretching keeps the rate."""
    start, end = gestures.holds.marks[holds.taken[at]].tolist()
    positions = _stretched(tones.ends[at] - tones.starts[at], start, end)
    depth, rate_hz = (gestures.read(column, positions) for column in (DEPTH, RATE))
    return depth, np.cumsum(rate_hz) * FRAME_S

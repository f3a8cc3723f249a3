"""The amounts of scoop, overshoot and fall that the user asks of single notes."""

import numpy as np

from engine.constants import Floats
from engine.voices.singing.melody import Melody
from engine.voices.singing.tones import Tones

_LEAST_SEMITONES = 0.6
"""An amount over 1 counts at least this much as the singer's, so that it is always heard."""
_EDGE_FRAMES = 6
_OUTSIDE_FRAMES = 30


def _zone(frames: int, *knots: float) -> Floats:
    """(frames,). It rises between the first two knots and falls between the last two."""
    return np.sin(np.pi / 2 * np.interp(np.arange(frames), knots, (0, 1, 1, 0))) ** 2


def _change(amount: float, part: Floats, heard: slice, model: Floats) -> Floats:
    """`part` is what the singer does, and `model` the shape that makes up for too little."""
    lacking = max(_LEAST_SEMITONES - part[heard].max(initial=0), 0) if amount > 1 else 0
    return (amount - 1) * (part + lacking * model)


def asked_changes(pitch_midi: Floats, tones: Tones, melody: Melody) -> Floats:
    """(frames,) semitones. A scoop lies under the key as a note starts, an overshoot past it in
    the direction of the leap, and a fall under it as the note ends."""
    changed, frames = np.zeros(tones.frames), tones.frames
    for owner in set(tones.owners.tolist()):
        delivery = melody.delivery(owner)
        if delivery.scoop == delivery.overshoot == delivery.fall == 1:
            continue
        first, last = np.flatnonzero(tones.owners == owner)[[0, -1]]
        start, head, tail, end = (
            tones.starts[first], tones.heads[first], tones.tails[last], tones.ends[last]
        )  # fmt: skip
        early = tones.leads[first] - _OUTSIDE_FRAMES * tones.opens[first]
        late = end + _OUTSIDE_FRAMES * tones.closes[last]
        settled, leap = (start + head) / 2, -1 if tones.intervals[first] < 0 else 1
        attack = _zone(frames, early - _EDGE_FRAMES, early, settled, head)
        release = _zone(frames, tail, (tail + end) / 2, late, late + _EDGE_FRAMES)
        under = np.maximum(tones.glide - pitch_midi, 0)
        past = np.maximum(leap * (pitch_midi - tones.keys[first]), 0)
        scoop = _zone(frames, early - _EDGE_FRAMES, start, start, (settled + head) / 2)
        peak = (start + settled) / 2
        overshoot = _zone(frames, start - _EDGE_FRAMES, peak, peak, head)
        fall = _zone(frames, tail, end, late, late + _EDGE_FRAMES)
        heard = slice(start, head)
        changed -= _change(delivery.scoop, attack * under * (leap > 0), heard, scoop)
        changed += leap * _change(delivery.overshoot, attack * past, heard, overshoot)
        changed -= _change(delivery.fall, release * under, slice(tail, end), fall)
    return changed

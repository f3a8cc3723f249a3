"""How much echo to take out of a take, and whether the room is what holds a voice back."""

from collections.abc import Sequence
from weakref import WeakKeyDictionary

import numpy as np

from engine.corpus.echo import DRY_DB, echo_db
from engine.corpus.takes import AlignedTake
from engine.corpus.verdict import Verdict
from engine.messages import Message

_ECHO_SHARES = ((-20.0, -15.0, -7.0), (0.0, 0.04, 0.3))
"""From `echo_db`, which goes by the echo's faintest moments, to the share of `echo_tail` that is
taken out. More would take the voice's own decays with it."""
_HARMFUL_ECHO_DB = -16.0
_NARROW_HZ = 7000.0

_measured: WeakKeyDictionary[AlignedTake, float] = WeakKeyDictionary()


def _echo_db(take: AlignedTake) -> float:
    if take not in _measured:
        _measured[take] = echo_db(take.recording.features) if take.spoken else DRY_DB
    return _measured[take]


def echo_share(take: AlignedTake) -> float:
    return float(np.interp(_echo_db(take), *_ECHO_SHARES))


def room_limit(takes: Sequence[AlignedTake]) -> Message | None:
    """What more takes from the same room and microphone would not mend, the worst first."""
    echoes_db = [db for db in map(_echo_db, takes) if db > DRY_DB]
    band_hz = max(each.recording.band_hz for each in takes)
    if echoes_db and np.median(echoes_db) > _HARMFUL_ECHO_DB:
        return Message(
            "the room's echo limits this voice: move nearer the microphone, or to a room with "
            "more soft things in it",
            "room-echo",
        )
    if band_hz < _NARROW_HZ:
        return Message(
            "the microphone limits this voice: the takes hold nothing above {khz:.1f} kHz, so "
            "that part is the base's",
            "room-narrow",
            khz=band_hz / 1000,
        )
    if all(each.report.verdict is Verdict.NOISY for each in takes):
        return Message(
            "the room's noise limits this voice: move nearer the microphone, or somewhere quieter",
            "room-noise",
        )
    return None

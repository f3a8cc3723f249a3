"""Clicks on the beats."""

import math
from collections.abc import Iterator
from functools import cache

import numpy as np

from engine.audio.mixer import Clip
from engine.constants import SAMPLE_RATE, Floats
from engine.project.tempo import TempoMap

_CLICK_S = 0.05
_BAR_HZ, _BEAT_HZ = 1760.0, 1320.0


@cache
def _click(hz: float) -> Floats:
    time_s = np.arange(round(_CLICK_S * SAMPLE_RATE)) / SAMPLE_RATE
    envelope = np.minimum(time_s / 0.001, 1) * (1 - time_s / _CLICK_S) ** 3
    return (0.4 * envelope * np.sin(2 * np.pi * hz * time_s)).astype(np.float32)


def clicks(tempo_map: TempoMap, start_s: float, end_s: float) -> Iterator[Clip]:
    """Those that sound between the two times. The first of a bar is higher.

    The first meter also runs back before the song, for a count-in.
    """
    first, last = tempo_map.tick(start_s - _CLICK_S), tempo_map.tick(end_s)
    ends = [*(meter.tick for meter in tempo_map.meters[1:]), last]
    for meter, end in zip(tempo_map.meters, ends, strict=True):
        beat = math.ceil((first - meter.tick) / meter.beat_ticks)
        beat = max(beat, 0) if meter.tick else beat
        while (tick := meter.tick + beat * meter.beat_ticks) < min(end, last):
            hz = _BEAT_HZ if beat % meter.beats else _BAR_HZ
            yield Clip.at(tempo_map.seconds(tick), _click(hz))
            beat += 1

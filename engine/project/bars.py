"""Where the bar lines fall."""

from engine.errors import FormatError
from engine.project.tempo import TempoMap

MAX_BARS = 50_000
"""Bars played, with the repeats unrolled."""


def bar_starts(tempo_map: TempoMap, last_tick: int) -> list[int]:
    """Every bar line up to the first that is at or after `last_tick`."""
    starts, meters, index = [0], tempo_map.meters, 0
    while starts[-1] < last_tick:
        if len(starts) > MAX_BARS:
            raise FormatError(
                "has more than the limit of {limit:,} bars", "too-many-bars", limit=MAX_BARS
            )
        while index + 1 < len(meters) and meters[index + 1].tick <= starts[-1]:
            index += 1
        full = starts[-1] + meters[index].bar_ticks
        starts.append(min(full, meters[index + 1].tick) if index + 1 < len(meters) else full)
    return starts

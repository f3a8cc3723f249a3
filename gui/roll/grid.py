"""Bars, beats and the snap grid."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtGui import QPainter

from engine.project.tempo import Meter, TempoMap
from gui.theme import blend, colours
from gui.timeline.axis import TimeAxis

_MIN_LINE_GAP_PX = 9


@dataclass(frozen=True, slots=True)
class Bar:
    number: int
    start_tick: int
    end_tick: int
    meter: Meter


def bars(tempo_map: TempoMap, start_tick: float, end_tick: float) -> Iterator[Bar]:
    """Those that lie at least in part between the two ticks."""
    number = 1
    limits = [*(meter.tick for meter in tempo_map.meters[1:]), None]
    for meter, limit in zip(tempo_map.meters, limits, strict=True):
        index = max(int((start_tick - meter.tick) // meter.bar_ticks), 0)
        while (tick := meter.tick + index * meter.bar_ticks) <= end_tick:
            end = tick + meter.bar_ticks if limit is None else min(tick + meter.bar_ticks, limit)
            if end <= max(tick, start_tick):
                break
            yield Bar(number + index, tick, end, meter)
            index += 1
        if limit is None or limit > end_tick:
            return
        number += math.ceil((limit - meter.tick) / meter.bar_ticks)


def bar_at(tempo_map: TempoMap, tick: float) -> Bar:
    return next(bars(tempo_map, max(tick, 0), max(tick, 0)))


def bar_start(tempo_map: TempoMap, number: int) -> int:
    """The tick at which a bar starts. The first is number 1."""
    before = number - 1
    for meter, following in pairwise(tempo_map.meters):
        count = math.ceil((following.tick - meter.tick) / meter.bar_ticks)
        if before < count:
            return meter.tick + before * meter.bar_ticks
        before -= count
    return tempo_map.meters[-1].tick + before * tempo_map.meters[-1].bar_ticks


def snap(tempo_map: TempoMap, tick: float, step_ticks: int, *, down: bool = False) -> int:
    """The nearest grid line, or the one before. The grid starts afresh in each bar."""
    bar = bar_at(tempo_map, tick)
    steps = (max(tick, 0) - bar.start_tick) / step_ticks
    before = bar.start_tick + math.floor(steps + 1e-6) * step_ticks
    after = min(before + step_ticks, bar.end_tick)
    return before if down or tick - before < after - tick else after


def visible_bars(tempo_map: TempoMap, axis: TimeAxis, gap_px: int) -> Iterator[Bar]:
    """Where bars are narrower than the gap, only every second, fourth or eighth, and so on."""
    in_view = list(bars(tempo_map, tempo_map.tick(axis.start_s), tempo_map.tick(axis.end_s)))
    stride = 1 << (gap_px * len(in_view) // max(axis.width_px, gap_px + 1)).bit_length()
    return (bar for bar in in_view if (bar.number - 1) % stride == 0)


def tick_x(tempo_map: TempoMap, axis: TimeAxis, tick: float) -> int:
    return round(axis.x(tempo_map.seconds(tick)))


def paint_grid(
    painter: QPainter, tempo_map: TempoMap, axis: TimeAxis, snap_ticks: int, height: int
) -> None:
    theme = colours()
    beat_colour = blend(theme.canvas, theme.grid_strong, 0.5)
    for bar in visible_bars(tempo_map, axis, 2 * _MIN_LINE_GAP_PX):
        px_per_tick = axis.px_per_s * tempo_map.tempo_at(bar.start_tick).seconds_per_tick
        for step, colour in ((snap_ticks, theme.grid), (bar.meter.beat_ticks, beat_colour)):
            if step > 1 and step * px_per_tick >= _MIN_LINE_GAP_PX:
                for tick in range(bar.start_tick + step, bar.end_tick, step):
                    painter.fillRect(tick_x(tempo_map, axis, tick), 0, 1, height, colour)
        painter.fillRect(tick_x(tempo_map, axis, bar.start_tick), 0, 1, height, theme.grid_strong)

"""Ticks to seconds and bars."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

from engine.project.notes import TICKS_PER_QUARTER

Mode = Literal["major", "minor"]


@dataclass(frozen=True, slots=True)
class Tempo:
    tick: int
    bpm: float
    """Quarter notes a minute."""

    @property
    def seconds_per_tick(self) -> float:
        return 60 / (self.bpm * TICKS_PER_QUARTER)


@dataclass(frozen=True, slots=True)
class Meter:
    """A time signature. A bar starts at its tick, cutting the one before short if need be."""

    tick: int
    beats: int
    beat_unit: int

    @property
    def beat_ticks(self) -> int:
        return 4 * TICKS_PER_QUARTER // self.beat_unit

    @property
    def bar_ticks(self) -> int:
        return self.beats * self.beat_ticks


@dataclass(frozen=True, slots=True)
class KeySignature:
    tick: int
    fifths: int
    """Sharps, or flats if negative."""
    mode: Mode | None = None
    """None if nobody has said. Without sharps or flats, the whole key is then unknown."""


@dataclass(frozen=True)
class TempoMap:
    """Each tuple is in order of tick, and starts at tick 0."""

    tempos: tuple[Tempo, ...] = (Tempo(0, 120.0),)
    meters: tuple[Meter, ...] = (Meter(0, 4, 4),)
    keys: tuple[KeySignature, ...] = (KeySignature(0, 0),)

    @cached_property
    def _ticks(self) -> list[int]:
        return [tempo.tick for tempo in self.tempos]

    @cached_property
    def _starts_s(self) -> list[float]:
        starts = [0.0]
        for tempo, following in pairwise(self.tempos):
            starts.append(starts[-1] + (following.tick - tempo.tick) * tempo.seconds_per_tick)
        return starts

    def tempo_at(self, tick: float) -> Tempo:
        return self.tempos[max(bisect_right(self._ticks, tick) - 1, 0)]

    def seconds(self, tick: float) -> float:
        index = max(bisect_right(self._ticks, tick) - 1, 0)
        tempo = self.tempos[index]
        return self._starts_s[index] + (tick - tempo.tick) * tempo.seconds_per_tick

    def tick(self, seconds: float) -> float:
        index = max(bisect_right(self._starts_s, seconds) - 1, 0)
        tempo = self.tempos[index]
        return tempo.tick + (seconds - self._starts_s[index]) / tempo.seconds_per_tick

    def meter_at(self, tick: float) -> Meter:
        return self.meters[max(bisect_right(self.meters, tick, key=lambda m: m.tick) - 1, 0)]

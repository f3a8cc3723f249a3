"""Where notes lie on the screen, and which one is under the pointer."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto

from PySide6.QtCore import QRectF

from engine.project.notes import SHORTEST_TICKS, TICKS_PER_QUARTER, Note
from gui.roll.note_surface import NoteSurface
from gui.timeline.axis import KEYS, PitchAxis, TimeAxis, clamp
from gui.timeline.gesture import Pointer

_EDGE_PX = 7
_LYRIC_PX = 24
_VISIBLE_PX = 6

Place = tuple[int, int, int]
"""A note's start tick, end tick and key."""


def place_of(note: Note) -> Place:
    return note.start_tick, note.end_tick, note.key


class Part(Enum):
    START = auto()
    BODY = auto()
    END = auto()


@dataclass(frozen=True, slots=True)
class Hit:
    index: int
    note: Note
    part: Part


@dataclass(frozen=True, slots=True)
class Geometry:
    surface: NoteSurface
    axis: TimeAxis
    pitch_axis: PitchAxis

    def tick(self, pointer: Pointer) -> float:
        return self.surface.tempo_map.tick(pointer.time_s)

    def key(self, pointer: Pointer) -> int:
        return round(clamp(self.pitch_axis.midi(pointer.y), 0, KEYS - 1))

    def x(self, tick: float) -> float:
        return self.axis.x(self.surface.tempo_map.seconds(tick))

    def shortest_ticks(self, pointer: Pointer) -> int:
        """Of a note that can be seen and grabbed at this zoom."""
        tempo = self.surface.tempo_map.tempo_at(self.tick(pointer))
        ticks = _VISIBLE_PX / self.axis.px_per_s / tempo.seconds_per_tick
        return round(clamp(ticks, SHORTEST_TICKS, TICKS_PER_QUARTER // 2))

    def rect(self, note: Note) -> QRectF:
        return QRectF(*next(self.boxes([place_of(note)])))

    def boxes(self, places: Iterable[Place]) -> Iterator[tuple[int, int, int, int]]:
        """(left, top, width, height). Notes share rows and ends, which are worked out once."""
        seconds, x, y = self.surface.tempo_map.seconds, self.axis.x, self.pitch_axis.y
        rows: dict[int, tuple[int, int]] = {}
        last_tick, right = None, 0
        for start_tick, end_tick, key in places:
            if key not in rows:
                rows[key] = round(y(key + 0.5)), round(y(key - 0.5))
            left = right if start_tick == last_tick else round(x(seconds(start_tick)))
            last_tick, right = end_tick, round(x(seconds(end_tick)))
            top, bottom = rows[key]
            yield left, top, max(right - left, 2), bottom - top

    def hit(self, pointer: Pointer) -> Hit | None:
        """Of overlapping notes, the later one, which is drawn on top."""
        notes, slack_s = self.surface.notes, 2 / self.axis.px_per_s
        for index in reversed(self.surface.between(pointer.time_s - slack_s, pointer.time_s)):
            rect = self.rect(notes[index])
            if rect.left() <= pointer.x <= rect.right() and notes[index].key == self.key(pointer):
                edge_px = min(_EDGE_PX, rect.width() / 4)
                if pointer.x >= rect.right() - edge_px:
                    return Hit(index, notes[index], Part.END)
                near_start = pointer.x < rect.left() + edge_px
                return Hit(index, notes[index], Part.START if near_start else Part.BODY)
        return None

    def lyric_hit(self, pointer: Pointer) -> Hit | None:
        """The note whose lyric, which is written just above it, is under the pointer."""
        hit = self.hit(replace(pointer, y=pointer.y + self.pitch_axis.key_px))
        return hit if hit and pointer.x < self.rect(hit.note).left() + _LYRIC_PX else None

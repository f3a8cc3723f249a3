"""Seconds and pitch to pixels."""

from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from engine.constants import Floats

GUTTER_PX = 56
"""Every view keeps this much on its left for keys or a scale, so that their times line up."""
MIN_PX_PER_S, MAX_PX_PER_S = 3.0, 4000.0
OVERVIEW_PX_PER_S = 20.0
"""Further out than this, the views show notes but not their sound."""
MIN_KEY_PX, MAX_KEY_PX = 6.0, 60.0
KEYS = 128

Number = TypeVar("Number", float, Floats)


def clamp(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


class TimeAxis(QObject):
    """Shared by the views that scroll and zoom together. Times are project seconds."""

    changed = Signal()
    playhead_moved = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.start_s = 0.0
        self.px_per_s = 120.0
        self.width_px = 800
        """Without the gutter."""
        self.earliest_s = 0.0
        self.playhead_s = 0.0

    @property
    def span_s(self) -> float:
        return self.width_px / self.px_per_s

    @property
    def end_s(self) -> float:
        return self.start_s + self.span_s

    @property
    def is_overview(self) -> bool:
        return self.px_per_s < OVERVIEW_PX_PER_S

    def x(self, time_s: Number) -> Number:
        return GUTTER_PX + (time_s - self.start_s) * self.px_per_s

    def time_s(self, x: float) -> float:
        return self.start_s + (x - GUTTER_PX) / self.px_per_s

    def set_width(self, width_px: int) -> None:
        if width_px != self.width_px:
            self.width_px = max(width_px, 1)
            self.changed.emit()

    def scroll_to(self, start_s: float) -> None:
        self._set(start_s, self.px_per_s)

    def zoom(self, factor: float, around_x: float) -> None:
        scale = clamp(self.px_per_s * factor, MIN_PX_PER_S, MAX_PX_PER_S)
        self._set(self.time_s(around_x) - (around_x - GUTTER_PX) / scale, scale)

    def show_span(self, start_s: float, end_s: float) -> None:
        scale = self.width_px / max(end_s - start_s, 1e-3)
        self._set(start_s, clamp(scale, MIN_PX_PER_S, MAX_PX_PER_S))

    def reveal(self, time_s: float, lead_share: float = 0.05) -> None:
        """Turns the page if `time_s` is off it or close to its right edge."""
        if not self.start_s <= time_s <= self.start_s + 0.95 * self.span_s:
            self.scroll_to(time_s - lead_share * self.span_s)

    def take_over(self, other: "TimeAxis") -> None:
        self._set(other.start_s, other.px_per_s)

    def set_playhead(self, time_s: float) -> None:
        if time_s != self.playhead_s:
            self.playhead_s = time_s
            self.playhead_moved.emit()

    def _set(self, start_s: float, px_per_s: float) -> None:
        view = (max(start_s, self.earliest_s), px_per_s)
        if view != (self.start_s, self.px_per_s):
            self.start_s, self.px_per_s = view
            self.changed.emit()


class PitchAxis(QObject):
    """A key's row is centred on its pitch."""

    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.top_midi = 72.0
        self.key_px = 18.0
        self.height_px = 400

    @property
    def span(self) -> float:
        return self.height_px / self.key_px

    def y(self, midi: Number) -> Number:
        return (self.top_midi - midi) * self.key_px

    def midi(self, y: float) -> float:
        return self.top_midi - y / self.key_px

    def set_height(self, height_px: int) -> None:
        centre = self.top_midi - self.span / 2
        self.height_px = height_px
        self.scroll_to(centre + self.span / 2)

    def scroll_to(self, top_midi: float) -> None:
        self.top_midi = clamp(top_midi, self.span - 0.5, KEYS - 0.5)
        self.changed.emit()

    def zoom(self, factor: float, around_y: float) -> None:
        held = self.midi(around_y)
        self.key_px = clamp(self.key_px * factor, MIN_KEY_PX, MAX_KEY_PX)
        self.scroll_to(held + around_y / self.key_px)

    def show_range(self, low_midi: float, high_midi: float, key_px: tuple[float, float]) -> None:
        """Centres the range, at the largest zoom within `key_px` that fits it."""
        self.key_px = clamp(self.height_px / max(high_midi - low_midi, 1), *key_px)
        self.scroll_to((low_midi + high_midi + self.span) / 2)

    def take_over(self, other: "PitchAxis") -> None:
        self.key_px = other.key_px
        self.scroll_to(other.top_midi + (self.span - other.span) / 2)

    def reveal(self, midi: float) -> None:
        top = clamp(self.top_midi, midi + 1.5, midi - 1.5 + self.span)
        if top != self.top_midi:
            self.scroll_to(top)

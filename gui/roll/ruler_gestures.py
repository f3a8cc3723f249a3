"""Dragging on the ruler: the playhead, the loop and markers."""

from dataclasses import replace

from engine.project.project import Marker
from gui.i18n import tr
from gui.roll.note_surface import NoteSurface
from gui.roll.timing import move_marker
from gui.timeline.gesture import Gesture, Pointer


class Seek(Gesture):
    def __init__(self, surface: NoteSurface, pointer: Pointer) -> None:
        self._surface, self._sought_s = surface, -1.0
        self.move(pointer)

    def move(self, pointer: Pointer) -> None:
        tempo_map = self._surface.tempo_map
        time_s = tempo_map.seconds(self._surface.snapped(tempo_map.tick(pointer.time_s), pointer))
        if time_s != self._sought_s:
            self._sought_s = time_s
            self._surface.workspace.transport.seek(time_s)


class DragLoop(Gesture):
    def __init__(self, surface: NoteSurface, fixed_tick: int) -> None:
        self._surface, self._fixed_tick = surface, fixed_tick
        self.ticks = surface.document.project.loop_ticks

    def move(self, pointer: Pointer) -> None:
        tick = self._surface.snapped(self._surface.tempo_map.tick(pointer.time_s), pointer)
        start, end = sorted((self._fixed_tick, tick))
        self.ticks = (start, end) if start < end else None

    def finish(self) -> None:
        set_loop(self._surface, self.ticks)


def set_loop(surface: NoteSurface, ticks: tuple[int, int] | None) -> None:
    """Choosing a range also turns looping on."""
    project = surface.document.project
    if ticks != project.loop_ticks:
        surface.workspace.transport.set_looping(ticks is not None)
        surface.document.commit(tr("Set loop"), replace(project, loop_ticks=ticks))


class DragMarker(Gesture):
    """A click puts the playhead there."""

    def __init__(self, surface: NoteSurface, marker: Marker, pointer: Pointer) -> None:
        self._surface, self.marker, self.tick = surface, marker, marker.tick
        self._grabbed_ticks = surface.tempo_map.tick(pointer.time_s) - marker.tick

    def move(self, pointer: Pointer) -> None:
        tick = self._surface.tempo_map.tick(pointer.time_s) - self._grabbed_ticks
        self.tick = self._surface.snapped(tick, pointer)

    def finish(self) -> None:
        if self.tick == self.marker.tick:
            self._surface.workspace.transport.seek(self._surface.tempo_map.seconds(self.tick))
        else:
            move_marker(self._surface.document, self.marker, self.tick)

"""A thin strip that shows which phrases are ready, which are still rendering, and which failed."""

from PySide6.QtGui import QPainter

from gui.i18n import tr, translated
from gui.theme import colours
from gui.timeline.axis import TimeAxis
from gui.timeline.curve_gestures import SurfaceView
from gui.timeline.gesture import Pointer
from gui.timeline.surface import Surface


class ReadyStrip(SurfaceView):
    def __init__(self, surface: Surface, axis: TimeAxis) -> None:
        super().__init__(surface, axis)
        self.setFixedHeight(6)

    def paint_content(self, painter: QPainter) -> None:
        theme = colours()
        painter.fillRect(self.rect(), theme.panel)
        for state in self.surface.states(self.axis.start_s, self.axis.end_s):
            colour = (
                theme.error if state.error else theme.warning if state.pending else theme.accent
            )
            left = round(self.axis.x(state.placement.origin_s))
            end_s = state.placement.end_s
            if state.rendered:
                end_s = state.placement.origin_s + state.rendered.performance.anchors[-1].end_s
            painter.fillRect(left, 1, round(self.axis.x(end_s)) - left - 1, 3, colour)

    def tip_at(self, pointer: Pointer) -> str:
        for state in self.surface.states(pointer.time_s, pointer.time_s):
            if state.error:
                return translated(state.error)
            return tr("Rendering…") if state.pending else tr("Ready to play")
        return ""

"""Which tool the user holds. The piano roll and the speech editor share one choice."""

from enum import Enum, auto

from PySide6.QtCore import QObject, Signal

from engine.project.notes import TICKS_PER_QUARTER


class Tool(Enum):
    SELECT = auto()
    PEN = auto()
    ERASER = auto()
    PITCH = auto()
    KNIFE = auto()


class PitchMode(Enum):
    DRAG = auto()
    DRAW = auto()
    POINTS = auto()
    SMOOTH = auto()
    ERASE = auto()


class Tools(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.tool = Tool.SELECT
        self.pitch_mode = PitchMode.DRAG
        self.snap_ticks = TICKS_PER_QUARTER // 2
        """1 when snapping is off."""
        self.pen_ticks = TICKS_PER_QUARTER
        """The length of the last note drawn or resized, which the next one takes."""
        self.reach_px = 60.0
        """How far to each side a pitch drag is felt."""

    def take_over(self, other: "Tools") -> None:
        self.pitch_mode, self.reach_px = other.pitch_mode, other.reach_px
        self.snap_ticks, self.pen_ticks = other.snap_ticks, other.pen_ticks
        self.set_tool(other.tool)

    def set_tool(self, tool: Tool) -> None:
        self.tool = tool
        self.changed.emit()

    def set_pitch_mode(self, mode: PitchMode) -> None:
        self.pitch_mode = mode
        self.set_tool(Tool.PITCH)

    def set_snap(self, ticks: int) -> None:
        self.snap_ticks = ticks
        self.changed.emit()

    def set_reach(self, reach_px: float) -> None:
        self.reach_px = reach_px
        self.changed.emit()

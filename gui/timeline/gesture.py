"""A mouse gesture previews while the button is down and commits one step on release."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter

DRAG_THRESHOLD_PX = 4


@dataclass(frozen=True, slots=True)
class Pointer:
    x: float
    y: float
    time_s: float
    modifiers: Qt.KeyboardModifier = Qt.KeyboardModifier.NoModifier
    right_button: bool = False

    @property
    def point(self) -> QPointF:
        return QPointF(self.x, self.y)

    @property
    def shift(self) -> bool:
        return bool(self.modifiers & Qt.KeyboardModifier.ShiftModifier)

    @property
    def ctrl(self) -> bool:
        return bool(self.modifiers & Qt.KeyboardModifier.ControlModifier)

    @property
    def alt(self) -> bool:
        return bool(self.modifiers & Qt.KeyboardModifier.AltModifier)


class Gesture:
    """A gesture that is cancelled (by Escape, or by an undo) is dropped without `finish`."""

    threshold_px = DRAG_THRESHOLD_PX
    """`move` is not called until the pointer has gone this far, so a click stays a click."""

    def move(self, pointer: Pointer) -> None:
        """The pointer has moved."""

    def prepare_sound(self, pointer: Pointer) -> None:
        """The button is down."""

    def sound(self, pointer: Pointer) -> None:
        """Lets the user hear the move."""

    def silence(self) -> None:
        """It is over, with or without `finish`, or the user has turned to something else."""

    def finish(self) -> None:
        """The button is up."""

    def paint(self, painter: QPainter) -> None:
        """Draws over the view."""

    def readout(self) -> str:
        """A few characters to show beside the pointer."""
        return ""

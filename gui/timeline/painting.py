"""Drawing that several views share."""

from collections.abc import Iterator

import numpy as np
import shiboken6
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen, QPolygonF

from engine.constants import Bools, Floats
from gui.theme import colours

CENTRED = Qt.AlignmentFlag.AlignCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_KEY_NAMES = ("C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B")


def key_name(key: int) -> str:
    return f"{_KEY_NAMES[key % 12]}{key // 12 - 1}"


def pitch_name(midi: float) -> str:
    key = round(midi)
    return f"{key_name(key)} {round(100 * (midi - key)):+d}¢"


def polygon(xs: Floats, ys: Floats) -> QPolygonF:
    """Written straight into Qt's memory: a QPointF a frame would cost more than the drawing."""
    result = QPolygonF()
    if len(xs):
        result.resize(len(xs))
        memory = shiboken6.VoidPtr(result.data(), 16 * len(xs), True)  # type: ignore[call-arg,arg-type]
        points = np.frombuffer(memory, np.float64).reshape(-1, 2)  # type: ignore[call-overload]
        points[:, 0], points[:, 1] = xs, ys
    return result


def runs(mask: Bools) -> Iterator[slice]:
    padded = np.zeros(len(mask) + 2, bool)
    padded[1:-1] = mask
    edges = (padded[1:] != padded[:-1]).nonzero()[0].tolist()
    return map(slice, edges[::2], edges[1::2])


def draw_curve(painter: QPainter, xs: Floats, ys: Floats, mask: Bools, pen: QPen) -> None:
    painter.setPen(pen)
    for run in runs(mask):
        painter.drawPolyline(polygon(xs[run], ys[run]))


def small_font(font: QFont) -> QFont:
    result = QFont(font)
    result.setPixelSize(11)
    return result


def draw_handle(painter: QPainter, centre: QPointF, colour: QColor, radius: float = 4.0) -> None:
    painter.setPen(QPen(colour, 1.6))
    painter.setBrush(colours().canvas)
    painter.drawEllipse(centre, radius, radius)


def draw_readout(painter: QPainter, text: str, near: QPointF, bounds: QRectF) -> None:
    """A small label beside a point, on whichever side keeps it inside `bounds`."""
    box = QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 14, 20)
    left = near.x() + 14
    if left + box.width() > bounds.right():
        left = max(near.x() - 14 - box.width(), bounds.left())
    box.moveTo(left, max(min(near.y() - 26, bounds.bottom() - box.height()), bounds.top()))
    painter.setPen(colours().grid_strong)
    painter.setBrush(colours().field)
    painter.drawRoundedRect(box, 4, 4)
    painter.setPen(colours().text)
    painter.drawText(box, CENTRED, text)

"""The rows of keys behind a pitch view, and the keyboard beside it."""

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPixmap

from engine.project.scales import scale, tonic
from engine.project.tempo import KeySignature
from gui.theme import colours, faded
from gui.timeline.axis import GUTTER_PX, KEYS, PitchAxis
from gui.timeline.painting import RIGHT, key_name

_BLACK_KEYS = frozenset((1, 3, 6, 8, 10))
_C_MAJOR = KeySignature(0, 0)
_IVORY, _EBONY, _SEAM = QColor("#e4e7ec"), QColor("#2a2f38"), QColor("#a9b0bc")


def _rows(axis: PitchAxis) -> list[tuple[int, int, int]]:
    """(key, top, height) of each row in view, on whole pixels."""
    keys = range(max(int(axis.midi(axis.height_px)), 0), min(int(axis.top_midi) + 2, KEYS))
    edges = [(key, round(axis.y(key + 0.5)), round(axis.y(key - 0.5))) for key in keys]
    return [(key, top, bottom - top) for key, top, bottom in edges]


def paint_rows(
    painter: QPainter, axis: PitchAxis, left: int, right: int, key: KeySignature = _C_MAJOR
) -> None:
    """Rows outside the key's scale are dark, and a line runs under its tonic."""
    theme, light, home = colours(), scale(key), tonic(key)
    for row, top, height in _rows(axis):
        if row % 12 not in light:
            painter.fillRect(left, top, right - left, height, theme.canvas_shade)
        elif row % 12 == home or (row - 1) % 12 in light:
            line = faded(theme.grid_strong, 0.6) if row % 12 == home else theme.grid
            painter.fillRect(left, top + height - 1, right - left, 1, line)


class Keyboard:
    """Keeps its picture, which scrolling in time does not change."""

    def __init__(self, axis: PitchAxis) -> None:
        self._axis = axis
        self._picture = QPixmap()
        self._view: object = None

    def paint(self, painter: QPainter) -> None:
        axis, ratio = self._axis, painter.device().devicePixelRatioF()
        view = (axis.top_midi, axis.key_px, axis.height_px, ratio)
        if view != self._view:
            self._view, self._picture = view, QPixmap(QSize(GUTTER_PX, axis.height_px) * ratio)
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(_IVORY)
            with QPainter(self._picture) as own:
                own.setFont(painter.font())
                _paint_keys(own, axis)
        painter.drawPixmap(0, 0, self._picture)


def _paint_keys(painter: QPainter, axis: PitchAxis) -> None:
    rows = _rows(axis)
    for key, top, height in rows:
        if key % 12 in _BLACK_KEYS:
            painter.fillRect(0, top + height // 2, GUTTER_PX, 1, _SEAM)
            painter.fillRect(0, top, GUTTER_PX - 24, height, _EBONY)
        elif key % 12 in (0, 5):
            painter.fillRect(0, top + height - 1, GUTTER_PX, 1, _SEAM)
    for key, top, height in rows:
        if key % 12 == 0 or (axis.key_px >= 14 and key % 12 not in _BLACK_KEYS):
            painter.setPen(_EBONY if key % 12 == 0 else faded(_EBONY, 0.45))
            painter.drawText(QRectF(0, top - 6, GUTTER_PX - 5, height + 12), RIGHT, key_name(key))

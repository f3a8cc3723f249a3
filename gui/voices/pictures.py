"""A voice's picture, or a badge with its initial where it has none."""

import zlib
from functools import lru_cache

from PySide6.QtCore import QByteArray, QRect, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPixmap

from engine.voices.library import VoiceInfo

_SIDE_PX = 144
"""Twice the largest that is shown, for dense screens."""


def picture_of(voice: VoiceInfo) -> QPixmap:
    return picture(voice.name, voice.profile.picture)


def picture(name: str, encoded: str = "") -> QPixmap:
    """`encoded` is as `Profile.picture`."""
    return QPixmap.fromImage(_square(name, encoded))


@lru_cache(maxsize=128)
def _square(name: str, encoded: str) -> QImage:
    square = QImage(_SIDE_PX, _SIDE_PX, QImage.Format.Format_ARGB32_Premultiplied)
    square.fill(Qt.GlobalColor.transparent)
    own = QImage.fromData(QByteArray.fromBase64(encoded.encode("ascii", "ignore")))
    outline = QPainterPath()
    outline.addRoundedRect(square.rect(), _SIDE_PX / 6, _SIDE_PX / 6)
    with QPainter(square) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if own.isNull():
            _paint_badge(painter, outline, name)
        else:
            painter.fillPath(outline, _cropped(own))
    return square


def _cropped(image: QImage) -> QImage:
    """A tall portrait has its face at the top."""
    side = min(image.width(), image.height())
    return image.copy(QRect((image.width() - side) // 2, 0, side, side)).scaled(
        _SIDE_PX, _SIDE_PX, mode=Qt.TransformationMode.SmoothTransformation
    )


def _paint_badge(painter: QPainter, outline: QPainterPath, name: str) -> None:
    painter.fillPath(outline, QColor.fromHsl(zlib.crc32(ascii(name).encode()) % 360, 90, 105))
    font = painter.font()
    font.setPixelSize(_SIDE_PX * 5 // 9)
    font.setBold(True)
    painter.setFont(font)
    painter.setPen(Qt.GlobalColor.white)
    initial = next(filter(str.isalnum, name), "").upper()
    painter.drawText(outline.boundingRect(), Qt.AlignmentFlag.AlignCenter, initial)

"""Line icons from resources/icons, tinted to suit the theme."""

from functools import cache

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QAction, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QAbstractButton, QApplication

import resources
from gui.theme import colours

ICON_PX = 20
_NAME_PROPERTY = "iconName"


def _pixmap(svg: str, colour: str, size_px: int) -> QPixmap:
    pixmap = QPixmap(size_px, size_px)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(QByteArray(svg.replace("currentColor", colour).encode())).render(painter)
    return pixmap


@cache
def _tinted(name: str, normal: str, checked: str, disabled: str) -> QIcon:
    svg = (resources.FOLDER / "icons" / f"{name}.svg").read_text(encoding="utf-8")
    result = QIcon()
    for size_px in (ICON_PX, 2 * ICON_PX):
        result.addPixmap(_pixmap(svg, normal, size_px))
        result.addPixmap(_pixmap(svg, checked, size_px), QIcon.Mode.Normal, QIcon.State.On)
        result.addPixmap(_pixmap(svg, disabled, size_px), QIcon.Mode.Disabled)
    return result


def icon(name: str) -> QIcon:
    theme = colours()
    return _tinted(name, theme.text.name(), theme.accent.name(), theme.grid_strong.name())


def set_icon(target: QAction | QAbstractButton, name: str) -> None:
    """Gives an icon that `retint_icons` will keep in step with the theme."""
    target.setProperty(_NAME_PROPERTY, name)
    target.setIcon(icon(name))


def retint_icons() -> None:
    for widget in QApplication.allWidgets():
        targets: list[QAction | QAbstractButton] = [*widget.actions()]
        if isinstance(widget, QAbstractButton):
            targets.append(widget)
        for target in targets:
            if name := target.property(_NAME_PROPERTY):
                target.setIcon(icon(name))

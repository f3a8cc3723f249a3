"""Saezuri.exe and commands/saezuri.exe, with the editor's icon."""

import struct
from pathlib import Path

from PySide6.QtCore import QBuffer, Qt
from PySide6.QtGui import QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgRenderer

import resources
from portable.libraries import mingw

_SIZES_PX = (16, 24, 32, 48, 64, 256)


def _png(size_px: int) -> bytes:
    image = QImage(size_px, size_px, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(resources.FOLDER / "icons" / "saezuri.svg")).render(painter)
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())


def icon_file() -> bytes:
    pictures = list(map(_png, _SIZES_PX))
    index, at = struct.pack("<3H", 0, 1, len(pictures)), 6 + 16 * len(pictures)
    for size_px, picture in zip(_SIZES_PX, pictures, strict=True):
        index += struct.pack("<2B2x2H2I", size_px % 256, size_px % 256, 1, 32, len(picture), at)
        at += len(picture)
    return index + b"".join(pictures)


def build_launchers(folder: Path, scratch: Path) -> None:
    (scratch / "icon.ico").write_bytes(icon_file())
    (scratch / "icon.rc").write_text('1 ICON "icon.ico"\n')
    mingw("windres", "icon.rc", "icon.o", folder=scratch)
    common = (Path(__file__).with_name("launcher.c"), "icon.o", "-municode", "-Os", "-s", "-o")
    (folder / "commands").mkdir()
    mingw("gcc", "-DEDITOR", "-mwindows", *common, folder / "Saezuri.exe", folder=scratch)
    mingw("gcc", *common, folder / "commands" / "saezuri.exe", folder=scratch)

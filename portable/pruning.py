"""Removes from the unpacked wheels what Saezuri never loads."""

import shutil
from collections.abc import Iterable
from pathlib import Path

from portable.libraries import needed

UNUSED_PACKAGES = ("jyutping", "pymediainfo")
"""libresvip needs them only for formats and audio that it does not read for us."""
QT_MODULES = ("Core", "Gui", "Widgets", "Svg", "OpenGL", "OpenGLWidgets", "Test")
"""The last three only because pyqtgraph imports them."""
_QT_FILES = (
    "*.py",
    "support/**/*.py",
    "translations/qtbase_ja.qm",
    "plugins/iconengines/*",
    "plugins/imageformats/qgif.dll",
    "plugins/imageformats/qjpeg.dll",
    "plugins/imageformats/qsvg.dll",
    "plugins/platforms/qoffscreen.dll",
    "plugins/platforms/qwindows.dll",
    "plugins/styles/*",
    *(f"Qt{name}.pyd" for name in QT_MODULES),
)
_UNUSED = (
    ".lock",
    "bin",
    "*.dist-info/direct_url.json",
    "*.pth",
    "numba/**/tests",
    "numpy/**/tests",
    "scipy/**/tests",
    "pkg_resources/tests",
    "setuptools/**/tests",
    "pyqtgraph/examples",
    "shiboken6/include",
    *(f"shiboken6/{name}140.dll" for name in ("concrt", "vcamp", "vccorlib", "vcomp")),
    "_sounddevice_data/*/.github",
    "_sounddevice_data/*/*.dylib",
    "_sounddevice_data/*/*32bit*",
    "_sounddevice_data/*/*arm64*",
    "_sounddevice_data/*/*asio*",  # under Steinberg's terms, and loaded only on request
    *(f"**/*.{ending}" for ending in ("a", "lib", "exe", "pxd", "pyx")),
)


def _remove(paths: Iterable[Path]) -> None:
    for path in list(paths):
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def prune(packages: Path) -> None:
    qt = packages / "PySide6"
    kept = {path for pattern in _QT_FILES for path in qt.glob(pattern)}
    kept |= needed((path for path in kept if path.suffix in (".dll", ".pyd")), qt.glob("*.dll"))
    _remove(path for path in qt.rglob("*") if path.is_file() and path not in kept)
    for pattern in _UNUSED:
        _remove(packages.glob(pattern))

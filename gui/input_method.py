"""Chooses the module through which Qt reaches the input method on Linux.

The PySide6 wheel has no fcitx plug-in, and cannot load the system's, which is built for another Qt.
But fcitx5 also answers as IBus, whose plug-in the wheel has.
"""

import os
import sys
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import QLibraryInfo

_FCITX = ("fcitx", "fcitx5")


def input_settings(environment: Mapping[str, str], plugins: Path) -> dict[str, str]:
    """The variables to change, given Qt's folder of plug-ins."""
    if any(plugins.glob("platforminputcontexts/*fcitx*")):
        return {}
    variable = "QT_IM_MODULES" if environment.get("QT_IM_MODULES") else "QT_IM_MODULE"
    modules = [name for name in environment.get(variable, "").lower().split(";") if name]
    uses_fcitx = environment.get("XMODIFIERS", "").removeprefix("@im=") in _FCITX
    # With no module named, Wayland has a protocol of its own, and X11 has nothing.
    if not modules and uses_fcitx and not environment.get("WAYLAND_DISPLAY"):
        modules = ["fcitx"]
    if not (set(modules) & set(_FCITX) or (uses_fcitx and "ibus" in modules)):
        return {}
    chosen = dict.fromkeys("ibus" if name in _FCITX else name for name in modules)
    # Except through the portal, Qt does not try IBus unless ibus-daemon is installed.
    return {variable: ";".join(chosen), "IBUS_USE_PORTAL": "1"}


def choose_input_method() -> None:
    """Must come before the application is made."""
    if sys.platform == "linux":
        plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
        os.environ.update(input_settings(os.environ, plugins))

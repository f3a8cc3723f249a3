import contextlib
import os
import shutil
import subprocess
import sys

import pytest

import projects
from engine.storage.project_file import read_project
from gui.input_method import input_settings
from tests.support.desktop import focus_window, running, xdotool
from tests.support.loopback import wait_until

IBUS = {"QT_IM_MODULE": "ibus", "IBUS_USE_PORTAL": "1"}


@pytest.mark.parametrize(
    ("environment", "changes"),
    [
        ({"QT_IM_MODULE": "fcitx"}, IBUS),
        ({"QT_IM_MODULE": "fcitx5", "WAYLAND_DISPLAY": "wayland-0"}, IBUS),
        ({"XMODIFIERS": "@im=fcitx"}, IBUS),
        ({"XMODIFIERS": "@im=fcitx", "QT_IM_MODULE": "ibus"}, IBUS),
        (
            {"QT_IM_MODULES": "wayland;fcitx;ibus", "QT_IM_MODULE": "fcitx"},
            {"QT_IM_MODULES": "wayland;ibus", "IBUS_USE_PORTAL": "1"},
        ),
        ({"XMODIFIERS": "@im=fcitx", "WAYLAND_DISPLAY": "wayland-0"}, {}),
        ({"XMODIFIERS": "@im=fcitx", "QT_IM_MODULE": "compose"}, {}),
        ({"XMODIFIERS": "@im=ibus", "QT_IM_MODULE": "ibus"}, {}),
        ({}, {}),
    ],
)
def test_fcitx_is_reached_as_ibus(tmp_path, environment, changes):
    assert input_settings(environment, tmp_path) == changes


def test_a_qt_that_has_the_plug_in_is_left_alone(tmp_path):
    (tmp_path / "platforminputcontexts").mkdir()
    (tmp_path / "platforminputcontexts" / "libfcitx5platforminputcontextplugin.so").touch()
    assert input_settings({"QT_IM_MODULE": "fcitx"}, tmp_path) == {}


_PROFILE = """[Groups/0]
Name=Default
Default Layout=us
DefaultIM=anthy
[Groups/0/Items/0]
Name=keyboard-us
[Groups/0/Items/1]
Name=anthy
[GroupOrder]
0=Default
"""


@pytest.fixture
def fcitx_desktop(tmp_path):
    """The environment of a display and a session bus of our own, with fcitx5 and Anthy."""
    programs = ("fcitx5", "Xvfb", "xdotool", "dbus-daemon", "dbus-send")
    if not all(map(shutil.which, programs)) or not os.path.exists("/usr/share/fcitx5/anthy"):
        pytest.skip("fcitx5 with Anthy, Xvfb or xdotool is not installed")
    (tmp_path / "fcitx5").mkdir()
    (tmp_path / "fcitx5" / "profile").write_text(_PROFILE)
    (tmp_path / "fcitx5" / "config").write_text("[Behavior]\nActiveByDefault=True\n")
    private = ("HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR")
    environment = {name: os.environ[name] for name in ("PATH", "SAEZURI_HOME", "SAEZURI_CACHE")}
    environment |= dict.fromkeys(private, str(tmp_path)) | {"LANG": "C.UTF-8"}
    with contextlib.ExitStack() as stack:

        def start(*command):
            return stack.enter_context(running(command, environment)).stdout

        screen = start("Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1366x768x24")
        environment["DISPLAY"] = ":" + screen.readline().strip()
        bus = start("dbus-daemon", "--session", "--print-address")
        environment["DBUS_SESSION_BUS_ADDRESS"] = bus.readline().strip()
        start("fcitx5")
        ask = "dbus-send --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.ListNames"
        wait_until(lambda: b"portal.IBus" in subprocess.check_output(ask.split(), env=environment))
        yield environment | {"QT_IM_MODULE": "fcitx", "XMODIFIERS": "@im=fcitx"}


def test_a_lyric_is_typed_through_fcitx5(tmp_path, fcitx_desktop):
    path = shutil.copy(projects.FOLDER / "sakura.saezuri", tmp_path / "typed.saezuri")

    def typed():
        """A busy editor may take two Enters for one, so this can need a second try."""
        keys = ("ctrl+a", "Return", "n", "u", "F7", "Return", "Return", "Escape", "ctrl+s")
        xdotool("key", "--delay", 700, *keys, environment=fcitx_desktop)
        return read_project(path).tracks[0].notes[0].lyric == "ヌ"

    with running([sys.executable, projects.FOLDER.parent / "main.py", path], fcitx_desktop):
        focus_window("typed", fcitx_desktop)
        wait_until(typed)

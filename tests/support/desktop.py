"""Real windows on an X display, driven by xdotool."""

import contextlib
import subprocess


def xdotool(*arguments, environment=None):
    command = ["xdotool", *map(str, arguments)]
    return subprocess.check_output(command, text=True, env=environment, timeout=120).strip()


def focus_window(title, environment=None):
    search = ("search", "--sync", "--onlyvisible", "--name", title)
    window = xdotool(*search, environment=environment).split()[0]
    xdotool("windowfocus", "--sync", window, environment=environment)
    return window


@contextlib.contextmanager
def running(command, environment=None):
    """Yields a process whose standard output can be read by the line."""
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()

"""A real sound device for tests."""

import contextlib
import os
import time

import pytest

from benchmarks.loopback import Loopback, is_installed

PATIENCE_MS = 60_000
"""For anything that is sure to happen, however busy the machine is."""


@pytest.fixture
def loopback(monkeypatch):
    if not is_installed():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("PulseAudio is not installed")
    with contextlib.closing(Loopback()) as device:
        for name, value in device.variables.items():
            monkeypatch.setenv(name, value)
        yield device


def wait_until(condition):
    """Like `qtbot.waitUntil`, without Qt."""
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.02)

"""The editor's end of a sound device. Nothing here blocks; callbacks come on another thread."""

from collections.abc import Callable
from typing import Any

from engine.audio.messages import (
    DeviceEvent,
    DeviceList,
    Direction,
    ListDevices,
    Lost,
    Open,
    Opened,
    Unavailable,
)
from engine.child_process import ChildProcess
from engine.messages import Message

_MODULE = "engine.audio.device_process"


def list_devices(direction: Direction, on_list: Callable[[DeviceList], None]) -> None:
    """Asks a fresh process, because PortAudio never notices a device plugged in later."""
    devices: DeviceList = {}

    def collect(reply: DeviceList | Unavailable) -> None:
        if not isinstance(reply, Unavailable):
            devices.update(reply)

    child = ChildProcess(_MODULE, collect, lambda: on_list(devices), quiet=True)
    child.send(ListDevices(direction))


class Device:
    """Reports `Opened` and perhaps later `Lost`, or else `Unavailable`."""

    def __init__(
        self,
        request: Open,
        on_data: Callable[[Any], None],
        on_event: Callable[[DeviceEvent], None],
    ) -> None:
        self.alive = True
        self._on_data, self._on_event = on_data, on_event
        self._farewell: DeviceEvent = Unavailable(
            Message("the device does not answer", "device-silent")
        )
        self._child = ChildProcess(_MODULE, self._receive, self._ended, quiet=True)
        self._child.send(request)

    def send(self, message: object) -> None:
        self._child.send(message)

    def close(self) -> None:
        self.alive = False
        self._child.kill()

    def _receive(self, message: object) -> None:
        if isinstance(message, Unavailable):
            self._farewell = message
        elif isinstance(message, Opened):
            self._farewell = Lost()
            self._on_event(message)
        else:
            self._on_data(message)

    def _ended(self) -> None:
        self.alive = False
        self._on_event(self._farewell)

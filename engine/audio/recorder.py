"""Listens to an input device, and keeps what it hears between `start` and `stop`."""

import threading
from collections.abc import Callable

import numpy as np

from engine.audio.devices import Device
from engine.audio.messages import DeviceEvent, Open
from engine.constants import Floats


class Recorder:
    """No call blocks. `on_event` comes on a background thread."""

    def __init__(self, device_name: str | None, on_event: Callable[[DeviceEvent], None]) -> None:
        self._lock = threading.Lock()
        self._blocks: list[Floats] | None = None
        self._peak = 0.0
        self._device = Device(Open("input", device_name), self._hear, on_event)

    def start(self) -> None:
        with self._lock:
            self._blocks = []

    def recorded(self) -> Floats:
        """Mono float32 at 48 kHz: all since `start`."""
        with self._lock:
            return np.concatenate([np.zeros(0, np.float32), *(self._blocks or ())])

    def stop(self) -> Floats:
        samples = self.recorded()
        with self._lock:
            self._blocks = None
        return samples

    def take_peak(self) -> float:
        """The highest level since the last call, for a meter."""
        with self._lock:
            peak, self._peak = self._peak, 0.0
        return peak

    def close(self) -> None:
        self._device.close()

    def _hear(self, block: Floats) -> None:
        with self._lock:
            self._peak = max(self._peak, float(np.abs(block).max(initial=0)))
            if self._blocks is not None:
                self._blocks.append(block)

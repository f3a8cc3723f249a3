"""Listens to an input device, and keeps what it hears between `start` and `stop`."""

import threading
from collections.abc import Callable

import numpy as np

from engine.audio.clock import StreamClock
from engine.audio.devices import Device
from engine.audio.messages import Captured, DeviceEvent, Open
from engine.constants import Floats

_DROPOUT_S = 0.08
"""Less than this may be a driver that delivers in bursts."""


class Recorder:
    """No call blocks. `on_event` comes on a background thread."""

    def __init__(
        self, device_name: str | None, on_event: Callable[[DeviceEvent], None], channel: int = 0
    ) -> None:
        self._overflowed = False
        self._lock = threading.Lock()
        self._blocks: list[Floats] | None = None
        self._peak = 0.0
        self._frames, self._clock = 0, StreamClock()
        self._device = Device(Open("input", device_name, channel), self._hear, on_event)

    def start(self) -> None:
        with self._lock:
            self._blocks, self._overflowed = [], False
            self._frames, self._clock = 0, StreamClock()

    def origin_s(self) -> float | None:
        """When the first sample since `start` was heard, by `clock.now_s`.

        It counts what waited in the input's buffer. The reported latency is only that one's size.
        """
        with self._lock:
            return self._clock.origin_s()

    @property
    def dropped_out(self) -> bool:
        """Whether sound was lost since `start`. Where the driver is mute, the clock shows."""
        with self._lock:
            return self._overflowed or self._clock.lost_s() > _DROPOUT_S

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

    def _hear(self, captured: Captured) -> None:
        block = captured.samples
        with self._lock:
            self._peak = max(self._peak, float(np.abs(block).max(initial=0)))
            if self._blocks is not None:
                self._overflowed |= captured.after_gap and self._frames > 0
                self._blocks.append(block)
                self._frames += len(block)
                self._clock.note(self._frames, captured.at_s)

"""Plays a song, and short previews beside it, on an output device."""

import itertools
import threading
from collections.abc import Callable

from engine.audio.clock import StreamClock
from engine.audio.deck import SILENCE
from engine.audio.devices import Device
from engine.audio.drone import NOTHING
from engine.audio.messages import DeviceEvent, Hold, Open, Played, Splice
from engine.audio.mixer import Clip, mix
from engine.audio.playback import Playback, Programme
from engine.constants import Floats


class Player:
    """No call blocks. `on_event` comes on a background thread.

    A device that was lost or unavailable is tried again when there is next something to play.
    """

    def __init__(self, on_event: Callable[[DeviceEvent], None]) -> None:
        self.underruns = 0
        self._on_event = on_event
        self._device_name: str | None = None
        self._device: Device | None = None
        self._runs = itertools.count()
        self._lock = threading.Lock()
        self._playback: Playback | None = None
        self._sent_frame = self._heard_frame = 0
        self._clock = StreamClock()

    def choose_device(self, name: str | None) -> bool:
        """Returns whether that closed another device, and so stopped what was playing."""
        previous, self._device_name = self._device_name, name
        if name == previous or self._device is None:
            return False
        self.close()
        self.open()
        return True

    def open(self) -> Device:
        if self._device is None or not self._device.alive:
            self._device = Device(Open("output", self._device_name), self._advance, self._on_event)
        return self._device

    def close(self) -> None:
        with self._lock:
            self._playback = None
        if self._device is not None:
            self._device.close()

    def play(self, programme: Programme, song_frame: int) -> None:
        self.open()
        with self._lock:
            self._playback = Playback(next(self._runs), programme, song_frame)
            self._sent_frame = self._heard_frame = 0
            self._clock = StreamClock()
            self._send(self._playback.change(programme, 0))

    def change(self, programme: Programme) -> None:
        """Goes on from the same place with another programme."""
        with self._lock:
            if self._playback is not None:
                self._send(self._playback.change(programme, self._sent_frame))

    def stop(self) -> None:
        with self._lock:
            self._playback = None
            self._send(Splice("song", next(self._runs), 0, SILENCE, final=True))

    def song_frame(self) -> int | None:
        """What is being heard now. None when stopped, and once the song is over."""
        with self._lock:
            if self._playback is None or self._playback.is_over(self._heard_frame):
                return None
            return self._playback.song_frame(self._heard_frame)

    def origin_s(self, since_frame: int) -> float | None:
        """When the song's frame 0 was or would have been heard in the last run, by `clock.now_s`.

        It counts the latency that the device reports, and holds for a run without a loop. None
        if the run has not reached `since_frame`.
        """
        with self._lock:
            return self._clock.origin_s(since_frame)

    def preview(self, samples: Floats) -> None:
        """Replaces the previous preview; no samples at all just stop it."""
        if len(samples):
            self.open()
        stereo = mix([Clip(0, samples)], 0, len(samples))
        self._send(Splice("preview", next(self._runs), 0, stereo, final=True))

    def prepare_to_hold(self) -> None:
        self.open().send(Hold(NOTHING))

    def hold(self, samples: Floats, gains: tuple[float, float]) -> None:
        """Sounds them over and over, until the next or `let_go`. Any thread may call it."""
        self._send(Hold(samples, gains))

    def let_go(self) -> None:
        self._send(Hold(NOTHING, final=True))

    def _send(self, message: Splice | Hold | None) -> None:
        if message is not None and self._device is not None and self._device.alive:
            self._device.send(message)

    def _advance(self, played: Played) -> None:
        with self._lock:
            self.underruns = played.underruns
            if self._playback is not None and self._playback.run == played.run:
                self._sent_frame = played.frame
                self._heard_frame = max(played.frame - played.latency_frames, 0)
                if self._heard_frame:
                    self._clock.note(self._playback.song_frame(self._heard_frame), played.at_s)
                self._send(self._playback.top_up(played.frame))

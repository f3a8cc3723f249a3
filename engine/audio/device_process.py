"""The process that holds a sound device.

pyworld and much of Qt hold the GIL for longer than a device can wait, and a driver whose device
is unplugged may hang or abort. Here neither can touch the other side.
"""

import os
import threading
import time

from engine.audio.clock import now_s
from engine.audio.deck import BLOCK_FRAMES, Deck
from engine.audio.levels import soft_limit
from engine.audio.messages import Captured, ListDevices, Open, Opened, Played, Unavailable
from engine.audio.streams import DeviceStream, device_indices, open_stream
from engine.child_process import ParentProcess
from engine.errors import SaezuriError

_OPENING_PATIENCE_S = 15
_RUNNING_PATIENCE_S = 4


class _Watchdog:
    """Ends the process when the driver stops answering."""

    def __init__(self) -> None:
        self._seconds_left = _OPENING_PATIENCE_S
        threading.Thread(target=self._count_down, daemon=True).start()

    def feed(self) -> None:
        self._seconds_left = _RUNNING_PATIENCE_S

    def _count_down(self) -> None:
        # Counted in naps, not read off a clock, so that a suspended laptop does not trip it.
        while self._seconds_left > 0:
            time.sleep(1)
            self._seconds_left -= 1
        os._exit(1)


def _play(parent: ParentProcess, stream: DeviceStream, watchdog: _Watchdog) -> None:
    song, preview = Deck(), Deck()
    device_underruns = 0
    reporting = False
    while True:
        while not parent.inbox.empty():
            splice = parent.inbox.get()
            (song if splice.deck == "song" else preview).splice(splice)
            if splice.deck == "song":
                stopped = splice.final and splice.start_frame + len(splice.samples) == 0
                reporting = not stopped
        block = song.read()
        aside = preview.read()
        device_underruns += stream.write(soft_limit(block + aside) if aside.any() else block)
        watchdog.feed()
        if reporting:
            underruns = device_underruns + song.underruns
            at_s = now_s() - stream.behind_s()
            parent.send(Played(song.run, song.frame, stream.latency_frames, underruns, at_s))


def _capture(parent: ParentProcess, stream: DeviceStream, watchdog: _Watchdog) -> None:
    while True:
        parent.send(Captured(stream.read(2 * BLOCK_FRAMES), now_s() - stream.behind_s()))
        watchdog.feed()


def _serve(parent: ParentProcess, request: ListDevices | Open) -> None:
    watchdog = _Watchdog()
    if isinstance(request, ListDevices):
        parent.send(tuple(device_indices(request.direction)))
        return
    stream, fell_back = open_stream(request)
    parent.send(Opened(fell_back))
    (_play if request.direction == "output" else _capture)(parent, stream, watchdog)


def main() -> None:
    try:
        with ParentProcess() as parent:
            try:
                _serve(parent, parent.inbox.get())
            except SaezuriError as error:
                parent.send(Unavailable(str(error)))
    finally:
        os._exit(0)  # closing a stream whose device is gone can hang


if __name__ == "__main__":
    main()

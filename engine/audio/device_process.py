"""The process that holds a sound device.

pyworld and much of Qt hold the GIL for longer than a device can wait, and a driver whose device
is unplugged may hang or abort. Here neither can touch the other side.
"""

import math
import os
import threading
import time
from collections.abc import Iterator

from engine.audio.clock import now_s
from engine.audio.deck import BLOCK_FRAMES
from engine.audio.messages import Captured, ListDevices, Open, Opened, Played, Unavailable
from engine.audio.output import Output
from engine.audio.streams import LATENCY_S, DeviceStream, channel_counts, look_again, open_stream
from engine.child_process import ParentProcess
from engine.errors import SaezuriError

_OPENING_PATIENCE_S = 15
_RUNNING_PATIENCE_S = 4
_IDLE_S = 3.0
"""After so much silence the output is closed, since an open one keeps a laptop awake."""
_BRISK_LATENCY_S = 0.015
_BRISK_GROWTH = 1.5
_BRISK_UNDERRUNS = 3
"""A short buffer that runs dry so often is too short for this machine, and is made longer."""


class _Watchdog:
    """Ends the process when the driver stops answering."""

    def __init__(self) -> None:
        self._seconds_left: float = _OPENING_PATIENCE_S
        threading.Thread(target=self._count_down, daemon=True).start()

    def feed(self, patience_s: float = _RUNNING_PATIENCE_S) -> None:
        self._seconds_left = patience_s

    def _count_down(self) -> None:
        # Counted in naps, not read off a clock, so that a suspended laptop does not trip it.
        while self._seconds_left > 0:
            time.sleep(1)
            self._seconds_left -= 1
        os._exit(1)


class _Speaker:
    """Plays through one stream after another: none while there is nothing to play, one with a
    short buffer for a held sound, and one with a safe buffer for the rest."""

    def __init__(self, parent: ParentProcess, request: Open, watchdog: _Watchdog) -> None:
        self._parent, self._request, self._watchdog = parent, request, watchdog
        self._output = Output()
        self._opened: Opened | None = None
        self._underruns, self._brisk_s = 0, _BRISK_LATENCY_S

    def run(self) -> None:
        while True:
            brisk = self._output.holding and not self._output.queued
            stream = self._open(self._brisk_s if brisk else None)
            (self._play_held if brisk else self._play)(stream)
            stream.close()
            if self._output.quiet:
                self._watchdog.feed(math.inf)
                while self._output.quiet:
                    self._output.take(self._parent.inbox.get())
                self._watchdog.feed(_OPENING_PATIENCE_S)
                look_again(self._request)

    def _open(self, latency_s: float | None) -> DeviceStream:
        self._watchdog.feed(_OPENING_PATIENCE_S)
        stream, fell_back = open_stream(self._request, latency_s)
        if self._opened != Opened(fell_back):
            self._opened = Opened(fell_back)
            self._parent.send(self._opened)
        return stream

    def _turns(self) -> Iterator[None]:
        """One for each write, with the editor's messages taken up, until the output is idle."""
        sounded_s = now_s()
        while now_s() - sounded_s < _IDLE_S:
            while not self._parent.inbox.empty():
                self._output.take(self._parent.inbox.get())
            if not self._output.quiet:
                sounded_s = now_s()
            yield
            self._watchdog.feed()

    def _play(self, stream: DeviceStream) -> None:
        output, unqueued_frames = self._output, 0
        for _ in self._turns():
            unqueued_frames = 0 if output.queued else unqueued_frames + BLOCK_FRAMES
            if output.holding and unqueued_frames > stream.latency_frames + BLOCK_FRAMES:
                return
            self._underruns += stream.write(output.read())
            if output.running:
                self._report(stream)

    def _play_held(self, stream: DeviceStream) -> None:
        underruns, silent_frames = 0, stream.latency_frames
        for _ in self._turns():
            if self._output.queued and silent_frames >= stream.latency_frames:
                break
            step = self._output.read_held()
            silent_frames = 0 if step.any() else silent_frames + len(step)
            underruns += stream.write(step)
            if underruns >= _BRISK_UNDERRUNS and self._brisk_s < LATENCY_S["output"]:
                self._brisk_s = min(self._brisk_s * _BRISK_GROWTH, LATENCY_S["output"])
                return
        if not underruns:  # the machine may only have been busy
            self._brisk_s = max(self._brisk_s / _BRISK_GROWTH, _BRISK_LATENCY_S)

    def _report(self, stream: DeviceStream) -> None:
        song, at_s = self._output.song, now_s() - stream.behind_s()
        underruns = self._underruns + song.underruns
        self._parent.send(Played(song.run, song.frame, stream.latency_frames, underruns, at_s))


def _capture(parent: ParentProcess, request: Open, watchdog: _Watchdog) -> None:
    stream, fell_back = open_stream(request)
    parent.send(Opened(fell_back))
    while True:
        samples, after_gap = stream.read(2 * BLOCK_FRAMES)
        parent.send(Captured(samples, now_s() - stream.behind_s(), after_gap))
        watchdog.feed()


def _serve(parent: ParentProcess, request: ListDevices | Open) -> None:
    watchdog = _Watchdog()
    if isinstance(request, ListDevices):
        parent.send(channel_counts(request.direction))
    elif request.direction == "output":
        _Speaker(parent, request, watchdog).run()
    else:
        _capture(parent, request, watchdog)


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

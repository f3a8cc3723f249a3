"""The sound of a drag that the project does not hold yet."""

import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait

from PySide6.QtCore import QObject, Signal

from engine.audio.player import Player
from engine.constants import Floats
from engine.render.phrases import Phrase
from engine.render.renderer import Renderer
from engine.voices.performance import Rendered
from gui.transport.relay import Relay

Retouches = Mapping[Rendered, Floats]
"""Samples that are played in place of a phrase's own."""
_HEAD_START_S = 0.008
"""The window lets the sound go first for at most so long: painting would keep the GIL from it."""


class LiveSound(QObject):
    """A move that has not been begun on gives way to the next. It has a thread of its own, so it
    never waits for a whole phrase. What fails is silent; rendering meets it too, and reports it."""

    retouched = Signal(object)

    def __init__(self, renderer: Renderer, player: Player, parent: QObject) -> None:
        super().__init__(parent)
        self.active = False
        self._renderer, self._player = renderer, player
        self._pool = ThreadPoolExecutor(1, "live")
        self._job: Future[object] | None = None
        self._lock = threading.Lock()
        self._drag = 0
        self._deliver = Relay(self).to(self._announce)

    def prepare(self, phrase: Phrase) -> None:
        """Spares the first move the wait for the device and for the voice."""
        self.active = True
        self._player.prepare_to_hold()
        self._submit(lambda _: self._renderer.perform(phrase))

    def hold(self, phrase: Phrase, time_s: float, gains: tuple[float, float]) -> None:
        def sound(drag: int) -> None:
            samples = self._renderer.held(phrase, time_s)
            with self._lock:
                if drag == self._drag:
                    self._player.hold(samples, gains)

        wait([self._submit(sound)], _HEAD_START_S)

    def retouch(self, phrases: Sequence[tuple[Phrase, Rendered]]) -> None:
        def sound(drag: int) -> None:
            self._deliver(drag, {old: self._renderer.retouched(new, old) for new, old in phrases})

        self._submit(sound)

    def stop(self) -> None:
        """Nothing that was asked for until now is heard."""
        if self.active:
            with self._lock:
                self.active, self._drag = False, self._drag + 1
                self._player.let_go()

    def _submit(self, work: Callable[[int], object]) -> Future[object]:
        self.active = True
        if self._job:
            self._job.cancel()
        self._job = self._pool.submit(work, self._drag)
        return self._job

    def _announce(self, drag: int, retouches: Retouches) -> None:
        if drag == self._drag:
            self.retouched.emit(retouches)

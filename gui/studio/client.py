"""The window's end of the worker process."""

from collections import deque

from PySide6.QtCore import QObject, Signal

from engine.child_process import ChildProcess
from engine.studio.protocol import Finished, Job, Reply, Request
from gui.i18n import tr
from gui.transport.relay import Relay


class WorkerClient(QObject):
    """Hands over one request at a time. The process starts with the first."""

    replied = Signal(object, object)
    """The request, and a reply to it."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.running: Request | None = None
        self._waiting: deque[Request] = deque()
        self._child: ChildProcess | None = None
        self._relay = Relay(self)

    @property
    def superseded(self) -> bool:
        """Whether the takes or settings have changed since the running request was made."""
        return any(request.job is Job.ADAPT for request in self._waiting)

    @property
    def jobs(self) -> set[Job]:
        """Running or waiting."""
        return {request.job for request in (self.running, *self._waiting) if request}

    def ask(self, request: Request) -> None:
        if request.job is Job.ADAPT:
            self._waiting = deque(other for other in self._waiting if other.job is not Job.ADAPT)
        self._waiting.append(request)
        self._start_next()

    def cancel(self) -> None:
        """Ends the process. Every file that it writes is replaced whole, so none is left broken."""
        if self._child is not None:
            self._child.kill()
        self._relay.close()  # replies may still be on their way
        self._child, self.running, self._relay = None, None, Relay(self)
        self._waiting.clear()

    def _start_next(self) -> None:
        if self.running is None and self._waiting:
            if self._child is None:
                callbacks = self._relay.to(self._receive), self._relay.to(self._died)
                self._child = ChildProcess("engine.studio.worker", *callbacks)
            self.running = self._waiting.popleft()
            self._child.send(self.running)

    def _receive(self, reply: Reply) -> None:
        request = self.running
        if isinstance(reply, Finished):
            self.running = None
            self._start_next()
        self.replied.emit(request, reply)

    def _died(self) -> None:
        self._child = None
        if self.running is not None:
            self._receive(Finished(tr("The work stopped unexpectedly. Your takes are saved.")))

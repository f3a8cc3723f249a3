"""The editor's end of the process that follows takes."""

from collections.abc import Callable
from functools import cache

from engine.child_process import ChildProcess
from engine.messages import Message
from gui.guide.jobs import Failed, Job, Reply


class Client:
    """One job at a time. Replies come on a background thread, with their job's number."""

    def __init__(self) -> None:
        self._child: ChildProcess | None = None
        self._number = 0
        self._on_reply: Callable[[int, Reply], None] = lambda *_: None

    def ask(self, job: Job, on_reply: Callable[[int, Reply], None]) -> int:
        """Calls off the job before. Returns this one's number."""
        self._number, self._on_reply = self._number + 1, on_reply
        child = self._child = self._child or ChildProcess(
            "gui.guide.worker", self._got, self._ended
        )
        child.send((self._number, job))
        return self._number

    def cancel(self) -> None:
        if child := self._child:
            child.send((0, None))

    def _got(self, message: tuple[int, Reply]) -> None:
        self._on_reply(*message)

    def _ended(self) -> None:
        self._child = None
        reason = Message("the process that follows takes stopped", "follower-stopped")
        self._on_reply(self._number, Failed(reason))


@cache
def client() -> Client:
    """The process starts with the first job, and stays warm for as long as the editor runs."""
    return Client()

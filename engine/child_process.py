"""One of our modules run as a process of its own, and the messages to and from it.

Unlike a thread, such a process does not share the GIL and can be killed when it hangs. Unlike
`multiprocessing`, it does not import the parent's main script again. Sending never blocks.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any

_PACKAGES = Path(__file__).resolve().parent.parent
_NO_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_WINDOWS_STANDARD_INPUT = -10


def _write_messages(outbox: SimpleQueue[object], pipe: IO[bytes]) -> None:
    with contextlib.suppress(OSError), pipe:
        while (message := outbox.get()) is not None:
            pickle.dump(message, pipe, pickle.HIGHEST_PROTOCOL)
            pipe.flush()


def _read_messages(pipe: IO[bytes]) -> Iterator[Any]:
    with contextlib.suppress(EOFError, OSError, pickle.UnpicklingError), pipe:
        while True:
            yield pickle.load(pipe)


def _empty_standard_input() -> None:
    """On Windows, a DLL that looks at standard input as it loads waits for any read of that pipe to
    end. Anywhere, a library or a grandchild that read it would take our messages."""
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    if sys.platform == "win32":  # dup2 does this only in a program that has a console
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(0))
        ctypes.windll.kernel32.SetStdHandle(_WINDOWS_STANDARD_INPUT, handle)


class ChildProcess:
    """The parent's end. The callbacks run on a background thread, and not after `kill`."""

    def __init__(
        self,
        module: str,
        on_message: Callable[[Any], None],
        on_exit: Callable[[], None],
        *,
        quiet: bool = False,
    ) -> None:
        search_path = [str(_PACKAGES), *filter(None, [os.environ.get("PYTHONPATH")])]
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", module],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL if quiet or sys.__stderr__ is None else None,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(search_path)},
            start_new_session=True,  # Ctrl+C in the terminal is for the parent alone
            creationflags=_NO_CONSOLE,  # likewise on Windows, where no window may flash up
        )
        self._killed = False
        self._outbox: SimpleQueue[object] = SimpleQueue()
        writing = (self._outbox, self._process.stdin)
        threading.Thread(target=_write_messages, args=writing, daemon=True).start()
        threading.Thread(target=self._listen, args=(on_message, on_exit), daemon=True).start()

    def send(self, message: object) -> None:
        self._outbox.put(message)

    def kill(self) -> None:
        self._killed = True
        self._process.kill()

    def _listen(self, on_message: Callable[[Any], None], on_exit: Callable[[], None]) -> None:
        assert self._process.stdout is not None
        for message in _read_messages(self._process.stdout):
            if not self._killed:
                on_message(message)
        self._outbox.put(None)
        self._process.wait()
        if not self._killed:
            on_exit()


class ParentProcess:
    """The child's end, as a context manager. The child ends at once when its parent does."""

    def __init__(self) -> None:
        self.inbox: SimpleQueue[Any] = SimpleQueue()
        self._outbox: SimpleQueue[object] = SimpleQueue()
        incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
        _empty_standard_input()
        os.dup2(2, 1)  # what a library prints must not end up among the messages
        self._writer = threading.Thread(
            target=_write_messages, args=(self._outbox, outgoing), daemon=True
        )
        self._writer.start()
        threading.Thread(target=self._listen, args=(incoming,), daemon=True).start()

    def __enter__(self) -> "ParentProcess":
        return self

    def __exit__(self, *_: object) -> None:
        self._outbox.put(None)
        self._writer.join()

    def send(self, message: object) -> None:
        self._outbox.put(message)

    def _listen(self, pipe: IO[bytes]) -> None:
        for message in _read_messages(pipe):
            self.inbox.put(message)
        os._exit(0)

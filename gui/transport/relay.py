"""From a background thread back to the GUI thread."""

import contextlib
from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QObject, Qt, Signal
from shiboken6 import isValid


class _Postbox(QObject):
    posted = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.posted.connect(self._run, Qt.ConnectionType.QueuedConnection)

    def _run(self, call: Callable[[], object]) -> None:
        call()


@cache
def _postbox() -> _Postbox:
    """It outlives every window: to signal from an object that is being deleted is a crash."""
    return _Postbox()


class Relay(QObject):
    """Calls are dropped once the relay is closed or its parent deleted."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._closed = False

    def to(self, function: Callable[..., object]) -> Callable[..., None]:
        """A stand-in for `function` that any thread may call."""
        postbox = _postbox()

        def post(*arguments: object) -> None:
            with contextlib.suppress(RuntimeError):  # the program is ending
                postbox.posted.emit(lambda: self._run(function, arguments))

        return post

    def close(self) -> None:
        self._closed = True

    def _run(self, function: Callable[..., object], arguments: tuple[object, ...]) -> None:
        if isValid(self) and not self._closed:
            function(*arguments)

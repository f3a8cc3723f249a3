"""From a background thread back to the GUI thread."""

import contextlib
from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, Signal


class Relay(QObject):
    """Calls are dropped once the relay is closed or its parent deleted."""

    _posted = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._closed = False
        self._posted.connect(self._run, Qt.ConnectionType.QueuedConnection)

    def to(self, function: Callable[..., object]) -> Callable[..., None]:
        """A stand-in for `function` that any thread may call."""

        def post(*arguments: object) -> None:
            with contextlib.suppress(RuntimeError):  # Qt has deleted the relay
                self._posted.emit(lambda: function(*arguments))

        return post

    def close(self) -> None:
        self._closed = True

    def _run(self, call: Callable[[], object]) -> None:
        if not self._closed:
            call()

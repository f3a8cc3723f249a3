"""A text field that tells an input method's Enter from the user's own."""

import time

from PySide6.QtGui import QInputMethodEvent
from PySide6.QtWidgets import QLineEdit, QWidget

_CONFIRM_S = 0.08
"""Some input methods pass on the Enter that ended a conversion, just after its text."""


class ImeField(QLineEdit):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._composing, self._confirmed_at = False, 0.0

    @property
    def converting(self) -> bool:
        """Whether a key pressed now belongs to the input method."""
        return self._composing or time.monotonic() - self._confirmed_at < _CONFIRM_S

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        if self._composing and not event.preeditString():
            self._confirmed_at = time.monotonic()
        self._composing = bool(event.preeditString())
        super().inputMethodEvent(event)

"""Typing a slider's value, in the units that its readout shows."""

import re
import unicodedata
from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_NUMBER = re.compile(r"[-+]?(\d{1,9}(\.\d*)?|\.\d+)")
_SPELLINGS = str.maketrans("−ー,。、", "--...", " ")
"""What a Japanese input method, or a European habit, puts in a number."""
_WIDTH_PX = 76


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_SPELLINGS).casefold()


def _number_in(text: str) -> float | None:
    found = _NUMBER.search(_plain(text))
    return float(found[0]) if found else None


def read_value(
    text: str, describe: Callable[[float], str], high: float, default: float
) -> float | None:
    """The inverse of `describe`, whose units may be left out. None if the text is no value."""
    number = _number_in(text)
    if number is None:
        return default if _plain(text) == _plain(describe(default)) else None
    value = number * high / (_number_in(describe(high)) or high)
    return -value if _plain(describe(-value)) == _plain(text) else value  # a pan of L30


class ValueField(QLineEdit):
    """Lies over the right end of its parent until Enter, Esc or a click elsewhere."""

    typed = Signal(str)

    def __init__(self, parent: QWidget, text: str) -> None:
        super().__init__(text, parent)
        self._before, self._open = QApplication.focusWidget(), True
        self.setProperty("role", "typed")
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setInputMethodHints(Qt.InputMethodHint.ImhPreferNumbers)
        self.setGeometry(parent.rect().adjusted(max(parent.width() - _WIDTH_PX, 0), 0, 0, 0))
        self.selectAll()
        self.show()
        self.setFocus()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride:  # Enter and Esc have other uses around it
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (*ENTER_KEYS, Qt.Key.Key_Escape):
            super().keyPressEvent(event)
            return
        self.setModified(self.isModified() and event.key() in ENTER_KEYS)
        if self._before:
            self._before.setFocus()
        self._finish()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._finish()

    def _finish(self) -> None:
        if self._open:
            self._open = False
            if self.isModified():
                self.typed.emit(self.text())
            self.hide()
            self.deleteLater()

"""The field in which sentences are typed, and where they will go."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence

from engine.storage.limits import MAX_FILE_BYTES
from gui.i18n import tr
from gui.ime_field import ImeField
from gui.widgets import plain_tip

_HISTORY = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
_PASSING = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason)


class SentenceEntry(ImeField):
    aimed = Signal(object)
    """The new value of `place`."""
    dismissed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.place: int | None = None
        """The index that the next sentence gets. None is the end of the track."""
        self.setMaxLength(MAX_FILE_BYTES)
        self.setToolTip(plain_tip(tr("To give a reading, write {example}", example="{橋|はし'}")))
        self.aim(None)

    def aim(self, place: int | None) -> None:
        self.place = place
        self.setPlaceholderText(
            tr("Type or paste Japanese text, then press Enter")
            if place is None
            else tr("Type the new sentence {number}, then press Enter", number=place + 1)
        )
        self.aimed.emit(place)

    def event(self, event: QEvent) -> bool:
        """While the field is empty, Undo and Redo are the project's: they take back a sentence."""
        overrides = event.type() == QEvent.Type.ShortcutOverride and not self.text()
        if overrides and isinstance(event, QKeyEvent) and any(map(event.matches, _HISTORY)):
            event.ignore()
            return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and not self.converting:
            self.aim(None)
            self.dismissed.emit()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() not in _PASSING and not self.text():
            self.aim(None)
        super().focusOutEvent(event)

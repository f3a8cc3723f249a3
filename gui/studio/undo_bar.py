"""Undo and redo for the takes."""

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QHBoxLayout, QWidget

from gui.i18n import tr
from gui.studio.model import StudioModel
from gui.widgets import icon_button


class UndoBar(QWidget):
    def __init__(self, model: StudioModel) -> None:
        super().__init__()
        self._model = model
        self.undo = icon_button("undo", tr("Undo the last take or deletion (Ctrl+Z)"), model.undo)
        self.redo = icon_button("redo", tr("Redo (Ctrl+Shift+Z)"), model.redo)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for button, keys in ((self.undo, "Ctrl+Z"), (self.redo, "Ctrl+Shift+Z; Ctrl+Y")):
            layout.addWidget(button)
            shortcut = QShortcut(self)
            shortcut.setKeys(QKeySequence.listFromString(keys))
            shortcut.setAutoRepeat(False)
            shortcut.activated.connect(button.click)
        model.changed.connect(self._show_state)

    def _show_state(self) -> None:
        self.undo.setEnabled(self._model.can_undo)
        self.redo.setEnabled(self._model.can_redo)

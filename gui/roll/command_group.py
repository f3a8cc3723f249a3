"""What the groups of commands on notes share."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from engine.project.notes import Note
from gui.roll.piano_roll import PianoRoll
from gui.widgets import Keys, make_action


class CommandGroup(QObject):
    """Its actions are enabled on a singing track, and most only while notes are selected."""

    def __init__(self, roll: PianoRoll) -> None:
        super().__init__(roll)
        self._roll, self._surface, self._document = roll, roll.notes, roll.notes.document
        self._needs_selection: dict[QAction, bool] = {}
        self._document.status_changed.connect(self._enable)

    def _action(
        self, text: str, run: Callable[[], None], keys: Keys | None = None, *, always: bool = False
    ) -> QAction:
        action = make_action(self, text, run, keys)
        self._needs_selection[action] = not always
        self._enable()
        return action

    def _submenu(self, title: str, actions: Sequence[QAction]) -> QAction:
        menu = QMenu(title, self._roll)
        menu.addActions(actions)
        return menu.menuAction()

    def _enable(self) -> None:
        singing = self._surface.track is not None
        for action, needs_selection in self._needs_selection.items():
            action.setEnabled(singing and bool(self._document.selection or not needs_selection))

    def _change(self, text: str, change: Callable[[Note], Note]) -> None:
        changed = {index: change(note) for index, note in self._surface.selected().items()}
        self._surface.commit_notes(text, changed)

    def _selected(self) -> list[Note]:
        return list(self._surface.selected().values())

    def _selection_or_all(self) -> list[int]:
        return sorted(self._document.selection) or list(range(len(self._surface.notes)))

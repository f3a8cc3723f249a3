"""Finds and replaces lyrics in the current track."""

from PySide6.QtCore import QPoint, QSize
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit

from gui.i18n import tr
from gui.roll.note_edits import find_lyrics, replaced_lyrics
from gui.roll.piano_roll import PianoRoll
from gui.widgets import plain_label

_MARGIN = QSize(30, 50)


class FindDialog(QDialog):
    def __init__(self, roll: PianoRoll) -> None:
        super().__init__(roll)
        self.setWindowTitle(tr("Find and replace lyrics"))
        self._roll, self._surface, self._document = roll, roll.notes, roll.notes.document
        self._scope = self._document.selection
        self.text, self.replacement = QLineEdit(), QLineEdit()
        self.whole = QCheckBox(tr("Whole lyrics only"))
        self.whole.setChecked(True)
        self.in_selection = QCheckBox(tr("In the selected notes only"))
        self.in_selection.setEnabled(bool(self._scope))
        self.in_selection.setChecked(len(self._scope) > 1)
        self.summary = plain_label(role="dim")
        self._lay_out()
        # Over the lanes, where it does not hide what it finds.
        spare = roll.window().size() - self.sizeHint() - _MARGIN
        self.move(roll.window().mapToGlobal(QPoint(spare.width(), spare.height())))
        for signal in (self.text.textChanged, self.whole.toggled, self.in_selection.toggled):
            signal.connect(self._count)
        self._count()

    def _lay_out(self) -> None:
        box = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        box.rejected.connect(self.reject)
        self._buttons = []
        for text, run in (
            (tr("Find next"), self._find_next),
            (tr("Replace"), self._replace_one),
            (tr("Replace all"), self._replace_all),
        ):
            self._buttons.append(box.addButton(text, QDialogButtonBox.ButtonRole.ActionRole))
            self._buttons[-1].clicked.connect(run)
        layout = QFormLayout(self)
        layout.addRow(tr("Find"), self.text)
        layout.addRow(tr("Replace with"), self.replacement)
        for widget in (self.whole, self.in_selection, self.summary, box):
            layout.addRow(widget)
        self._buttons[0].setDefault(True)

    def _found(self) -> list[range]:
        text, whole = self.text.text().strip(), self.whole.isChecked()
        found = find_lyrics(self._surface.notes, text, whole=whole)
        anywhere = not self.in_selection.isChecked()
        return [run for run in found if anywhere or self._scope.issuperset(run)]

    def _count(self) -> None:
        count = len(self._found())
        self.summary.setText(tr("Found: {count}", count=count) if self.text.text() else "")
        for button in self._buttons:
            button.setEnabled(count > 0)

    def _find_next(self) -> None:
        if found := self._found():
            last = min(self._document.selection, default=-1)
            run = next((run for run in found if run.start > last), found[0])
            self._document.select(run)
            self._roll.reveal(self._surface.notes[run.start])

    def _replace(self, found: list[range]) -> None:
        old, new = self.text.text().strip(), self.replacement.text().strip()
        changes = replaced_lyrics(self._surface.notes, found, old, new)
        self._surface.commit_notes(tr("Replace lyrics"), changes)
        self._count()

    def _replace_one(self) -> None:
        """The match that is selected, if one is, and then on to the next."""
        self._replace([run for run in self._found() if set(run) == self._document.selection])
        self._find_next()

    def _replace_all(self) -> None:
        self._replace(self._found())
        self.accept()

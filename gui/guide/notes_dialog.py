"""Asks how a take is to be made into notes."""

from PySide6.QtWidgets import QCheckBox, QDialog, QPlainTextEdit, QVBoxLayout, QWidget

from engine.project.notes import TICKS_PER_QUARTER
from gui.dialogs import ok_cancel, run_dialog
from gui.guide.jobs import NewNotes
from gui.i18n import tr
from gui.widgets import plain_label


class NotesDialog(QDialog):
    def __init__(self, parent: QWidget, before: NewNotes) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Make notes from a take"))
        self.lyrics = QPlainTextEdit(before.lyrics, tabChangesFocus=True)
        self.lyrics.setPlaceholderText(
            tr("Lyrics in kana or kanji. Leave empty to use those heard.")
        )
        self.snap = QCheckBox(tr("Snap the notes to the grid"))
        self.snap.setChecked(before.grid_ticks is not None)
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(tr("They replace the notes under the take."), "dim"))
        for widget in (self.lyrics, self.snap, ok_cancel(self)):
            layout.addWidget(widget)
        self.resize(460, 260)


def ask_for_notes(parent: QWidget, before: NewNotes, grid_ticks: int) -> NewNotes | None:
    """While the editor's snapping is off, the grid is of sixteenth notes."""
    dialog = NotesDialog(parent, before)
    if not run_dialog(dialog):
        return None
    grid_ticks = grid_ticks if grid_ticks > 1 else TICKS_PER_QUARTER // 4
    return NewNotes(dialog.lyrics.toPlainText(), grid_ticks if dialog.snap.isChecked() else None)

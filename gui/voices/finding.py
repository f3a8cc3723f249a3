"""Where a voice to add comes from: a bank that OpenUtau or UTAU has, a file or a folder."""

from pathlib import Path

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from engine.errors import Cancelled
from engine.voices.bank import find_banks
from engine.voices.choosing import voice_known_as
from engine.voices.library import list_voices
from gui.buttons import push_button
from gui.dialogs import (
    choose_file,
    choose_folder,
    file_filter,
    ok_cancel,
    run_dialog,
    run_with_progress,
)
from gui.i18n import tr
from gui.settings import Settings
from gui.voices.facts import VOICE_FILES
from gui.widgets import plain_label


def choose_voice_source(parent: QWidget, settings: Settings) -> Path | None:
    try:
        banks = run_with_progress(parent, tr("Looking for banks…"), lambda _: find_banks())
    except Cancelled:
        banks = ()
    dialog = SourceDialog(parent, settings, banks)
    return dialog.path if run_dialog(dialog) else None


class SourceDialog(QDialog):
    def __init__(self, parent: QWidget, settings: Settings, banks: tuple[Path, ...]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Add voice"))
        self._settings, self._banks = settings, banks
        self.path: Path | None = None
        self.found = QTreeWidget()
        self.found.setRootIsDecorated(False)
        self.found.setHeaderLabels([tr("Found in OpenUtau and UTAU"), "", tr("Folder")])
        self.found.setColumnWidth(0, 240)
        self.found.currentItemChanged.connect(self._take_current)
        self.found.itemDoubleClicked.connect(self.accept)
        voices = list_voices() if banks else ()
        for bank in banks:
            added = tr("Added") if voice_known_as(bank.name, voices) else ""
            QTreeWidgetItem(self.found, [bank.name, added, str(bank.parent)])
        self.found.setCurrentIndex(self.found.model().index(0, 0))
        self._lay_out()

    def _lay_out(self) -> None:
        hint = tr(
            "Add an UTAU bank (a folder, .zip or .uar), a .voice or an .htsvoice. "
            "You can also drop one on the main window."
        )
        buttons, row = ok_cancel(self, tr("Next…")), QHBoxLayout()
        row.addWidget(push_button(tr("Choose a file…"), self._choose_file))
        row.addWidget(push_button(tr("Choose a folder…"), self._choose_folder))
        row.addWidget(buttons, 1)
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(hint, wrap=True))
        layout.addWidget(self.found, 1)
        layout.addLayout(row)
        for widget in (self.found, buttons.button(QDialogButtonBox.StandardButton.Ok)):
            widget.setHidden(not self._banks)
        self.resize(620, 400 if self._banks else 110)

    def _take_current(self) -> None:
        if self.found.currentIndex().isValid():
            self.path = self._banks[self.found.currentIndex().row()]

    def _choose_file(self) -> None:
        kinds = file_filter(tr("Voices"), VOICE_FILES)
        self._take(choose_file(self, self._settings, tr("Add voice"), kinds))

    def _choose_folder(self) -> None:
        self._take(choose_folder(self, self._settings, tr("Add voice")))

    def _take(self, path: Path | None) -> None:
        if path:
            self.path = path
            self.accept()

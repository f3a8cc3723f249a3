"""The installed voices with their credits; importing, exporting and deleting them."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QInputDialog,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from engine.errors import SaezuriError
from engine.voices.library import VoiceInfo, delete_voice, install_voice, list_voices, load_voice
from engine.voices.voice_file import save_voice
from gui.buttons import push_button
from gui.dialogs import (
    ask,
    choose_file,
    choose_save_path,
    file_filter,
    run_to_the_end,
    show_error,
)
from gui.files.names import safe_name
from gui.i18n import tr, translated
from gui.settings import Settings
from gui.studio.result_panel import may_use_name
from gui.widgets import plain_label


def _row(voice: VoiceInfo) -> QTreeWidgetItem:
    abilities = ((voice.sings, tr("Sings")), (voice.speaks, tr("Speaks")))
    does = " / ".join(label for able, label in abilities if able)
    origin = tr("Built in") if voice.built_in else tr("Yours")
    return QTreeWidgetItem([voice.name, does, origin, " ".join(voice.licence.split())])


class Library(QWidget):
    voices_changed = Signal()

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._settings = settings
        self._voices: tuple[VoiceInfo, ...] = ()
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setHeaderLabels([tr("Name"), tr("Can"), tr("Origin"), tr("Licence")])
        self.table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.header().setMinimumSectionSize(150)
        self.table.currentItemChanged.connect(self._show_current)
        self.credit = plain_label(wrap=True)
        self._problems = plain_label(role="warning", wrap=True)
        self.export = push_button(tr("Export…"), self._choose_export, "export")
        self.delete = push_button(tr("Delete"), self._delete, "delete")
        buttons = QHBoxLayout()
        buttons.addWidget(push_button(tr("Import…"), self._choose_import, "folder"))
        buttons.addWidget(self.export)
        buttons.addStretch()
        buttons.addWidget(self.delete)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 10, 0, 0)
        layout.addWidget(self.table, 1)
        layout.addWidget(plain_label(tr("Credit"), "heading"))
        layout.addWidget(self.credit)
        layout.addWidget(self._problems)
        layout.addLayout(buttons)

    def showEvent(self, event: QShowEvent) -> None:
        self._list()

    def import_voice(self, path: Path) -> None:
        self._change(tr("The voice could not be imported."), lambda: self._install(path))

    def export_voice(self, path: Path) -> None:
        name = self._current().name
        try:
            run_to_the_end(
                self, tr("Saving the voice…"), lambda: save_voice(load_voice(name), path)
            )
        except SaezuriError as error:
            show_error(self, tr("The voice could not be exported."), str(error))

    def _current(self) -> VoiceInfo:
        return self._voices[self.table.currentIndex().row()]

    def _list(self) -> None:
        problems: list[str] = []
        known = {voice.name for voice in self._voices}
        self.table.clear()
        self._voices = list_voices(problems.append)
        self._problems.setText("\n".join(map(translated, problems)))
        self._problems.setVisible(bool(problems))
        self.table.addTopLevelItems([_row(voice) for voice in self._voices])
        new = (row for row, voice in enumerate(self._voices) if voice.name not in known)
        self.table.setCurrentIndex(self.table.model().index(next(new, 0), 0))

    def _show_current(self) -> None:
        voice = self._current() if self.table.currentIndex().isValid() else None
        self.credit.setText(voice.credit if voice else "")
        self.export.setEnabled(voice is not None)
        self.delete.setEnabled(voice is not None and not voice.built_in)

    def _choose_import(self) -> None:
        kinds = file_filter(tr("Voices"), (".voice", ".htsvoice"))
        if path := choose_file(self, self._settings, tr("Import a voice"), kinds):
            self.import_voice(path)

    def _choose_export(self) -> None:
        stem = safe_name(self._current().name)
        if path := choose_save_path(self, self._settings, tr("Export the voice"), stem, ".voice"):
            self.export_voice(path)

    def _install(self, path: Path) -> None:
        voice = run_to_the_end(self, tr("Reading the voice…"), lambda: load_voice(path))
        name, accepted = voice.name.strip() or path.stem, True
        while accepted and not may_use_name(self, name):
            label = tr("Import it under another name:")
            name, accepted = QInputDialog.getText(self, "Saezuri", label, text=f"{name} 2")
        if accepted:
            named = replace(voice, name=name)
            run_to_the_end(self, tr("Saving the voice…"), lambda: install_voice(named))

    def _delete(self) -> None:
        name = self._current().name
        question = tr(
            "Delete the voice “{name}”? Projects that use it will fall silent.", name=name
        )
        if ask(self, question, [tr("Delete")]) == 0:
            self._change(tr("The voice could not be deleted."), lambda: delete_voice(name))

    def _change(self, failure: str, action: Callable[[], object]) -> None:
        try:
            action()
        except SaezuriError as error:
            show_error(self, failure, str(error))
        self._list()
        self.voices_changed.emit()

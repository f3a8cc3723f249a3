"""The installed voices with their pictures and terms; adding, exporting and deleting them."""

from pathlib import Path

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QIcon, QShowEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from engine.errors import SaezuriError
from engine.voices.library import VoiceInfo, delete_voice, list_voices, load_voice
from engine.voices.voice_file import save_voice
from gui.buttons import push_button
from gui.dialogs import ask, choose_save_path, run_to_the_end, show_error
from gui.files.names import safe_name
from gui.i18n import tr, translated
from gui.settings import Settings
from gui.voices.adding import add_from
from gui.voices.card import VoiceCard, agrees_to_export
from gui.voices.facts import abilities, range_text, title
from gui.voices.finding import choose_voice_source
from gui.voices.pictures import picture_of
from gui.widgets import plain_label


def _row(voice: VoiceInfo) -> QTreeWidgetItem:
    origin = tr("Built in") if voice.built_in else tr("Yours")
    item = QTreeWidgetItem([title(voice), abilities(voice), range_text(voice), origin])
    item.setIcon(0, QIcon(picture_of(voice)))
    return item


class Library(QWidget):
    voices_changed = Signal()
    voice_added = Signal(str)
    sample_wanted = Signal(str)

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._settings = settings
        self._voices: tuple[VoiceInfo, ...] = ()
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setIconSize(QSize(32, 32))
        self.table.setHeaderLabels([tr("Name"), tr("Can"), tr("Range"), tr("Origin")])
        self.table.header().setStretchLastSection(False)
        self.table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.table.currentItemChanged.connect(self._show_current)
        self.card = VoiceCard()
        self._problems = plain_label(role="warning", wrap=True)
        self.add = push_button(tr("Add voice…"), self._choose_import, "add")
        self.listen = push_button(tr("Play a sample"), self._play, "play")
        self.export = push_button(tr("Export…"), self._choose_export, "export")
        self.delete = push_button(tr("Delete"), self._delete, "delete")
        self._lay_out()

    def showEvent(self, event: QShowEvent) -> None:
        self._list()

    def import_voice(self, path: Path) -> None:
        if name := add_from(self, path):
            self._list(name)
            self.voices_changed.emit()
            self.voice_added.emit(name)

    def export_voice(self, path: Path) -> None:
        name = self._current().name
        try:
            run_to_the_end(
                self, tr("Saving the voice…"), lambda: save_voice(load_voice(name), path)
            )
        except SaezuriError as error:
            show_error(self, tr("The voice could not be exported."), str(error))

    def _lay_out(self) -> None:
        panes, buttons = QHBoxLayout(), QHBoxLayout()
        panes.setSpacing(14)
        panes.addWidget(self.table, 1)
        panes.addWidget(self.card, 1)
        for button in (self.add, self.listen, self.export):
            buttons.addWidget(button)
        buttons.addStretch()
        buttons.addWidget(self.delete)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 10, 0, 0)
        layout.addLayout(panes, 1)
        layout.addWidget(self._problems)
        layout.addLayout(buttons)

    def _current(self) -> VoiceInfo:
        return self._voices[self.table.currentIndex().row()]

    def _list(self, chosen: str = "") -> None:
        problems: list[str] = []
        known = {voice.name for voice in self._voices} - {chosen}
        self.table.clear()
        self._voices = list_voices(problems.append)
        self._problems.setText("\n".join(map(translated, problems)))
        self._problems.setVisible(bool(problems))
        self.table.addTopLevelItems([_row(voice) for voice in self._voices])
        new = (row for row, voice in enumerate(self._voices) if voice.name not in known)
        self.table.setCurrentIndex(self.table.model().index(next(new, 0), 0))

    def _show_current(self) -> None:
        voice = self._current() if self.table.currentIndex().isValid() else None
        if voice:
            self.card.show_voice(voice)
        for button in (self.listen, self.export):
            button.setEnabled(voice is not None)
        self.delete.setEnabled(voice is not None and not voice.built_in)

    def _play(self) -> None:
        self.sample_wanted.emit(self._current().name)

    def _choose_import(self) -> None:
        if path := choose_voice_source(self, self._settings):
            self.import_voice(path)

    def _choose_export(self) -> None:
        if not agrees_to_export(self, self._current()):
            return
        stem = safe_name(self._current().name)
        if path := choose_save_path(self, self._settings, tr("Export the voice"), stem, ".voice"):
            self.export_voice(path)

    def _delete(self) -> None:
        name = self._current().name
        question = tr(
            "Delete the voice “{name}”? Projects that use it will fall silent.", name=name
        )
        if ask(self, question, [tr("Delete")]) != 0:
            return
        try:
            delete_voice(name)
        except SaezuriError as error:
            show_error(self, tr("The voice could not be deleted."), str(error))
        self._list()
        self.voices_changed.emit()

"""The user's own readings and accents of words."""

import contextlib
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import (
    QDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from engine.errors import SaezuriError
from engine.japanese.text.dictionary import MAX_WORD_LENGTH, Dictionary, without_word
from engine.japanese.text.morae import parse_reading, phrase_reading, prolonged, split_kana
from engine.japanese.text.reading import read_phrases
from engine.project.project import SpeechTrack
from engine.project.sentences import AccentPhrase, Sentence
from engine.storage.dictionary_file import add_word, remove_word
from gui.buttons import push_button
from gui.i18n import tr, translated
from gui.preloading import preload_open_jtalk
from gui.speech.accent_strip import AccentStrip
from gui.speech.dictionary_files import export_dictionary, import_dictionary
from gui.widgets import plain_label, with_role
from gui.workspace import Workspace


def _as_typed(pronunciation: str) -> str:
    return phrase_reading(AccentPhrase(tuple(split_kana(pronunciation)), 0))


class DictionaryDialog(QDialog):
    """Every change is saved at once. `dictionary` is what is now stored."""

    def __init__(
        self, dictionary: Dictionary, workspace: Workspace, like: Sentence, parent: QWidget
    ) -> None:
        """Words are tried out with the voice and settings of `like`."""
        super().__init__(parent)
        preload_open_jtalk()
        self.dictionary = dictionary
        self._transport, self._settings, self._like = workspace.transport, workspace.settings, like
        self._phrase: AccentPhrase | None = None
        self.words = QTreeWidget()
        self.words.setRootIsDecorated(False)
        self.words.setHeaderLabels([tr("Word"), tr("Reading"), tr("Accent")])
        self.words.header().setDefaultSectionSize(190)
        self.surface = QLineEdit(maxLength=MAX_WORD_LENGTH)
        self.reading = QLineEdit(maxLength=MAX_WORD_LENGTH, placeholderText=tr("In kana"))
        self.strip = AccentStrip(splits=False)
        self.problem = plain_label(role="error", wrap=True)
        self.listen = push_button(tr("Listen"), self._listen, "play")
        self.save = with_role(push_button(tr("Save word"), self._save), "primary")
        self.delete = push_button(tr("Delete"), self._delete, "delete")
        self.setWindowTitle(tr("Dictionary"))
        self._lay_out()
        self.words.itemSelectionChanged.connect(self._show_word)
        self.surface.textChanged.connect(self._show_state)
        self.surface.editingFinished.connect(self._suggest)
        self.reading.textEdited.connect(lambda: self._read(None))
        self.strip.accent_chosen.connect(lambda _, accent: self._read(accent))
        self._list_words()
        self.surface.setFocus()

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.addRow(tr("Word"), self.surface)
        form.addRow(tr("Reading"), self.reading)
        form.addRow(tr("Accent"), self.strip.in_scroll_area())
        buttons = QHBoxLayout()
        for button in (self.save, self.listen, self.delete):
            buttons.addWidget(button)
        buttons.addStretch()
        buttons.addWidget(push_button(tr("Close"), self.accept))
        files = QHBoxLayout()
        files.addStretch()
        files.addWidget(push_button(tr("Import dictionary…"), self._import))
        files.addWidget(
            push_button(tr("Export dictionary…"), lambda: export_dictionary(self, self._settings))
        )
        layout = QVBoxLayout(self)
        layout.addLayout(files)
        layout.addWidget(self.words, 1)
        layout.addLayout(form)
        layout.addWidget(self.problem)
        layout.addLayout(buttons)
        self.resize(600, 500)

    def _list_words(self) -> None:
        self.words.clearSelection()
        self.words.clear()
        rows = (
            [word.surface, _as_typed(word.reading), str(word.accent)] for word in self.dictionary
        )
        self.words.addTopLevelItems([QTreeWidgetItem(row) for row in rows])
        self._fill("", "", 0)

    def _show_word(self) -> None:
        for item in self.words.selectedItems():
            word = self.dictionary[self.words.indexOfTopLevelItem(item)]
            self._fill(word.surface, _as_typed(word.reading), word.accent)

    def _fill(self, surface: str, reading: str, accent: int) -> None:
        self.surface.setText(surface)
        self.reading.setText(reading)
        self._read(accent)

    def _suggest(self) -> None:
        """How the word is read now, as a start."""
        if self.surface.text().strip() and not self.reading.text():
            with contextlib.suppress(SaezuriError):
                phrases = read_phrases(self.surface.text(), self.dictionary)
                reading = "".join(mora.kana for phrase in phrases for mora in phrase.morae)
                self._fill(self.surface.text(), reading, phrases[0].accent if phrases else 0)

    def _read(self, accent: int | None) -> None:
        """Without `accent`, a mark in the reading gives it, or else it stays."""
        kept, self._phrase = self._phrase.accent if self._phrase else 0, None
        self.problem.clear()
        if self.reading.text().strip():
            try:
                typed, marked = parse_reading(self.reading.text())
                morae = tuple(prolonged(typed, None))
                accent = next(each for each in (accent, marked, kept) if each is not None)
                self._phrase = AccentPhrase(morae, min(accent, len(morae)))
            except SaezuriError as error:
                self.problem.setText(translated(error))
        self.strip.show_phrases((self._phrase,) if self._phrase else ())
        self._show_state()

    def _show_state(self) -> None:
        surface = self.surface.text().strip()
        self.listen.setEnabled(self._phrase is not None)
        self.save.setEnabled(self._phrase is not None and bool(surface))
        self.delete.setEnabled(without_word(self.dictionary, surface) != self.dictionary)

    def _listen(self) -> None:
        if self._phrase:
            sentence = replace(self._like, text=self.surface.text(), phrases=(self._phrase,))
            self._transport.audition_phrase(SpeechTrack(sentences=(sentence,)))

    def _save(self) -> None:
        if phrase := self._phrase:
            self._store(lambda: add_word(self.surface.text(), self.reading.text(), phrase.accent))

    def _delete(self) -> None:
        self._store(lambda: remove_word(self.surface.text()))

    def _import(self) -> None:
        if change := import_dictionary(self, self._settings):
            self._store(lambda: change[1])

    def _store(self, change: Callable[[], Dictionary]) -> None:
        try:
            changed = change()
        except SaezuriError as error:
            self.problem.setText(translated(error))
        else:
            self.dictionary = changed
            self._list_words()
            self.surface.setFocus()

"""The menu that gives the selected sentences a preset, and makes and deletes presets."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog, QMenu, QPushButton, QWidget

from engine.errors import SaezuriError
from engine.project.sentences import Sentence
from engine.storage.preset_file import Preset, delete_preset, load_presets, save_preset
from gui.dialogs import ask, show_error
from gui.i18n import tr, translated
from gui.speech.surface import SentenceSurface
from gui.widgets import make_action

_WITH_KEYS = 9
_NAME_PX = 130


def _literal(text: str) -> str:
    return text.replace("&", "&&").replace("\t", " ")


class PresetMenu(QMenu):
    """Always filled, so that its keys work while it is closed."""

    def __init__(self, surface: SentenceSurface, parent: QWidget) -> None:
        super().__init__(tr("Presets"), parent)
        self._surface, self._window = surface, parent
        self._presets: tuple[Preset, ...] = ()
        self.button = QPushButton()
        self.button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.button.setToolTip(tr("A voice and its settings, saved under a name"))
        self.button.setMenu(self)
        self._deletions = QMenu(tr("Delete preset"), self)
        self.aboutToShow.connect(self._fill)
        self._fill()

    def name_of(self, sentence: Sentence) -> str:
        """Of the first preset that has just its voice and settings; empty if none has."""
        return next((p.name for p in self._presets if p.applied(sentence) == sentence), "")

    def follow(self) -> None:
        """Names the preset that the shown sentence has, if it has one."""
        sentence = self._surface.sentence
        name = self.name_of(sentence) if sentence else ""
        for action, preset in zip(self.actions(), self._presets, strict=False):
            action.setChecked(preset.name == name)
        shown = self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, _NAME_PX)
        self.button.setText(_literal(shown) or tr("Presets"))
        self.button.setEnabled(sentence is not None)

    def _fill(self) -> None:
        self.clear()
        self._deletions.clear()
        try:
            self._presets = load_presets()
        except SaezuriError as error:
            self._presets = ()
            self.addAction(_literal(translated(error))).setEnabled(False)
        for number, preset in enumerate(self._presets, 1):
            keys = f"Ctrl+{number}" if number <= _WITH_KEYS else None
            name, apply = _literal(preset.name), partial(self._apply, preset)
            self.addAction(make_action(self, name, apply, keys, checked=False))
            self._deletions.addAction(name, partial(self._delete, preset))
        self.addSeparator()
        self.addAction(tr("Save as preset…"), self._save)
        self.addMenu(self._deletions).setEnabled(bool(self._presets))
        self.follow()

    def _apply(self, preset: Preset, _checked: bool) -> None:
        self._surface.change_selected(tr("Apply preset"), preset.applied)
        self.follow()

    def _save(self) -> None:
        sentence = self._surface.sentence
        if sentence is None:
            return
        label = tr("A name for this sentence's voice and settings")
        name, accepted = QInputDialog.getText(self._window, tr("Presets"), label)
        if not accepted:
            return
        if any(preset.is_called(name) for preset in self._presets):
            question = tr("Replace the preset “{name}”?", name=name)
            if ask(self._window, question, [tr("Replace")]) is None:
                return
        self._store(partial(save_preset, Preset.of(name, sentence)))

    def _delete(self, preset: Preset) -> None:
        question = tr(
            "Delete the preset “{name}”? Sentences keep their settings.", name=preset.name
        )
        if ask(self._window, question, [tr("Delete")]) is not None:
            self._store(partial(delete_preset, preset.name))

    def _store(self, change: Callable[[], None]) -> None:
        try:
            change()
        except SaezuriError as error:
            show_error(self._window, tr("The presets were not changed."), str(error))
        self._fill()
        self._window.update()  # the list names presets too

"""Turns clicks on the shown sentence's morae into edits."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtWidgets import QInputDialog, QMenu

from engine.errors import SaezuriError
from engine.japanese.text import editing
from engine.japanese.text.morae import is_devoiced, may_be_devoiced, phrase_reading
from engine.project.sentences import Sentence
from gui.dialogs import show_error
from gui.i18n import tr
from gui.speech.accent_layout import Cell
from gui.speech.accent_strip import AccentStrip
from gui.speech.readings import add_readings
from gui.speech.surface import SentenceSurface


class AccentEditor(QObject):
    def __init__(self, surface: SentenceSurface) -> None:
        super().__init__(surface)
        self._surface = surface
        self.strip = strip = AccentStrip(splits=True)
        strip.setStatusTip(
            tr("Click a mora to accent it, or between two to split or join. Right-click for more.")
        )
        strip.accent_chosen.connect(self._set_accent)
        strip.split_wanted.connect(
            lambda at: self._edit(tr("Split phrase"), editing.split_phrase, at)
        )
        strip.join_wanted.connect(
            lambda at: self._edit(tr("Join phrases"), editing.join_phrases, at)
        )
        strip.menu_wanted.connect(self._open_menu)

    def show_sentence(self) -> None:
        sentence = self._surface.sentence
        self.strip.show_phrases(sentence.phrases if sentence else ())

    def _edit(self, text: str, edit: Callable[..., Sentence], *arguments: object) -> None:
        self._surface.change(text, lambda sentence: edit(sentence, *arguments))

    def _set_accent(self, phrase: int, accent: int) -> None:
        self._edit(tr("Change accent"), editing.set_accent, phrase, accent)

    def _open_menu(self, cell: Cell, position: QPoint) -> None:
        sentence = self._surface.sentence
        assert sentence is not None
        phrase, mora = sentence.phrases[cell.phrase], sentence.morae[cell.mora]
        menu = QMenu(self.strip)

        def switch(text: str, on: bool, edit: Callable[..., Sentence], at: int, can: bool) -> None:
            action = menu.addAction(text, lambda: self._edit(text, edit, at))
            action.setCheckable(True)
            action.setChecked(on)
            action.setEnabled(can)

        menu.addAction(
            tr("Change reading…"), lambda: self._retype(cell.phrase, phrase_reading(phrase))
        )
        add_readings(menu, self._surface, cell.mora)
        menu.addSeparator()
        inner, devoiced = cell.phrase + 1 < len(sentence.phrases), is_devoiced(mora)
        switch(tr("Pause after"), phrase.pause_after, editing.toggle_pause, cell.phrase, inner)
        switch(tr("Question"), phrase.question, editing.toggle_question, cell.phrase, True)
        can_switch = devoiced or may_be_devoiced(mora)
        switch(tr("Devoiced"), devoiced, editing.toggle_devoicing, cell.mora, can_switch)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(position)

    def _retype(self, phrase: int, reading: str) -> None:
        label = tr("Kana. Put ' after the accented mora, and _ before a devoiced one.")
        while True:
            reading, accepted = QInputDialog.getText(self.strip, tr("Reading"), label, text=reading)
            if not accepted:
                return
            try:
                self._edit(tr("Change reading"), editing.retype_phrase, phrase, reading)
                return
            except SaezuriError as error:
                show_error(self.strip, tr("That reading cannot be used."), str(error))

"""Menus of the other ways to read a sentence's words."""

from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from engine.errors import SaezuriError
from engine.japanese.text.homographs import Homograph, homographs, with_reading
from engine.storage.dictionary_file import load_dictionary
from gui.i18n import tr, translated
from gui.speech.surface import SentenceSurface


def add_readings(menu: QMenu, surface: SentenceSurface, mora: int | None = None) -> None:
    """Of the word at this mora; without one, a submenu for each word that has several."""
    sentence = surface.sentence
    try:
        dictionary = load_dictionary()
        words = list(homographs(sentence, dictionary)) if sentence else []
    except SaezuriError as error:
        menu.addAction(translated(error).replace("&", "&&")).setEnabled(False)
        return

    def choose(word: Homograph, reading: str) -> None:
        if surface.sentence is sentence:
            change = partial(with_reading, word=word, reading=reading, dictionary=dictionary)
            surface.change(tr("Change reading"), change)

    for word in words:
        if mora is None or mora in word.morae:
            into = menu.addMenu(f"{word.surface}（{word.current}）") if mora is None else menu
            for reading in word.readings:
                text = reading if mora is None else f"{word.surface} → {reading}"
                action = into.addAction(text, partial(choose, word, reading))
                action.setCheckable(True)
                action.setChecked(reading == word.current)


class ReadingsMenu(QMenu):
    def __init__(self, surface: SentenceSurface, parent: QWidget) -> None:
        super().__init__(tr("Other readings"), parent)
        self._surface = surface
        self.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        self.clear()
        for old in self.findChildren(QMenu):
            old.deleteLater()
        add_readings(self, self._surface)
        if self.isEmpty():
            self.addAction(tr("No word here has another reading")).setEnabled(False)

"""Fills notes from pasted text."""

import re
from collections.abc import Sequence

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QVBoxLayout, QWidget

from engine.errors import SaezuriError
from engine.japanese.lyrics import KANJI
from engine.project.notes import Note
from engine.scores.typed_lyrics import lyrics_from_text
from gui.dialogs import ok_cancel
from gui.i18n import tr, translated
from gui.preloading import preload_open_jtalk
from gui.widgets import make_action, plain_label, with_role

_TYPING_PAUSE_MS = 200


class LyricsDialog(QDialog):
    def __init__(self, notes: Sequence[Note], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Fill lyrics"))
        self._count = len(notes)
        self.text = QPlainTextEdit()
        self.text.setPlainText(" ".join(note.lyric for note in notes))
        self.text.setTabChangesFocus(True)
        self.text.selectAll()
        self.reading = QPlainTextEdit()
        self.reading.setTabChangesFocus(True)
        self._summary = plain_label(role="dim", wrap=True)
        self._timer = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._timer.timeout.connect(self._read_once_loaded)
        self.text.textChanged.connect(self._timer.start)
        self.reading.textChanged.connect(self._summarise)
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(tr("Type or paste lyrics in kana, kanji, romaji or English.")))
        layout.addWidget(self.text)
        layout.addWidget(plain_label(tr("As sung, with a space between notes. Correct it here.")))
        layout.addWidget(self.reading)
        layout.addWidget(self._summary)
        layout.addWidget(ok_cancel(self, tr("Fill")))
        self.addAction(make_action(self, tr("Fill"), self.accept, "Ctrl+Return; Ctrl+Enter"))
        self.resize(520, 380)
        self.reading.setPlainText(self.text.toPlainText())

    def lyrics(self) -> list[str]:
        if self._timer.isActive():
            self._read()
        return _words(self.reading.toPlainText())

    def _read_once_loaded(self) -> None:
        if KANJI.search(self.text.toPlainText()) and preload_open_jtalk().is_alive():
            self._timer.start()
        else:
            self._read()

    def _read(self) -> None:
        self._timer.stop()
        try:
            self.reading.setPlainText(" ".join(lyrics_from_text(self.text.toPlainText())))
        except SaezuriError as error:
            with_role(self._summary, "error").setText(translated(error))

    def _summarise(self) -> None:
        count = len(_words(self.reading.toPlainText()))
        text = tr("{lyrics} lyrics for {notes} notes.", lyrics=count, notes=self._count)
        if count > self._count:
            text += " " + tr("The rest will be left out.")
        with_role(self._summary, "warning" if count > self._count else "dim").setText(text)


def _words(text: str) -> list[str]:
    """Split at spaces, but for those inside [phonemes]."""
    return re.findall(r"(?:\[[^\[\]]*\]|\S)+", text)

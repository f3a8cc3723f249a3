"""Switches the list between sentences, tunes and added files, and says what they are for."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTabBar, QVBoxLayout, QWidget

from engine.adapt.prompts import PROMPTS
from engine.studio.tunes import TUNES
from gui.i18n import tr
from gui.studio.model import StudioModel
from gui.studio.take_list import Kind, TakeList, kind_of
from gui.widgets import plain_label


class KindTabs(QWidget):
    def __init__(self, model: StudioModel, takes: TakeList) -> None:
        super().__init__()
        self._model, self._takes = model, takes
        self.bar = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.bar.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for _ in Kind:
            self.bar.addTab("")
        why = tr("Sentences teach it your voice. Tunes teach it how you sing, low and high.")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.bar)
        layout.addWidget(plain_label(why, "dim", wrap=True))
        self._show_state()
        self.bar.currentChanged.connect(lambda index: takes.choose_kind(Kind(index)))
        for signal in (model.changed, takes.chosen):
            signal.connect(self._show_state)

    def _show_state(self) -> None:
        kept = [kind_of(name) for name in self._model.takes if self._model.worth_keeping(name)]
        files = [kind_of(name) for name in self._model.takes].count(Kind.FILE)
        titles = (
            tr("Read {done}/{count}", done=kept.count(Kind.SENTENCE), count=len(PROMPTS)),
            tr("Sing {done}/{count}", done=kept.count(Kind.TUNE), count=len(TUNES)),
            tr("Files {count}", count=files),
        )
        self.bar.blockSignals(True)
        for kind, title in zip(Kind, titles, strict=True):
            self.bar.setTabText(kind, title)
        self.bar.setTabVisible(Kind.FILE, files > 0)
        self.bar.setCurrentIndex(kind_of(self._takes.current_name()))
        self.bar.blockSignals(False)

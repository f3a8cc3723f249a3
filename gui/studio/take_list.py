"""The sentences, tunes and added files, each with its verdict."""

from enum import IntEnum

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from engine.adapt.prompts import PROMPTS, Prompt
from engine.studio.tunes import TUNES, Tune
from gui.i18n import translated
from gui.studio.model import StudioModel
from gui.studio.verdicts import wording
from gui.theme import colours
from gui.widgets import plain_tip

_NUMBER, _TEXT, _VERDICT = range(3)
_ASKED = (*PROMPTS, *TUNES)


class Kind(IntEnum):
    SENTENCE = 0
    TUNE = 1
    FILE = 2


def prompt_named(name: str) -> Prompt | None:
    return next((prompt for prompt in _ASKED if prompt.name == name), None)


def kind_of(name: str) -> Kind:
    prompt = prompt_named(name)
    return Kind.TUNE if isinstance(prompt, Tune) else Kind.SENTENCE if prompt else Kind.FILE


def number_of(prompt: Prompt) -> str:
    return (
        f"♪{TUNES.index(prompt) + 1}"
        if isinstance(prompt, Tune)
        else str(PROMPTS.index(prompt) + 1)
    )


class TakeList(QTreeWidget):
    """Rows are known by the names of their takes, recorded or not. One kind shows at a time."""

    chosen = Signal(str)

    def __init__(self, model: StudioModel) -> None:
        super().__init__()
        self._model = model
        self._names: list[str] = []
        self.setColumnCount(3)
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.header().setStretchLastSection(False)
        self.header().setMinimumSectionSize(0)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(_TEXT, QHeaderView.ResizeMode.Stretch)
        self._show_takes()
        self.currentItemChanged.connect(lambda: self.chosen.emit(self.current_name()))
        model.changed.connect(self._show_takes)

    def current_name(self) -> str:
        return self._names[max(self.currentIndex().row(), 0)]

    def choose(self, name: str) -> None:
        for row, other in enumerate(self._names):
            self.setRowHidden(row, self.rootIndex(), kind_of(other) != kind_of(name))
        self.setCurrentIndex(self.model().index(self._names.index(name), _TEXT))

    def choose_kind(self, kind: Kind) -> None:
        """Its first row that wants a take, or else its first."""
        names = [name for name in self._names if kind_of(name) == kind]
        self.choose(min(names, key=self._model.worth_keeping))

    def choose_next_prompt(self, after: str | None = None) -> None:
        """The next one without a take, if there is one, and of the same kind if possible."""
        start = 0 if after is None else self._names.index(after)
        unread = [p.name for p in _ASKED[start:] + _ASKED if p.name not in self._model.takes]
        kind = kind_of(self._names[start])
        self.choose(min(unread, key=lambda n: kind_of(n) != kind, default=self.current_name()))

    def _show_takes(self) -> None:
        files = [name for name in self._model.takes if not prompt_named(name)]
        names = [*(prompt.name for prompt in _ASKED), *files]
        if names != self._names:
            current = self.current_name() if self._names else names[0]
            self._names = names
            self.clear()
            self.addTopLevelItems([QTreeWidgetItem() for _ in names])
            self.choose(current if current in names else names[-1])
        for row, name in enumerate(names):
            item = self.topLevelItem(row)
            assert item is not None
            self._fill(item, name)

    def _fill(self, item: QTreeWidgetItem, name: str) -> None:
        prompt, report = prompt_named(name), self._model.report(name)
        text = prompt.text if prompt else name.removeprefix("file-")
        said = wording(report, checking=self._model.job is not None)
        item.setText(_NUMBER, number_of(prompt) if prompt else "")
        item.setForeground(_NUMBER, colours().dim_text)
        item.setText(_TEXT, text)
        item.setToolTip(_TEXT, plain_tip(text))
        item.setText(_VERDICT, said.label if name in self._model.takes else "")
        item.setForeground(_VERDICT, said.colour)
        item.setToolTip(_VERDICT, plain_tip(translated(report.detail) if report else ""))

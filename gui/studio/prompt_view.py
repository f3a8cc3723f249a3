"""The sentence to read, or the tune to sing."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

from engine.adapt.prompts import PROMPTS, Prompt
from engine.studio.tunes import TUNES, Tune
from gui.i18n import tr
from gui.studio.model import StudioModel
from gui.studio.tune_panel import TunePanel
from gui.transport.transport import Transport
from gui.widgets import plain_label

_ROOMY_PX = 420
"""In a narrower view the sentence is set smaller."""


def _centred(role: str = "") -> QLabel:
    label = plain_label(role=role, wrap=True)
    label.setAlignment(Qt.AlignmentFlag.AlignCenter)
    return label


def _by_clause(text: str) -> str:
    """Japanese wraps anywhere, and a word cut in two trips the reader up."""
    return text.replace("、", "、\n")


def _place(prompt: Prompt | None) -> str:
    if isinstance(prompt, Tune):
        return tr("Tune {number} of {count}", number=TUNES.index(prompt) + 1, count=len(TUNES))
    if prompt:
        number = PROMPTS.index(prompt) + 1
        return tr("Sentence {number} of {count}", number=number, count=len(PROMPTS))
    return tr("Added file")


class PromptView(QWidget):
    def __init__(self, model: StudioModel, transport: Transport) -> None:
        super().__init__()
        self._place = plain_label(role="heading")
        self.text, self._reading = _centred(), _centred("dim")
        self.tune = TunePanel(model, transport)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._place)
        layout.addStretch()
        layout.addWidget(self.text)
        layout.addWidget(self._reading)
        layout.addWidget(self.tune, 1)
        layout.addStretch()

    def resizeEvent(self, event: QResizeEvent) -> None:
        roomy = self.width() >= _ROOMY_PX
        self.text.setStyleSheet(f"font-size: {22 if roomy else 17}px")
        self._reading.setStyleSheet(f"font-size: {15 if roomy else 12}px")

    def show_prompt(self, prompt: Prompt | None) -> None:
        """None stands for an added file."""
        for part in (self.text, self._reading, self.tune):
            part.setVisible(isinstance(prompt, Tune) == (part is self.tune))
        if isinstance(prompt, Tune):
            self.tune.show_tune(prompt)
        self._place.setText(_place(prompt))
        self.text.setText(_by_clause(prompt.text) if prompt else "")
        self._reading.setText(
            _by_clause(prompt.reading) if prompt else tr("Choose a sentence or a tune to record.")
        )

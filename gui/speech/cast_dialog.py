"""Asks who speaks the lines of a script whose names are not known."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QFormLayout, QScrollArea, QVBoxLayout, QWidget

from engine.project.sentences import Sentence
from gui.dialogs import ok_cancel
from gui.i18n import tr
from gui.widgets import Choice, plain_label

_MOST_ASKED = 100
_ROW_PX, _MOST_ROWS = 38, 10


class CastDialog(QDialog):
    def __init__(
        self, names: Sequence[str], speakers: Sequence[tuple[str, Sentence]], parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Who speaks?"))
        options = [(tr("Keep the name in the text"), None), *speakers]
        self.choices = {name: Choice(options) for name in names[:_MOST_ASKED]}
        rows = QWidget()
        form = QFormLayout(rows)
        for name, choice in self.choices.items():
            choice.setSizeAdjustPolicy(
                Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            form.addRow(plain_label(name), choice)
        area = QScrollArea(widgetResizable=True)
        area.setWidget(rows)
        area.setMinimumSize(460, 16 + _ROW_PX * min(len(names), _MOST_ROWS))
        text = tr(
            "No preset, voice or style has these names. Choose who speaks their lines. "
            "A preset of the same name spares you this question."
        )
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(text, wrap=True))
        layout.addWidget(area, 1)
        layout.addWidget(ok_cancel(self))

    def cast(self) -> dict[str, Sentence]:
        return {name: each.value() for name, each in self.choices.items() if each.value()}

"""The strip under the editor: a level while recording, and afterwards the take and its options."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QProgressBar,
    QStackedWidget,
    QToolButton,
    QWidget,
)

from engine.guide.strokes import Amounts
from gui.buttons import action_button
from gui.guide.jobs import Options, Step
from gui.i18n import tr, translated
from gui.studio.gauges import LevelMeter
from gui.widgets import Choice, ElidedLabel, ValueSlider, plain_label, with_role

_SETTLE_MS = 250


@dataclass(frozen=True, slots=True)
class BarActions:
    stop: QAction
    play: QAction
    apply: QAction
    notes: QAction
    cancel: QAction
    delete: QAction


def _switch(text: str, tip: str, checked: bool) -> QCheckBox:
    box = QCheckBox(text)
    box.setChecked(checked)
    box.setToolTip(tip)
    box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return box


def _text_button(action: QAction) -> QToolButton:
    button = action_button(action)
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
    return with_role(button, "card")


def _row(widgets: Sequence[QWidget], stretched: QWidget | None = None) -> QWidget:
    row = QWidget()
    layout = QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget, int(widget is stretched))
    return row


class _Amount(QWidget):
    changed = Signal()

    def __init__(self, text: str, tip: str) -> None:
        super().__init__()
        self.switch = _switch(text, tip, True)
        self.amount = ValueSlider(0, 1, 0.05, 1, lambda value: f"{value:.0%}")
        self.amount.slider.setFixedWidth(48)
        self.amount.slider.setAccessibleName(text)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(2, 0, 4, 0)
        layout.setSpacing(5)
        layout.addWidget(self.switch)
        layout.addWidget(self.amount)
        self.switch.toggled.connect(self.amount.setEnabled)
        self.switch.clicked.connect(self.changed)
        self.amount.edited.connect(self.changed)

    def value(self) -> float:
        return self.amount.value() if self.switch.isChecked() else 0.0

    def show_value(self, value: float) -> None:
        self.switch.setChecked(value > 0)
        self.amount.show_value(value or 1)


class TakeBar(QStackedWidget):
    options_changed = Signal()
    """Once the hand has come to rest."""

    def __init__(self, actions: BarActions) -> None:
        super().__init__()
        with_role(self, "ruled")
        self.takes = Choice()
        self.takes.setFixedWidth(104)
        self.takes.setAccessibleName(tr("The take"))
        self.pitch = _Amount(tr("Pitch"), tr("Take the pitch from the take"))
        self.timing = _Amount(tr("Timing"), tr("Take the timing from the take"))
        self.loudness = _Amount(tr("Loudness"), tr("Take the loudness from the take"))
        self.as_sung = _switch(tr("As sung"), tr("Do not put the notes' centres in tune"), False)
        self.status, self.stage = with_role(ElidedLabel(), "warning"), ElidedLabel()
        self.progress, self.meter = QProgressBar(maximum=100), LevelMeter()
        self.meter.setFixedWidth(240)
        self.apply, self.notes, self.cancel = map(
            _text_button, (actions.apply, actions.notes, actions.cancel)
        )
        self._lay_out(actions)
        self._timer = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._timer.timeout.connect(self.options_changed)
        for amount in (self.pitch, self.timing, self.loudness):
            amount.changed.connect(self._timer.start)
        self.as_sung.clicked.connect(lambda: self._timer.start())
        self.hide()

    def _lay_out(self, actions: BarActions) -> None:
        self._outcome = QStackedWidget()
        self._outcome.addWidget(_row([self.status, self.notes, self.apply], self.status))
        self._outcome.addWidget(_row([self.progress, self.cancel], self.progress))
        first = [self.takes, action_button(actions.play)]
        options = [self.pitch, self.timing, self.loudness, self.as_sung]
        self.addWidget(
            _row([*first, *options, self._outcome, action_button(actions.delete)], self._outcome)
        )
        light = plain_label("●", "error")
        self.addWidget(
            _row([light, self.stage, self.meter, _text_button(actions.stop)], self.stage)
        )
        self.setContentsMargins(8, 4, 8, 3)
        self.setFixedHeight(36)

    def options(self) -> Options:
        amounts = Amounts(self.pitch.value(), self.timing.value(), self.loudness.value())
        return Options(amounts, self.as_sung.isChecked())

    def show_options(self, options: Options) -> None:
        self.pitch.show_value(options.amounts.pitch)
        self.timing.show_value(options.amounts.timing)
        self.loudness.show_value(options.amounts.loudness)
        self.as_sung.setChecked(options.as_sung)

    def show_takes(self, names: Sequence[str], current: int) -> None:
        if list(names) != [self.takes.itemText(row) for row in range(self.takes.count())]:
            self.takes.set_options((name, row) for row, name in enumerate(names))
        self.takes.show_value(current)

    def show_step(self, step: Step | None) -> None:
        self._outcome.setCurrentIndex(step is not None)
        if step:
            self.progress.setFormat(translated(step.stage))
            self.progress.setValue(round(100 * step.share))

"""The tune to sing: its key, and its guide tone."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QVBoxLayout, QWidget

from engine.studio.tunes import Tune
from gui.buttons import push_button
from gui.i18n import tr
from gui.studio.model import StudioModel
from gui.studio.tune_view import TuneView
from gui.transport.transport import Transport
from gui.widgets import Choice, plain_tip


class TunePanel(QWidget):
    def __init__(self, model: StudioModel, transport: Transport) -> None:
        super().__init__()
        self._model, self._transport = model, transport
        self._singing = False
        self.view = TuneView()
        self.listen = push_button(tr("Listen"), self._play_guide, "play")
        self.octave = Choice(
            [(tr("Octave up"), 12), (tr("Your range"), 0), (tr("Octave down"), -12)]
        )
        self.octave.show_value(0)
        self.guide = QCheckBox(tr("Guide tone"))
        self.guide.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        tip = tr("Plays the tune while you sing. Wear headphones, or it is learnt as your voice.")
        self.guide.setToolTip(plain_tip(tip))
        self._controls = (self.listen, self.octave, self.guide)
        row = QHBoxLayout()
        for control in self._controls:
            row.addWidget(control)
        row.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.view, 1)
        layout.addLayout(row)
        for signal in (self.octave.chosen, model.changed):
            signal.connect(lambda: self.show_tune(self.view.tune))

    def show_tune(self, tune: Tune) -> None:
        """In the singer's range. A take under way keeps the key in which it began."""
        if not self._singing:
            self.view.show_tune(tune.around(self._model.middle_key + self.octave.value()))

    def set_singing(self, singing: bool) -> None:
        if self._singing and not singing:
            self._transport.stop_preview()
        elif singing and self.guide.isChecked():
            self._play_guide()
        self._singing = singing
        for control in self._controls:
            control.setEnabled(not singing)
        self.show_tune(self.view.tune)

    def _play_guide(self) -> None:
        self._transport.preview(self.view.tune.guide())

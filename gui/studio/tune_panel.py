"""The tune to sing: its key, listening to it, and its guide tone."""

import time

import numpy as np
from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QVBoxLayout, QWidget

from engine.constants import Floats
from engine.studio.guide_tone import cue, melody
from engine.studio.singing import Singing
from engine.studio.tunes import Tune
from gui.buttons import push_button
from gui.i18n import tr
from gui.icons import set_icon
from gui.studio.model import StudioModel
from gui.studio.tune_view import TuneView
from gui.transport.transport import Transport
from gui.widgets import Choice, plain_tip

_SCROLL_MS = 33
_AFTER_LISTENING_S = 0.5


def _shifts() -> dict[int, str]:
    return {
        12: tr("Octave up"),
        3: tr("A little higher"),
        0: tr("Your range"),
        -3: tr("A little lower"),
        -12: tr("Octave down"),
    }


class TunePanel(QWidget):
    warned = Signal(str)

    def __init__(self, model: StudioModel, transport: Transport) -> None:
        super().__init__()
        self._model, self._transport = model, transport
        self._singing: Singing | None = None
        self._chosen_key: int | None = None
        """It stays when later takes show the user's range to be another."""
        self._listening_since_s = 0.0
        self._scroll = QTimer(self, interval=_SCROLL_MS)
        self._scroll.timeout.connect(self._follow_listening)
        self.view = TuneView()
        self.listen = push_button(tr("Listen"), self._toggle_listening, "play")
        self.key = Choice((label, shift) for shift, label in _shifts().items())
        self.key.setToolTip(tr("The tunes are set by the pitch of your speech."))
        self.key.chosen.connect(self._choose_key)
        self.guide = QCheckBox(tr("Guide tone"))
        self.guide.setChecked(True)
        self.guide.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        tip = tr("Plays the tune while you sing. Wear headphones, or it turns itself off.")
        self.guide.setToolTip(plain_tip(tip))
        self._controls = (self.listen, self.key, self.guide)
        self._lay_out()
        model.changed.connect(self._show_key)
        model.opened.connect(lambda: self._choose_key(0))

    def show_tune(self, tune: Tune) -> None:
        self.stop_listening()
        self.view.show_tune(tune)
        self._show_key()

    def hideEvent(self, event: QHideEvent) -> None:
        self.stop_listening()

    def stop_listening(self) -> None:
        if self._scroll.isActive():
            self._scroll.stop()
            self._transport.stop_preview()
            self._show_state()

    def set_singing(self, singing: bool) -> None:
        self.stop_listening()
        if self._singing:
            self._transport.stop_preview()
        self._singing = Singing(self.view.tune) if singing else None
        self._show_state()

    def follow(self, recorded: Floats) -> bool:
        """Returns whether the tune is over. The cue waits for the microphone's first samples."""
        singing = self._singing
        if singing is None or not len(recorded):
            return False
        if self.view.now_s is None:
            guide = [melody(singing.tune)] if self.guide.isChecked() else []
            self._transport.preview(np.concatenate([cue(singing.tune), *guide]))
        singing.hear(recorded)
        self.view.show_time(singing.now_s, singing.pitch)
        if singing.leaks and singing.now_s > 0 and self.guide.isChecked():
            self._transport.stop_preview()
            self.guide.setChecked(False)
            self.warned.emit(
                tr(
                    "The microphone can hear the guide tone, so it is turned off. "
                    "Sing on without it, or wear headphones and turn it on again."
                )
            )
        return singing.over

    def _lay_out(self) -> None:
        row = QHBoxLayout()
        for control in self._controls:
            row.addWidget(control)
        row.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.view, 1)
        layout.addLayout(row)

    def _choose_key(self, shift: int) -> None:
        self._chosen_key = self._model.middle_key + shift if shift else None
        self.show_tune(self.view.tune)

    def _show_key(self) -> None:
        """A tune under way keeps the key in which it began."""
        if not (self._singing or self._scroll.isActive()):
            usual = self._model.middle_key
            key = self._chosen_key or usual
            self.view.show_tune(self.view.tune.around(key))
            self.key.show_value(min(_shifts(), key=lambda shift: abs(usual + shift - key)))

    def _show_state(self) -> None:
        listening = self._scroll.isActive()
        self.listen.setText(tr("Stop") if listening else tr("Listen"))
        set_icon(self.listen, "stop" if listening else "play")
        for control in self._controls:
            control.setEnabled(self._singing is None)
        self._show_key()

    def _toggle_listening(self) -> None:
        if self._scroll.isActive():
            self.stop_listening()
        else:
            self._transport.preview(melody(self.view.tune))
            self._listening_since_s = time.monotonic()
            self._scroll.start()
            self._show_state()

    def _follow_listening(self) -> None:
        now_s = time.monotonic() - self._listening_since_s
        self.view.show_time(now_s)
        if now_s > self.view.tune.length_s + _AFTER_LISTENING_S:
            self.stop_listening()

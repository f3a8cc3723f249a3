"""Recording a take of the row that is chosen."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QVBoxLayout, QWidget

from engine.adapt.prompts import Prompt
from engine.constants import SAMPLE_RATE, Floats
from engine.studio.history import Ruling
from engine.studio.singing import without_cue
from engine.studio.tunes import Tune
from gui.buttons import push_button
from gui.i18n import tr
from gui.icons import set_icon
from gui.studio.microphone import Microphone
from gui.studio.model import StudioModel
from gui.studio.prompt_view import PromptView
from gui.studio.take_card import TakeCard
from gui.studio.take_list import TakeList, prompt_named
from gui.studio.usher import Usher
from gui.studio.verdicts import refused_retake
from gui.theme import blend, colours
from gui.widgets import with_role
from gui.workspace import Workspace

_SHORTEST_TAKE_S = 0.4
"""Anything shorter is a slip of the finger, and must not replace a good take."""
_LONGEST_TAKE_S = 25.0


def _take_of(prompt: Prompt, recorded: Floats) -> Floats:
    return without_cue(recorded) if isinstance(prompt, Tune) else recorded


class Booth(QWidget):
    recording_changed = Signal(bool)
    warned = Signal(str)
    """Why a retake was not kept, or what went wrong with a take."""

    def __init__(self, workspace: Workspace, model: StudioModel, takes: TakeList) -> None:
        super().__init__()
        self.recording: Prompt | None = None
        self._model, self._takes, self._transport = model, takes, workspace.transport
        self._usher = Usher(model, takes)
        self.prompt = PromptView(model, workspace.transport)
        self.tune = self.prompt.tune
        self.button = push_button("", self.toggle)
        self.button.setMinimumSize(220, 38)
        self.microphone = Microphone(workspace.settings)
        self.card = TakeCard(model, workspace.transport)
        self._lay_out()
        for key, run in ((Qt.Key.Key_Space, self._play_or_toggle), (Qt.Key.Key_R, self.toggle)):
            QShortcut(QKeySequence(key), self, run).setAutoRepeat(False)
        takes.chosen.connect(self._show_row)
        model.opened.connect(self._begin_session)
        model.changed.connect(self._show_button)
        model.restored.connect(self.card.show_take)
        model.ruled.connect(self._show_ruling)
        self.microphone.ticked.connect(self._follow_recording)
        self.microphone.closing.connect(self._lose_microphone)
        self.card.retake_wanted.connect(self._retake)
        self.card.about_to_play.connect(self.tune.stop_listening)
        self.tune.warned.connect(self.warned)

    def toggle(self) -> None:
        if self.recording:
            self.finish()
        elif prompt := prompt_named(self._takes.current_name()):
            self._transport.stop_preview()
            self.microphone.listen().start()
            self._set_recording(self.tune.view.tune if isinstance(prompt, Tune) else prompt)

    def finish(self) -> None:
        """Saves the take under way, and moves on to the next row."""
        prompt, recorder = self.recording, self.microphone.recorder
        if prompt and recorder:
            samples = _take_of(prompt, recorder.stop())
            self._set_recording(None)
            long_enough = len(samples) >= _SHORTEST_TAKE_S * SAMPLE_RATE
            if long_enough and self._model.record(prompt, samples):
                self._usher.go_on(after=prompt.name)
            self.card.show_take(prompt.name)
            if long_enough and recorder.dropped_out:
                self.warned.emit(tr("The microphone dropped out during the take; it has a gap."))

    def discard(self) -> None:
        if self.recording and self.microphone.recorder:
            self.microphone.recorder.stop()
            self.card.show_take(self.recording.name)
            self._set_recording(None)

    def _play_or_toggle(self) -> None:
        """Space plays everywhere else, so it must not record over a take."""
        name = self._takes.current_name()
        if not self.recording and self._model.worth_keeping(name):
            self.card.show_take(name, play=True)
        else:
            self.toggle()

    def _lose_microphone(self, failed: bool) -> None:
        """A reading that lacks only its end could pass the check."""
        if failed and self.recording and self._model.worth_keeping(self.recording.name):
            self.discard()
            self.warned.emit(tr("The retake was cut off, so the earlier take stays."))
        else:
            self.finish()

    def _show_ruling(self, ruling: Ruling) -> None:
        name = ruling.retake.name
        if not ruling.replaces:
            self.warned.emit(refused_retake(ruling.report))
        if not self.recording and self.card.name == name:
            self.card.show_take(name)

    def _lay_out(self) -> None:
        prompt_card = with_role(QWidget(), "card")
        card = QVBoxLayout(prompt_card)
        card.addWidget(self.prompt, 1)
        card.addWidget(self.button, alignment=Qt.AlignmentFlag.AlignHCenter)
        card.addWidget(self.microphone)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(prompt_card, 2)
        layout.addWidget(self.card, 1)

    def _begin_session(self) -> None:
        self.card.show_take(None)
        self._show_row(self._takes.current_name())

    def _show_row(self, name: str) -> None:
        prompt = prompt_named(name)
        self.prompt.show_prompt(prompt)
        self.button.setEnabled(prompt is not None)
        self._show_button()
        if name in self._model.takes:
            self.card.show_take(name)

    def _retake(self, name: str) -> None:
        self._takes.choose(name)
        self.toggle()

    def _set_recording(self, prompt: Prompt | None) -> None:
        self.recording = prompt
        self.tune.set_singing(isinstance(prompt, Tune))
        self._show_button()
        self.recording_changed.emit(prompt is not None)

    def _show_button(self) -> None:
        name = self._takes.current_name()
        idle = tr("Retake (R)") if self._model.worth_keeping(name) else tr("Record (Space)")
        self.button.setText(tr("Stop (Space)") if self.recording else idle)
        set_icon(self.button, "stop" if self.recording else "record")
        red = colours().error
        fill = blend(colours().field, red, 0.55 if self.recording else 0.12)
        self.button.setStyleSheet(
            f":enabled {{ background: {fill.name()}; border-color: {red.name()} }}"
        )
        self.button.setToolTip(tr("Esc discards the take") if self.recording else "")

    def _follow_recording(self) -> None:
        if self.recording and self.microphone.recorder:
            samples = self.microphone.recorder.recorded()
            self.card.show_recording(_take_of(self.recording, samples))
            if self.tune.follow(samples) or len(samples) >= _LONGEST_TAKE_S * SAMPLE_RATE:
                self.finish()

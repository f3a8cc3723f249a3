"""The sentence to read or the tune to sing, and recording it."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

from engine.constants import SAMPLE_RATE
from engine.studio.history import Ruling
from engine.studio.prompts import PROMPTS, Prompt
from engine.studio.tunes import TUNES, Tune
from gui.buttons import push_button
from gui.i18n import tr
from gui.icons import set_icon
from gui.studio.microphone import Microphone
from gui.studio.model import StudioModel
from gui.studio.take_card import TakeCard
from gui.studio.take_list import TakeList, prompt_named
from gui.studio.tune_panel import TunePanel
from gui.studio.verdicts import refused_retake
from gui.theme import blend, colours
from gui.widgets import plain_label, with_role
from gui.workspace import Workspace

_SHORTEST_TAKE_S = 0.4
"""Anything shorter is a slip of the finger, and must not replace a good take."""
_LONGEST_TAKE_S = 25.0
_AFTER_TUNE_S = 1.0
_ROOMY_PX = 440
"""In a narrower booth the sentence is set smaller."""


def _centred(role: str = "") -> QLabel:
    label = plain_label(role=role, wrap=True)
    label.setAlignment(Qt.AlignmentFlag.AlignCenter)
    return label


def _by_clause(text: str) -> str:
    """Japanese wraps anywhere, and a word cut in two trips the reader up."""
    return text.replace("、", "、\n")


class Booth(QWidget):
    recording_changed = Signal(bool)
    refused = Signal(str)
    """Why a retake was not kept, or what went wrong with a take."""

    def __init__(self, workspace: Workspace, model: StudioModel, takes: TakeList) -> None:
        super().__init__()
        self.recording: Prompt | None = None
        self._unjudged: tuple[str, str] | None = None
        """The last take, until its verdict comes, and the sentence that was shown after it."""
        self._model, self._takes, self._transport = model, takes, workspace.transport
        self._place = plain_label(role="heading")
        self.text, self._reading = _centred(), _centred("dim")
        self.tune = TunePanel(model, workspace.transport)
        self.button = push_button("", self.toggle)
        self.button.setMinimumSize(220, 38)
        self.microphone = Microphone(workspace.settings)
        self.card = TakeCard(model, workspace.transport)
        self._lay_out()
        for key, run in ((Qt.Key.Key_Space, self._play_or_toggle), (Qt.Key.Key_R, self.toggle)):
            QShortcut(QKeySequence(key), self, run).setAutoRepeat(False)
        takes.chosen.connect(self._show_row)
        model.opened.connect(self._begin_session)
        model.changed.connect(self._return_to_failed_take)
        model.changed.connect(self._show_button)
        model.restored.connect(self._show_restored)
        model.ruled.connect(self._show_ruling)
        self.microphone.ticked.connect(self._follow_recording)
        self.microphone.closing.connect(self._lose_microphone)
        self.card.retake_wanted.connect(self._retake)

    def resizeEvent(self, event: QResizeEvent) -> None:
        roomy = self.width() >= _ROOMY_PX
        self.text.setStyleSheet(f"font-size: {22 if roomy else 17}px")
        self._reading.setStyleSheet(f"font-size: {15 if roomy else 12}px")

    def toggle(self) -> None:
        if self.recording:
            self.finish()
        elif prompt := prompt_named(self._takes.current_name()):
            self._transport.stop_preview()
            self.microphone.listen().start()
            self._set_recording(self.tune.view.tune if isinstance(prompt, Tune) else prompt)

    def finish(self) -> None:
        """Saves the take under way, and moves on to the next sentence."""
        prompt, recorder = self.recording, self.microphone.recorder
        if prompt and recorder:
            samples = recorder.stop()
            self._set_recording(None)
            long_enough = len(samples) >= _SHORTEST_TAKE_S * SAMPLE_RATE
            if long_enough and self._model.record(prompt, samples):
                self._takes.choose_next_prompt(after=prompt.name)
                self._unjudged = prompt.name, self._takes.current_name()
            self.card.show_take(prompt.name)
            if long_enough and recorder.dropped_out:
                self.refused.emit(tr("The microphone dropped out during the take; it has a gap."))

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
            self.refused.emit(tr("The retake was cut off, so the earlier take stays."))
        else:
            self.finish()

    def _show_restored(self, name: str) -> None:
        self._unjudged = None
        if name in self._model.takes or prompt_named(name):
            self._takes.choose(name)
        self.card.show_take(name)

    def _show_ruling(self, ruling: Ruling) -> None:
        name = ruling.retake.name
        if not ruling.replaces:
            self.refused.emit(refused_retake(ruling.report))
        if not self.recording and self.card.name == name:
            self.card.show_take(name)

    def _lay_out(self) -> None:
        prompt_card = with_role(QWidget(), "card")
        card = QVBoxLayout(prompt_card)
        card.addWidget(self._place)
        card.addStretch()
        card.addWidget(self.text)
        card.addWidget(self._reading)
        card.addWidget(self.tune, 1)
        card.addStretch()
        card.addWidget(self.button, alignment=Qt.AlignmentFlag.AlignHCenter)
        card.addWidget(self.microphone)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(prompt_card, 3)
        layout.addWidget(self.card, 2)

    def _return_to_failed_take(self) -> None:
        """So that Space records it again, unless the user has gone on meanwhile."""
        if self._unjudged and (report := self._model.report(self._unjudged[0])):
            (name, following), self._unjudged = self._unjudged, None
            if not (report.used or self.recording) and self._takes.current_name() == following:
                self._takes.choose(name)

    def _begin_session(self) -> None:
        self._unjudged = None
        self._takes.choose_next_prompt()
        self.card.show_take(None)
        self._show_row(self._takes.current_name())

    def _show_row(self, name: str) -> None:
        prompt = prompt_named(name)
        sung = isinstance(prompt, Tune)
        for part in (self.text, self._reading, self.tune):
            part.setVisible(sung == (part is self.tune))
        if isinstance(prompt, Tune):
            self.tune.show_tune(prompt)
            number = TUNES.index(prompt) + 1
            self._place.setText(tr("Tune {number} of {count}", number=number, count=len(TUNES)))
        elif prompt:
            number = PROMPTS.index(prompt) + 1
            self._place.setText(
                tr("Sentence {number} of {count}", number=number, count=len(PROMPTS))
            )
        else:
            self._place.setText(tr("Added file"))
        self.text.setText(_by_clause(prompt.text) if prompt else "")
        self._reading.setText(
            _by_clause(prompt.reading) if prompt else tr("Choose a sentence to record.")
        )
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
            self.card.show_recording(samples)
            longest_s = _LONGEST_TAKE_S
            if isinstance(self.recording, Tune):
                self.tune.view.follow(samples)
                longest_s = self.recording.length_s + _AFTER_TUNE_S
            if len(samples) >= longest_s * SAMPLE_RATE:
                self.finish()

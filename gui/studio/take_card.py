"""One take: its waveform and verdict, and what can be done with it."""

import contextlib
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from engine.constants import Floats
from engine.errors import SaezuriError
from engine.storage.audio_files import read_audio
from gui.buttons import push_button
from gui.i18n import tr, translated
from gui.studio.gauges import Waveform
from gui.studio.model import StudioModel
from gui.studio.take_list import number_of, prompt_named
from gui.studio.verdicts import wording
from gui.transport.relay import Relay
from gui.transport.transport import Transport
from gui.widgets import plain_label, plain_tip, with_role

_READER = ThreadPoolExecutor(1)
"""An added file may be minutes of MP3."""


def _read(path: Path) -> Floats | None:
    with contextlib.suppress(SaezuriError):  # the verdict says what is wrong with it
        return read_audio(path).mono_48k()
    return None


class TakeCard(QWidget):
    retake_wanted = Signal(str)
    about_to_play = Signal()

    def __init__(self, model: StudioModel, transport: Transport) -> None:
        super().__init__()
        self.name: str | None = None
        self._model, self._transport = model, transport
        self._samples: Floats | None = None
        self._reading: Future[Floats | None] | None = None
        self._play_when_read = False
        self._relay = Relay(self)
        self._title = plain_label(role="heading")
        self.verdict = plain_label()
        self._advice = plain_label(role="dim", wrap=True)
        self._waveform = Waveform(tr("Your take will appear here."))
        self.replay = push_button(tr("Replay"), self._replay, "play")
        self.retake = push_button(tr("Retake"), lambda: self.retake_wanted.emit(self.name), "redo")
        self.delete = push_button(tr("Delete"), self._delete, "delete")
        self._lay_out()
        model.changed.connect(self._show_verdict)
        self.show_take(None)

    def show_take(self, name: str | None, *, play: bool = False) -> None:
        self._play_when_read = play
        take = self._model.takes.get(name or "")
        self.name, self._samples = name if take else None, None
        stale, self._reading = self._reading, _READER.submit(_read, take.audio) if take else None
        if stale:
            stale.cancel()
        self._waveform.show_samples(None)
        self._show_verdict()
        if self._reading:
            self._reading.add_done_callback(self._relay.to(self._show_samples))

    def show_recording(self, samples: Floats) -> None:
        if self.name is not None:
            self.show_take(None)
        self._waveform.show_samples(samples, live=True)

    def _lay_out(self) -> None:
        heading, buttons = QHBoxLayout(), QHBoxLayout()
        heading.addWidget(self._title, 1)
        heading.addWidget(self.verdict)
        buttons.addWidget(self.replay)
        buttons.addWidget(self.retake)
        buttons.addStretch()
        buttons.addWidget(self.delete)
        self._title.setMinimumWidth(1)  # a long file name must not widen the window
        layout = QVBoxLayout(with_role(self, "card"))
        layout.addLayout(heading)
        layout.addWidget(self._waveform, 1)
        layout.addWidget(self._advice)
        layout.addLayout(buttons)

    def _show_samples(self, reading: Future[Floats | None]) -> None:
        if reading is self._reading:
            self._samples = reading.result()
            self._waveform.show_samples(self._samples)
            self._show_verdict()
            if self._play_when_read:
                self._replay()

    def _show_verdict(self) -> None:
        name = self.name or ""
        if name and name not in self._model.takes:
            self.show_take(None)
            return
        prompt, report = prompt_named(name), self._model.report(name)
        said = wording(report, checking=self._model.job is not None)
        title = tr("Take {number}", number=number_of(prompt)) if prompt else name
        self._title.setText(title.removeprefix("file-") or tr("Take"))
        self.verdict.setText(said.label if name else "")
        self.verdict.setStyleSheet(f"color: {said.colour.name()}; font-weight: 600")
        self._advice.setText(said.advice)
        self._advice.setVisible(bool(self._advice.text()))
        self._advice.setToolTip(plain_tip(translated(report.detail) if report else ""))
        self.replay.setEnabled(self._samples is not None)
        self.retake.setEnabled(prompt is not None)
        self.delete.setEnabled(bool(name) and name not in self._model.waiting)

    def _replay(self) -> None:
        if self._samples is not None:
            self.about_to_play.emit()
            self._transport.preview(self._samples)

    def _delete(self) -> None:
        if self.name:
            self._model.remove(self.name)

"""Adding a voice: its terms first, then the work, then the report."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QProgressBar,
    QVBoxLayout,
    QWidget,
)

from engine.child_process import ChildProcess
from engine.errors import Cancelled, SaezuriError
from engine.voices.bank import read_profile
from engine.voices.htsvoice.terms import terms_beside
from engine.voices.library import VOICE_SUFFIXES, list_voices, load_voice, voice_path
from engine.voices.voice import Profile
from gui.dialogs import ask, run_dialog, run_with_progress, show_error
from gui.i18n import tr, translated
from gui.transport.relay import Relay
from gui.voices.card import VoiceCard
from gui.voices.choices import NarrowChoice
from gui.voices.facts import voice_info
from gui.voices.outcome import Outcome
from gui.widgets import plain_label, with_role


def _profile(path: Path) -> Profile:
    if path.is_dir() or path.suffix.lower() not in VOICE_SUFFIXES:
        return read_profile(path)
    voice = load_voice(path)
    foreign = path.suffix.lower() == ".htsvoice"
    terms = (terms_beside(path) if foreign else voice.profile.terms, voice.credit, voice.licence)
    title = path.stem if foreign else voice.name or path.stem
    return replace(voice.profile, title=title, terms="\n\n".join(filter(None, terms)))


def add_from(parent: QWidget, path: Path) -> str | None:
    """The name of the voice that was added or given a style; None if there is none."""
    try:
        text = tr("Reading {name}…", name=path.name)
        profile = run_with_progress(parent, text, lambda _: _profile(path))
    except Cancelled:
        return None
    except SaezuriError as error:
        show_error(parent, tr("The voice could not be added."), str(error))
        return None
    dialog = AddVoiceDialog(parent, path, profile)
    run_dialog(dialog)
    return dialog.added


class AddVoiceDialog(QDialog):
    def __init__(self, parent: QWidget, path: Path, profile: Profile) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Add voice"))
        self.added: str | None = None
        self._path, self._title = path, profile.title
        self._child: ChildProcess | None = None
        self._relay = Relay(self)
        self.card = VoiceCard()
        self.card.show_profile(profile.title, profile)
        self.name = QLineEdit(placeholderText=profile.title, maxLength=60)
        own = [voice.name for voice in list_voices() if not voice.built_in]
        self.owner = NarrowChoice()
        self.owner.set_options(
            [(tr("A new voice"), None), *((tr("A style of {name}", name=n), n) for n in own)]
        )
        self.status = plain_label(tr("Whoever uses this voice is bound by its terms."), wrap=True)
        self.progress = QProgressBar(textVisible=False)
        self.report = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self._lay_out()

    def _lay_out(self) -> None:
        self._fields = QWidget()
        form = QFormLayout(self._fields)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(tr("Name"), self.name)
        form.addRow(tr("Add as"), self.owner)
        form.setRowVisible(self.owner, self.owner.count() > 1)
        buttons = QDialogButtonBox()
        self.go = buttons.addButton(tr("Add"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.cancel = buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self.cancel.setAutoDefault(False)  # or a second Enter would call the work off
        buttons.accepted.connect(lambda: self.accept() if self.added else self._start())
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(self.card, 1)
        for widget in (self._fields, self.status, self.progress, self.report, buttons):
            layout.addWidget(widget)
        self.progress.setMaximumHeight(10)
        self.report.setMaximumHeight(100)
        self.progress.hide()
        self.report.hide()
        self.resize(620, 520)

    def done(self, result: int) -> None:
        if self._child:
            self._child.send("cancel")
        self._relay.close()
        super().done(result)

    def _start(self) -> None:
        typed, owner = self.name.text().strip(), self.owner.value()
        name, style = (owner, typed or self._title) if owner else (typed or None, None)
        if not self._may_take(name, style):
            return
        callbacks = self._relay.to(self._receive), self._relay.to(self._died)
        self._child = ChildProcess("gui.voices.worker", *callbacks, quiet=True)
        self._child.send({"path": self._path, "name": name, "style": style, "replace": bool(name)})
        self._show_working(True)
        self._show_step(tr("Starting…"), 0, 0)

    def _may_take(self, name: str | None, style: str | None) -> bool:
        voice = voice_info(name) if name else None
        if style:
            taken = voice is not None and style in voice.styles
            question = tr("Replace the style “{name}”?", name=style)
        else:
            taken = bool(name and not (voice and voice.built_in) and voice_path(name).exists())
            question = tr("Replace the voice “{name}”?", name=name)
        return not taken or ask(self, question, [tr("Replace")]) == 0

    def _show_working(self, working: bool) -> None:
        self._fields.setEnabled(not working)
        self.go.setEnabled(not working)
        self.progress.setVisible(working)
        self.report.hide()

    def _show_step(self, stage: str, done: int, total: int) -> None:
        with_role(self.status, "").setText(translated(stage))
        self.progress.setRange(0, total)
        self.progress.setValue(done)

    def _receive(self, reply: Outcome | tuple[str, int, int]) -> None:
        if not isinstance(reply, Outcome):
            self._show_step(*reply)
            return
        self._relay.close()  # the process is about to end, which is no failure
        self._child, self._relay, self.added = None, Relay(self), reply.name
        self._show_working(False)
        self.report.setPlainText("\n".join(f"• {translated(line)}" for line in reply.lines))
        self.report.setVisible(bool(reply.lines))
        if reply.name and (voice := voice_info(reply.name)):
            self.card.show_voice(voice)
            self.status.setText(tr("“{name}” is ready.", name=reply.name))
            self.go.setText(tr("Done"))
            self.go.setFocus()
            self._fields.hide()
            self.cancel.hide()
        else:
            with_role(self.status, "error").setText(tr("The voice could not be added."))

    def _died(self) -> None:
        self._receive(Outcome(None, (tr("The work stopped unexpectedly."),)))

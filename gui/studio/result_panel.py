"""The voice so far: what it has heard, how it sounds, and keeping it."""

from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QLineEdit, QVBoxLayout, QWidget

from engine.errors import SaezuriError
from engine.studio.protocol import PreviewKind
from engine.voices.library import check_voice_name, voice_path
from gui.buttons import push_button
from gui.dialogs import ask, show_error
from gui.i18n import tr, translated
from gui.studio.gauges import CoverageGrid
from gui.studio.model import StudioModel
from gui.transport.transport import Transport
from gui.widgets import ValueSlider, plain_label, plain_tip, with_role

_SETTLE_MS = 200
_ROOMY_PX = 500
"""A lower panel leaves out the grid of sounds."""


def may_use_name(parent: QWidget, name: str) -> bool:
    """Whether a voice may be installed under the name. It asks before one is replaced."""
    try:
        check_voice_name(name)
    except SaezuriError as error:
        show_error(parent, tr("A voice cannot have this name."), str(error))
        return False
    question = tr("Replace the voice “{name}”?", name=name)
    return not voice_path(name).exists() or ask(parent, question, [tr("Replace")]) == 0


class ResultPanel(QWidget):
    about_to_play = Signal()

    def __init__(self, model: StudioModel, transport: Transport) -> None:
        super().__init__()
        self._model, self._transport = model, transport
        self.covered = plain_label(role="heading")
        self.closer = plain_label(role="heading", wrap=True)
        self.room = plain_label(role="warning", wrap=True)
        self._grid = CoverageGrid()
        self._hint = plain_label(
            tr("Five sentences make a voice; more refine it."), "dim", wrap=True
        )
        self.previews = {
            kind: push_button(label, partial(self._play, kind), "play")
            for sung in (False, True)
            for kind, label in (
                (PreviewKind(sung, adapted=False), tr("Before")),
                (PreviewKind(sung, adapted=True), tr("After")),
            )
        }
        self.strength = ValueSlider(0, 1, 0.05, 1, lambda value: f"{value:.0%}")
        self.strength.setToolTip(tr("From the starting voice (0%) to yours (100%)"))
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settle.timeout.connect(lambda: model.configure(strength=self.strength.value()))
        self.strength.edited.connect(lambda: self._settle.start())
        self.name = QLineEdit(placeholderText=tr("Name your voice"), maxLength=60)
        self.name.editingFinished.connect(self._rename)
        self.save = with_role(push_button(tr("Save voice"), self._save), "primary")
        self.units = push_button(tr("Build units from the takes"), model.build_units)
        tip = tr("Cuts your takes into the units that a track's “Use my recordings” option plays.")
        self.units.setToolTip(plain_tip(tip))
        self._lay_out()
        model.opened.connect(self._show_session)
        model.changed.connect(self._show_state)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_extras()

    def _show_extras(self) -> None:
        roomy = self.height() >= _ROOMY_PX and not self._model.room
        self._grid.setVisible(roomy)
        self._hint.setVisible(roomy and not self._model.ready)

    def _lay_out(self) -> None:
        listening = QGridLayout()
        for row, label in enumerate((tr("Spoken"), tr("Sung"))):
            listening.addWidget(plain_label(label), row, 0)
        for kind, button in self.previews.items():
            listening.addWidget(button, int(kind.sung), 1 + kind.adapted)
        listening.addWidget(plain_label(tr("Strength")), 2, 0)
        listening.addWidget(self.strength, 2, 1, 1, 2)
        listening.setRowMinimumHeight(2, 30)
        layout = QVBoxLayout(with_role(self, "card"))
        layout.addWidget(self.covered)
        layout.addWidget(self._grid)
        layout.addWidget(self._hint)
        layout.addWidget(self.closer)
        layout.addWidget(self.room)
        layout.addSpacing(4)
        layout.addWidget(plain_label(tr("Listen"), "heading"))
        layout.addLayout(listening)
        layout.addStretch()
        layout.addWidget(plain_label(tr("Keep"), "heading"))
        for widget in (self.name, self.save, self.units):
            layout.addWidget(widget)

    def _show_session(self) -> None:
        self._settle.stop()
        self.name.setText(self._model.session.name)
        self.strength.show_value(self._model.session.strength)

    def _show_state(self) -> None:
        model = self._model
        self.covered.setText(tr("Sounds covered: {share:.0%}", share=model.coverage.share))
        self._grid.show_coverage(model.coverage)
        self._show_closeness()
        self._show_room()
        self._show_extras()
        for kind, button in self.previews.items():
            button.setEnabled(kind in model.previews and (model.up_to_date or not kind.adapted))
        for button in (self.save, self.units):
            button.setEnabled(model.ready and not model.saving and not model.waiting)

    def _show_closeness(self) -> None:
        self.closer.setVisible(self._model.ready)
        tips = [tr("Speech and song are measured apart, each from its second take on.")]
        if closeness := self._model.closeness:
            if closeness.sung:
                self.closer.setText(
                    tr("Closer to your singing: {share:.0%}", share=closeness.share)
                )
            else:
                self.closer.setText(tr("Closer to you: {share:.0%}", share=closeness.share))
            distances = tr(
                "On takes that it did not learn from, the voice is {after:.1f} dB from you. "
                "The starting voice is {before:.1f} dB from you.",
                after=closeness.adapted_db,
                before=closeness.base_db,
            )
            tips.insert(0, distances)
        else:
            self.closer.setText(tr("Closer to you: not measured yet"))
        self.closer.setToolTip(plain_tip("\n".join(tips)))

    def _show_room(self) -> None:
        line = translated(self._model.room) if self._model.room else ""
        self.room.setVisible(bool(line))
        self.room.setText(line[:1].upper() + line[1:])

    def _play(self, kind: PreviewKind) -> None:
        self.about_to_play.emit()
        self._transport.preview(self._model.previews[kind])

    def _rename(self) -> None:
        self._model.configure(name=self.name.text().strip())
        self.name.clearFocus()  # so that Space records again

    def _save(self) -> None:
        self._model.configure(name=self.name.text().strip(), strength=self.strength.value())
        if not self._model.session.name:
            show_error(self, tr("Give your voice a name first."))
            self.name.setFocus()
        elif self._model.session.name == self._model.base:
            show_error(self, tr("That is the voice you start from. Choose another name."))
        elif may_use_name(self, self._model.session.name):
            self._model.install()

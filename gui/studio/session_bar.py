"""Which set of takes is open, which voice it starts from, and how that is adapted."""

from PySide6.QtWidgets import QGridLayout, QWidget

from engine.adapt.methods import AUTO_BASE
from engine.errors import SaezuriError
from engine.studio.session import Session, delete_session, list_sessions, new_session
from engine.voices.library import list_voices
from gui.dialogs import ask, show_error
from gui.i18n import tr
from gui.studio.model import StudioModel
from gui.widgets import Choice, icon_button, plain_label


def _title(session: Session) -> str:
    if session.name:
        return session.name
    started = session.folder.name  # it begins with the date, as 20250131
    return tr("Unnamed ({date})", date=f"{started[4:6]}-{started[6:8]}")


class SessionBar(QWidget):
    def __init__(self, model: StudioModel) -> None:
        super().__init__()
        self._model = model
        self._shown: tuple[Session, str | None] | None = None
        self.sessions, self.bases, self.methods = Choice(), Choice(), Choice()
        self.methods.set_options(
            [(tr("SMAPLR (recommended)"), "smaplr"), (tr("REALISE with ACT"), "act")]
        )
        self.methods.set_tip(0, tr("Transforms groups of similar sounds, finer with each take."))
        self.methods.set_tip(1, tr("Shifts groups of similar sounds, finer with each take."))
        self.methods.chosen.connect(lambda method: model.configure(method=method))
        self.sessions.chosen.connect(model.open)
        self.bases.chosen.connect(lambda base: model.configure(base=base))
        self.new = icon_button("add", tr("Start another voice"), self._start_new)
        self.delete = icon_button("delete", tr("Delete all takes of this voice"), self._delete)
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setHorizontalSpacing(4)
        layout.addWidget(plain_label(tr("Voice"), "dim"), 0, 0)
        layout.addWidget(self.sessions, 0, 1)
        layout.addWidget(self.new, 0, 2)
        layout.addWidget(self.delete, 0, 3)
        layout.addWidget(plain_label(tr("Start from"), "dim"), 1, 0)
        layout.addWidget(self.bases, 1, 1, 1, 3)
        layout.addWidget(plain_label(tr("Method"), "dim"), 2, 0)
        layout.addWidget(self.methods, 2, 1, 1, 3)
        layout.setColumnStretch(1, 1)
        for choice in (self.sessions, self.bases, self.methods):
            choice.setMinimumWidth(60)
        model.changed.connect(self._show_sessions)

    def show_bases(self) -> None:
        base = self._model.session.base
        picked = self._model.base if base == AUTO_BASE else None
        automatic = tr("Automatic ({name})", name=picked) if picked else tr("Automatic")
        options = {AUTO_BASE: automatic} | {
            voice.name: voice.name if voice.sings else tr("{name} (speech only)", name=voice.name)
            for voice in list_voices()
        }
        options.setdefault(base, tr("{name} (missing)", name=base))
        self.bases.set_options((label, name) for name, label in options.items())
        self.bases.show_value(base)

    def _show_sessions(self) -> None:
        current = self._model.session
        self.new.setEnabled(bool(self._model.takes))
        self.delete.setEnabled(current.folder.exists())
        if (current, self._model.base) != self._shown:
            self._shown = current, self._model.base
            stored = {session.folder: session for session in list_sessions()}
            sessions = (stored | {current.folder: current}).values()
            self.sessions.set_options((_title(session), session) for session in sessions)
            self.sessions.show_value(current)
            self.methods.show_value(current.method)
            self.show_bases()

    def _start_new(self) -> None:
        self._model.open(new_session(self._model.session.base))

    def _delete(self) -> None:
        question = tr(
            "Delete all takes of “{name}” for good? A voice saved from them stays.",
            name=_title(self._model.session),
        )
        if ask(self, question, [tr("Delete")]) != 0:
            return
        self._model.cancel()
        try:
            delete_session(self._model.session)
        except SaezuriError as error:
            show_error(self, tr("The takes could not be deleted."), str(error))
        self._model.open(next(iter(list_sessions()), None) or new_session())

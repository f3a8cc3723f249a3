"""A banner for what the user should know, but need not answer."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QWidget

from engine.score.project import Project, SingingTrack, SpeechTrack
from gui.i18n import tr
from gui.tracks.voice_choice import is_missing
from gui.widgets import icon_button, plain_label, with_role
from gui.workspace import Workspace

_MOST_LINES = 3
_CHECK_DELAY_MS = 250


def _voices(project: Project) -> set[str]:
    return {track.voice for track in project.tracks if isinstance(track, SingingTrack)} | {
        sentence.voice
        for track in project.tracks
        if isinstance(track, SpeechTrack)
        for sentence in track.sentences
    }


class Notices(QWidget):
    """A fault in the project goes from the banner by itself once it is mended."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        with_role(self, "notice")
        self._workspace = workspace
        self._messages: list[str] = []
        self._faults: list[str] = []
        self._dismissed: set[str] = set()
        self.label = plain_label(wrap=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.label.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        sign = icon_button("warning", "")
        sign.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(8, 1, 6, 1)
        layout.addWidget(sign)
        layout.addWidget(self.label, 1)
        layout.addWidget(icon_button("close", tr("Dismiss"), self._dismiss))
        self.hide()
        workspace.transport.notice.connect(self.post)
        workspace.settings.failed.connect(self.post)
        workspace.document.opened.connect(self._dismissed.clear)
        self._check_timer = QTimer(self, singleShot=True, interval=_CHECK_DELAY_MS)
        self._check_timer.timeout.connect(self._find_faults)
        workspace.transport.phrases_changed.connect(self._schedule_check)

    def post(self, message: str) -> None:
        if message not in self._messages:
            self._messages.append(message)
            self._refresh()

    def _schedule_check(self) -> None:
        if not self._check_timer.isActive():
            self._check_timer.start()

    def _find_faults(self) -> None:
        missing = sorted(filter(is_missing, _voices(self._workspace.document.project)))
        text = tr(
            "The voice “{name}” is missing. Its parts are silent until you add or replace it."
        )
        errors = dict.fromkeys(
            state.error
            for state in self._workspace.transport.phrases()
            if state.error and state.placement.phrase.voice not in missing
        )
        self._faults = [*(text.format(name=name) for name in missing), *errors]
        self._dismissed.intersection_update(self._faults)
        self._refresh()

    def _dismiss(self) -> None:
        self._messages.clear()
        self._dismissed.update(self._faults)
        self._refresh()

    def _refresh(self) -> None:
        lines = [*(f for f in self._faults if f not in self._dismissed), *self._messages]
        self.label.setText("\n".join(lines[-_MOST_LINES:]))
        self.setVisible(bool(lines))

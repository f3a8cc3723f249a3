"""The piano roll or the speech editor, whichever suits the current track."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QSplitter, QStackedWidget

from engine.project.project import SpeechTrack
from gui.roll.panel import SingingPanel
from gui.workspace import Workspace

if TYPE_CHECKING:
    from gui.speech.panel import SpeechPanel


class Editors(QStackedWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.singing = SingingPanel(workspace)
        self._speech: SpeechPanel | None = None
        self.addWidget(self.singing)

    def speech(self) -> "SpeechPanel":
        """Built when it is first needed."""
        if self._speech is None:
            from gui.speech.panel import SpeechPanel

            self._speech = SpeechPanel(self._workspace)
            self.addWidget(self._speech)
        return self._speech

    def current(self) -> "SingingPanel | SpeechPanel":
        speaking = isinstance(self._workspace.document.track, SpeechTrack)
        return self.speech() if speaking else self.singing

    def show_current(self) -> None:
        editor = self.current()
        if editor is not self.currentWidget():
            self.setCurrentWidget(editor)
            editor.setFocus()

    def start_afresh(self) -> None:
        """Stops, and goes to where the song begins."""
        self._workspace.transport.stop()
        self.singing.show_opening()
        self._workspace.transport.seek(self.singing.axis.start_s)

    def take_over(self, old: "Editors") -> None:
        self.singing.take_over(old.singing)
        if old._speech:
            self.speech().view.take_over(old._speech.view)
        for mine, theirs in ((self.singing, old.singing), (self._speech, old._speech)):
            if mine and theirs:
                splitters = mine.findChildren(QSplitter), theirs.findChildren(QSplitter)
                for splitter, model in zip(*splitters, strict=True):
                    splitter.restoreState(model.saveState())

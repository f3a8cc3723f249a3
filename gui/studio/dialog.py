"""The voice studio's window."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QHBoxLayout, QStackedWidget, QTabBar, QVBoxLayout, QWidget

from engine.studio.session import list_sessions, new_session
from engine.voices.library import list_voices
from gui.dialogs import ask
from gui.i18n import tr, translated
from gui.studio.fitting import resize_within_screen, scrolling
from gui.studio.library import Library
from gui.studio.model import StudioModel
from gui.studio.recording_page import RecordingPage
from gui.widgets import plain_label
from gui.workspace import Workspace


class StudioDialog(QDialog):
    voices_changed = Signal()
    units_built = Signal(str, str)
    """The path of the new inventory, and the voice saved from the same takes. If there is none
    yet, that is empty, and the signal comes again when it is saved."""

    def __init__(self, workspace: Workspace, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._transport = workspace.transport
        self._units_without_voice: dict[Path, str] = {}
        """By the folder of their session."""
        problems: list[str] = []
        session = next(iter(list_sessions(problems.append)), None) or new_session()
        self.model = StudioModel(session, self)
        self.page = RecordingPage(workspace, self.model)
        self.library = Library(workspace.settings)
        self.tabs = QTabBar(drawBase=False, expanding=False)
        self.setWindowTitle(tr("Voice studio"))
        self._lay_out(problems)
        resize_within_screen(self, QSize(1140, 620))
        self.library.voices_changed.connect(self.voices_changed)
        self.voices_changed.connect(self.page.sessions.show_bases)
        self.model.installed.connect(self._voice_saved)
        self.model.units_built.connect(self._units_saved)
        self._transport.output_problem.connect(self.page.status.announce)
        self._transport.stop()
        self.model.open(session)
        self.page.takes.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.page.booth.recording:
            self.page.booth.discard()
        else:
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        if self.model.saving:
            question = tr("The studio is still saving. Close it anyway?")
            if ask(self, question, [tr("Close")]) is None:
                return
        self.page.booth.finish()
        super().done(result)
        self.model.cancel()
        self._transport.stop_preview()

    def _lay_out(self, problems: list[str]) -> None:
        pages = QStackedWidget()
        for title, page in (
            (tr("Make a voice"), self.page),
            (tr("Manage voices"), scrolling(self.library)),
        ):
            self.tabs.addTab(title)
            pages.addWidget(page)
        self.tabs.currentChanged.connect(pages.setCurrentIndex)
        top = QHBoxLayout()
        top.addWidget(self.tabs)
        top.addStretch()
        reminder = tr("Record only people who agree to it. Nothing leaves this computer.")
        top.addWidget(plain_label(reminder, "dim"))
        layout = QVBoxLayout(self)
        layout.setSpacing(0)
        layout.addLayout(top)
        if problems:
            text = "\n".join(map(translated, problems))
            area = scrolling(plain_label(text, "warning", wrap=True))
            area.setFixedHeight(2 * self.fontMetrics().lineSpacing())
            layout.addWidget(area)
        layout.addWidget(pages, 1)

    def _voice_saved(self, name: str) -> None:
        self.page.status.announce(tr("Saved. “{name}” is now in every voice list.", name=name))
        self.voices_changed.emit()
        if path := self._units_without_voice.pop(self.model.session.folder, None):
            self.units_built.emit(path, name)

    def _units_saved(self, path: str) -> None:
        session = self.model.session
        saved = {voice.name for voice in list_voices() if not voice.built_in} - {self.model.base}
        if session.name in saved:
            news = tr("Units built. A track plays them while “Use my recordings” is on.")
        else:
            news = tr("Units built. Save the voice too, and the track will take it to match them.")
            self._units_without_voice[session.folder] = path
        self.page.status.announce(news)
        self.units_built.emit(path, session.name if session.name in saved else "")

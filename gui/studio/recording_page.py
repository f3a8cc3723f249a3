"""The studio's main page: takes on the left, the booth in the middle, the result on the right."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QFileDialog, QGridLayout, QHBoxLayout, QVBoxLayout, QWidget

from engine.storage.extensions import READABLE_AUDIO
from gui.buttons import push_button
from gui.dialogs import file_filter
from gui.i18n import tr
from gui.studio.adding import add_files
from gui.studio.booth import Booth
from gui.studio.fitting import scrolling
from gui.studio.kind_tabs import KindTabs
from gui.studio.model import StudioModel
from gui.studio.result_panel import ResultPanel
from gui.studio.session_bar import SessionBar
from gui.studio.status_line import StatusLine
from gui.studio.take_list import TakeList, prompt_named
from gui.studio.undo_bar import UndoBar
from gui.workspace import Workspace

_LIST_PX, _RESULT_PX = 270, 280


class RecordingPage(QWidget):
    def __init__(self, workspace: Workspace, model: StudioModel) -> None:
        super().__init__()
        self._model, self._settings = model, workspace.settings
        self.sessions = SessionBar(model)
        self.takes = TakeList(model)
        self.kinds = KindTabs(model, self.takes)
        self.booth = Booth(workspace, model, self.takes)
        self.result = ResultPanel(model, workspace.transport)
        self.status = StatusLine(model, self.takes)
        self.history = UndoBar(model)
        self._left = QWidget()
        self._lay_out()
        self.setAcceptDrops(True)
        self.booth.recording_changed.connect(self._lock_sides)
        self.booth.warned.connect(self.status.warn)
        self.result.about_to_play.connect(self.booth.tune.stop_listening)
        for signal in (model.opened, model.restored):
            signal.connect(lambda: self.status.warn())

    def add_files(self, paths: Sequence[Path]) -> None:
        self.status.warn()
        shown = prompt_named(self.takes.current_name())
        added = add_files(self, self._model, paths, shown)
        if added and added[-1] in self._model.takes:
            self.takes.choose(added[-1])
            self.booth.card.show_take(added[-1])
            if prompt_named(added[-1]):
                self.takes.choose_next_prompt(after=added[-1])

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if not self.booth.recording and any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.acceptProposedAction()
        # Later, so that the file manager is not kept waiting while a question is open.
        QTimer.singleShot(0, self, lambda: self.add_files(paths))

    def _lay_out(self) -> None:
        add = push_button(tr("Add audio files…"), self._choose_files, "folder")
        add.setToolTip(tr("Files and folders can also be dropped on this window."))
        left = QVBoxLayout(self._left)
        left.setContentsMargins(0, 0, 0, 0)
        buttons = QHBoxLayout()
        buttons.addWidget(add, 1)
        buttons.addWidget(self.history)
        left.addWidget(self.sessions)
        left.addWidget(self.kinds)
        left.addWidget(self.takes)
        left.addLayout(buttons)
        self._left.setFixedWidth(_LIST_PX)
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 10, 0, 0)
        layout.setSpacing(10)
        right = scrolling(self.result)
        right.setFixedWidth(_RESULT_PX)
        for column, part in enumerate((self._left, scrolling(self.booth), right)):
            layout.addWidget(part, 0, column)
        layout.addWidget(self.status, 1, 0, 1, 3)
        layout.setRowStretch(0, 1)

    def _choose_files(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(
            self,
            tr("Add audio files"),
            self._settings.values.last_folder or str(Path.home()),
            file_filter(tr("Audio"), READABLE_AUDIO),
        )
        if names:
            self._settings.update(last_folder=str(Path(names[0]).parent))
            self.add_files([Path(name) for name in names])

    def _lock_sides(self, recording: bool) -> None:
        self._left.setEnabled(not recording)
        self.result.setEnabled(not recording)
        if recording:
            self.status.warn()
        else:
            self.takes.setFocus()

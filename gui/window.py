"""The main window, which wires the parts together."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QMainWindow,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from engine.render.renderer import Renderer
from engine.storage.extensions import READABLE_AUDIO, extension
from gui.dialogs import run_dialog
from gui.document import Document
from gui.editors import Editors
from gui.files.autosave import Autosave
from gui.files.drops import accept_files, is_voice, open_dropped
from gui.files.names import project_name
from gui.files.project_files import ProjectFiles, new_project
from gui.guide.controls import GuideControls
from gui.icons import ICON_PX
from gui.menus import Menus, Parts
from gui.notices import Notices
from gui.settings import Settings
from gui.tool_bar import ToolBar
from gui.tools import Tools
from gui.tracks.commands import TrackCommands
from gui.tracks.sidebar import Sidebar
from gui.transport.priority import CACHE_BYTES
from gui.transport.transport import Transport
from gui.transport_bar import TransportBar
from gui.voices.samples import Sampler
from gui.widgets import ElidedLabel, with_role
from gui.workspace import Workspace


class MainWindow(QMainWindow):
    def __init__(self, settings: Settings, renderer: Renderer | None = None) -> None:
        super().__init__()
        document, transport = (
            Document(new_project()),
            Transport(renderer or Renderer(CACHE_BYTES, spare_gil=True), self),
        )
        self.workspace = workspace = Workspace(document, transport, settings, Tools(self))
        # Connected first, so that everything else sees the new project's phrases.
        document.changed.connect(self._render)
        self.files, self.autosave = ProjectFiles(workspace, self), Autosave(document, self)
        self.tracks = TrackCommands(workspace, self)
        self.editors = Editors(workspace)
        self.singing = self.editors.singing
        self.sidebar = Sidebar(self.singing.surface, self.tracks)
        self.notices = Notices(workspace)
        self.transport_bar, self.tool_bar = TransportBar(workspace), ToolBar(workspace)
        self.guides = GuideControls(self.singing.surface, self)
        parts = Parts(
            self.files,
            self.tracks,
            self.sidebar,
            self.editors,
            self.tool_bar,
            self.transport_bar,
            self.guides,
        )
        self.menus = Menus(workspace, self, parts)
        self._hint = with_role(ElidedLabel(), "dim")
        self._add_tool_bars()
        self._lay_out()
        self._connect()
        self._apply_device()
        self.tool_bar.refresh()
        document.status_changed.emit()
        self.setAcceptDrops(True)
        self.resize(QSize(1360, 800).boundedTo(self.screen().availableSize()))
        self.restoreGeometry(QByteArray.fromBase64(settings.values.window_geometry.encode()))

    def _lay_out(self) -> None:
        centre = QWidget()
        row, column = QHBoxLayout(centre), QVBoxLayout()
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(self.sidebar)
        row.addLayout(column)
        column.addWidget(self.notices)
        column.addWidget(self.editors, 1)
        column.addWidget(self.guides.bar)
        self.setCentralWidget(centre)
        self._hint.setIndent(8)
        self.statusBar().setSizeGripEnabled(False)
        self.statusBar().addWidget(self._hint, 1)
        self.singing.setFocus()

    def _add_tool_bars(self) -> None:
        spacer = QWidget()
        spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.tool_bar.addWidget(spacer)
        self.tool_bar.addActions([self.menus.undo, self.menus.redo, self.menus.export])
        studio = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        studio.setDefaultAction(self.menus.studio)
        studio.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.tool_bar.addWidget(studio)
        self.transport_bar.add_record(self.guides.record)
        self.transport_bar.addSeparator()
        for bar in (self.transport_bar, self.tool_bar):
            bar.setIconSize(QSize(ICON_PX, ICON_PX))
            self.addToolBar(bar)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)

    def _connect(self) -> None:
        document = self.workspace.document
        document.changed.connect(self.editors.show_current)
        document.current_changed.connect(self.editors.show_current)
        document.status_changed.connect(self._show_title)
        document.opened.connect(self.editors.start_afresh)
        self.files.imported.connect(self.editors.start_afresh)
        self.sidebar.audio.offset.editingFinished.connect(self.singing.setFocus)
        self.workspace.settings.changed.connect(self._apply_device)
        self.autosave.problem.connect(self.notices.report_autosave)
        self.singing.surface.refused.connect(self.notices.remark)
        self.guides.following.applied.connect(self.singing.find_notes)
        self.guides.problem.connect(lambda problem: self.notices.report("guide", problem))
        self.menus.studio_wanted.connect(self.open_studio)
        self.sidebar.sound.studio_wanted.connect(self.open_studio)
        self._connect_voices()
        self.tool_bar.hint_changed.connect(self._hint.set_full_text)
        self.transport_bar.playhead_wanted.connect(lambda: self.editors.current().reveal_playhead())
        self.transport_bar.loop.toggled.connect(self.singing.ruler.redraw)

    def _connect_voices(self) -> None:
        voices = self.sidebar.voices
        voices.offered.connect(self.notices.offer)
        voices.notes_moved.connect(self.singing.show_opening)
        voices.voices_changed.connect(self._take_up_voices)

    def open_studio(self) -> None:
        from gui.studio.dialog import StudioDialog

        self.workspace.transport.stop()
        dialog = StudioDialog(self.workspace, self)
        dialog.voices_changed.connect(self._take_up_voices)
        dialog.units_built.connect(self.sidebar.sound.take_units)
        dialog.units_built.connect(self._take_up_voices)
        dialog.library.voice_added.connect(self.sidebar.voices.give)
        dialog.library.sample_wanted.connect(Sampler(self.workspace.transport, dialog).play)
        run_dialog(dialog)

    def open_path(self, path: Path) -> None:
        """Whatever was dropped on the window or named on the command line."""
        if is_voice(path):
            self.sidebar.voices.add(path)
        elif extension(path) in READABLE_AUDIO:
            self.tracks.add_audio(path)
        elif extension(path) in (".txt", ".csv", ".tsv"):
            self.editors.speech().import_text(path)
        else:
            self.files.open(path)

    def take_over(self, old: "MainWindow") -> None:
        """Carries on where another window is: its project, history, tools, playback and views."""
        self.guides.take_over(old.guides)
        self.workspace.document.take_over(old.workspace.document)
        self.workspace.tools.take_over(old.workspace.tools)
        self.transport_bar.take_over(old.transport_bar)
        self.editors.take_over(old.editors)

    def shut_down(self) -> None:
        """Stops the sound and drops the autosaved copy. The window is of no use afterwards."""
        self.workspace.settings.update(window_geometry=self.saveGeometry().toBase64().toStdString())
        self.guides.close()
        self.workspace.transport.close()
        self.autosave.close()

    def _render(self) -> None:
        self.workspace.transport.set_project(self.workspace.document.project)

    def _take_up_voices(self) -> None:
        self.workspace.transport.refresh()
        self.sidebar.refresh()

    def _apply_device(self) -> None:
        self.workspace.transport.set_output_device(self.workspace.settings.values.output_device)

    def _show_title(self) -> None:
        document = self.workspace.document
        self.setWindowTitle(f"{project_name(document).replace('[*]', '[*][*]')}[*] – Saezuri")
        self.setWindowModified(document.modified)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.files.may_leave():
            self.shut_down()
        else:
            event.ignore()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        accept_files(event)

    def dropEvent(self, event: QDropEvent) -> None:
        open_dropped(event, self, self.open_path)

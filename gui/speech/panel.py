"""The speech editor, shown in place of the piano roll while a speech track is current."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QResizeEvent, QShowEvent, QStatusTipEvent
from PySide6.QtWidgets import QApplication, QScrollArea, QSplitter, QVBoxLayout, QWidget

from engine.errors import SaezuriError
from engine.japanese.text.reading import BLANK_SENTENCE
from engine.storage.dictionary_file import load_dictionary
from gui.dialogs import choose_file, file_filter, show_error
from gui.files.exporting import check_voices
from gui.i18n import tr
from gui.preloading import preload_open_jtalk
from gui.speech.dictionary_dialog import DictionaryDialog
from gui.speech.dictionary_files import export_dictionary, import_dictionary
from gui.speech.exports import export_each, export_whole
from gui.speech.script import ScriptEditor
from gui.speech.sentence_view import SentenceView
from gui.speech.surface import SentenceSurface
from gui.widgets import make_action, with_role
from gui.workspace import Workspace


class SpeechPanel(QWidget):
    def __init__(self, workspace: Workspace, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._following_playhead = False
        self._shown = (-1, -1)
        self.surface = SentenceSurface(workspace, self)
        self._import = make_action(self, tr("Import text…"), self._choose_text, icon="folder")
        self._exports = [
            make_action(self, tr("Export speech with labels…"), lambda: self._export(export_whole)),
            make_action(
                self,
                tr("Export a file for each sentence…"),
                lambda: self._export(export_each),
                icon="export",
            ),
        ]
        self.dictionary_action = make_action(
            self, tr("Dictionary…"), self._open_dictionary, icon="dictionary"
        )
        self._dictionary_files = [
            make_action(self, tr("Import dictionary…"), self._import_dictionary),
            make_action(
                self,
                tr("Export dictionary…"),
                lambda: export_dictionary(self.window(), workspace.settings),
            ),
        ]
        self.script = ScriptEditor(
            self.surface, [self._import, self._exports[1], self.dictionary_action]
        )
        self.view = SentenceView(self.surface)
        self._lay_out()
        self.setFocusProxy(self.script.list)
        self.surface.edited.connect(self._follow_document)
        workspace.document.selection_changed.connect(self._follow_document)
        workspace.transport.position_changed.connect(self._follow_playhead)
        self._follow_document()

    def file_actions(self) -> list[QAction]:
        return [self._import, *self._dictionary_files, *self._exports]

    def sentence_actions(self) -> list[QAction]:
        return self.script.list.actions()

    def import_text(self, path: Path) -> None:
        self.script.commands.import_text(path)

    def zoom(self, factor: float) -> None:
        self.view.axis.zoom(factor, self.view.pitch.width() / 2)

    def show_all(self) -> None:
        self.view.show_all()

    def reveal_playhead(self) -> None:
        self._select_at(self._workspace.transport.position_s)

    def showEvent(self, event: QShowEvent) -> None:
        preload_open_jtalk()
        self._follow_document()
        if not self.surface.sentences:
            QTimer.singleShot(0, self, self.script.entry.setFocus)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.script.fit_width(self.width())

    def _lay_out(self) -> None:
        splitter = QSplitter(Qt.Orientation.Vertical, handleWidth=1, childrenCollapsible=False)
        splitter.addWidget(self.script)
        splitter.addWidget(self.view)
        splitter.setStretchFactor(0, 1)
        splitter.setStretchFactor(1, 3)
        splitter.setSizes([230, 390])
        layout = QVBoxLayout(with_role(self, "panel"))
        layout.setContentsMargins(0, 0, 0, 0)
        # Else its least size would push the window off a small screen.
        area = QScrollArea(widgetResizable=True)
        area.setFrameShape(QScrollArea.Shape.NoFrame)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        area.setWidget(splitter)
        splitter.setAutoFillBackground(False)
        area.viewport().setAutoFillBackground(False)
        layout.addWidget(area)

    def _follow_document(self) -> None:
        """A newly chosen or edited sentence gets the playhead, so that Space plays it."""
        for action in self._exports:
            action.setEnabled(bool(self.surface.sentences))
        self.script.follow()
        self.view.follow()
        transport, span_s = self._workspace.transport, self.surface.span_s(self.surface.index)
        before, self._shown = self._shown, (self._workspace.document.current, self.surface.index)
        chosen = before[0] == self._shown[0] and before != self._shown
        if span_s and not self._following_playhead and (chosen or not transport.playing):
            transport.seek(span_s[0])

    def _follow_playhead(self, time_s: float) -> None:
        workspace = self._workspace
        held = QApplication.mouseButtons() or QApplication.activePopupWidget()
        busy = held or self.script.list.editing or QApplication.activeModalWidget()
        wanted = workspace.settings.values.follow_playhead or not workspace.transport.playing
        if wanted and not busy:
            self._select_at(time_s)

    def _select_at(self, time_s: float) -> None:
        index = self.surface.index_at(time_s)
        if index is not None and index != self.surface.index:
            self._following_playhead = True
            self._workspace.document.select([index])
            self._following_playhead = False

    def _choose_text(self) -> None:
        kinds = file_filter(tr("Text"), (".txt", ".csv", ".tsv"))
        if path := choose_file(self.window(), self._workspace.settings, tr("Import text"), kinds):
            self.import_text(path)

    def _export(self, export: Callable[[QWidget, Workspace], Path | None]) -> None:
        track = self.surface.track
        if not track or not check_voices(self.window(), [track]):
            return
        if path := export(self.window(), self._workspace):
            QApplication.sendEvent(self, QStatusTipEvent(tr("Exported to {path}", path=path)))

    def _import_dictionary(self) -> None:
        if change := import_dictionary(self.window(), self._workspace.settings):
            self.script.commands.apply_dictionary(*change)

    def _open_dictionary(self) -> None:
        try:
            before = load_dictionary()
        except SaezuriError as error:
            show_error(self.window(), tr("The dictionary cannot be read."), str(error))
            return
        like = self.surface.sentence or BLANK_SENTENCE
        dialog = DictionaryDialog(before, self._workspace, like, self.window())
        dialog.exec()
        self.script.commands.apply_dictionary(before, dialog.dictionary)
        dialog.deleteLater()

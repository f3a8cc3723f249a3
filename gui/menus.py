"""The menu bar."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

import projects
from engine.errors import SaezuriError
from engine.project.project import SpeechTrack
from engine.storage.project_file import read_project
from gui.editors import Editors
from gui.files.exporting import Exporter
from gui.files.project_files import ProjectFiles
from gui.guide.controls import GuideControls
from gui.help import show_about, show_shortcuts
from gui.i18n import tr
from gui.preferences import edit_preferences, language_options, theme_options
from gui.tool_bar import ToolBar
from gui.tracks.commands import TrackCommands
from gui.tracks.sidebar import Sidebar
from gui.transport_bar import TransportBar
from gui.widgets import make_action
from gui.workspace import Workspace

_Key = QKeySequence.StandardKey
_ZOOM_STEP = 1.4


def _literal(text: str) -> str:
    """In a menu, & would mark an access key and a tab would start a shortcut."""
    return text.replace("&", "&&").replace("\t", " ")


def _example_title(path: Path) -> str:
    try:
        return read_project(path).title or path.stem
    except SaezuriError:
        return path.stem


@dataclass(frozen=True, slots=True)
class Parts:
    """Those whose commands are in the menus."""

    files: ProjectFiles
    tracks: TrackCommands
    sidebar: Sidebar
    editors: Editors
    tool_bar: ToolBar
    transport_bar: TransportBar
    guides: GuideControls


class Menus(QObject):
    studio_wanted = Signal()

    def __init__(self, workspace: Workspace, window: QMainWindow, parts: Parts) -> None:
        super().__init__(window)
        self._window, self._workspace, self._parts = window, workspace, parts
        self.menus: list[QMenu] = []
        document, notes, tracks = workspace.document, parts.editors.singing.commands, parts.tracks
        self.undo = make_action(self, tr("Undo"), document.undo, "Ctrl+Z", "undo")
        self.redo = make_action(self, tr("Redo"), document.redo, "Ctrl+Shift+Z; Ctrl+Y", "redo")
        self.studio = make_action(
            self, tr("Voice studio…"), self.studio_wanted.emit, "Ctrl+R", "microphone"
        )
        edit = partial(edit_preferences, workspace.settings, window)
        preferences = make_action(self, tr("Preferences…"), edit, "Ctrl+,")
        preferences.setMenuRole(QAction.MenuRole.PreferencesRole)
        self.hear_drags = make_action(
            self,
            tr("Hear a curve while it is dragged"),
            self._set_hear_drags,
            checked=workspace.settings.values.hear_drags,
        )
        tool_bar = parts.tool_bar
        self._add_file_menu()
        self._sentences = self._submenu(tr("Sentences"), self._fill_sentences)
        self._add(
            tr("&Edit"),
            [self.undo, self.redo],
            notes.clipboard_actions,
            [self._sentences],
            [preferences],
        )
        self._add(
            tr("&Notes"),
            notes.lyric_actions,
            notes.move_actions,
            parts.sidebar.takes.actions,
            notes.reset_actions,
        )
        self._add(tr("&Song"), *parts.editors.song.groups)
        self._add(tr("T&racks"), tracks.add_actions, tracks.track_actions, tracks.step_actions)
        self._add(
            tr("&Tools"),
            list(tool_bar.tool_actions.values()),
            list(tool_bar.mode_actions.values()),
            [parts.sidebar.voices.add_action, self.studio],
        )
        self._add(tr("&Play"), parts.transport_bar.commands, [self.hear_drags])
        self._add(tr("Re&cord"), *parts.guides.menu_groups)
        self._add_view_menu()
        self._add(
            tr("&Help"),
            [make_action(self, tr("Shortcuts"), self._show_shortcuts, "F1")],
            [make_action(self, tr("About Saezuri"), partial(show_about, window))],
        )
        document.status_changed.connect(self._show_history)
        workspace.settings.changed.connect(self._show_settings)

    def _add(self, title: str, *groups: Sequence[QAction]) -> QMenu:
        menu = self._window.menuBar().addMenu(title)
        for group in groups:
            menu.addActions(group)
            menu.addSeparator()
        self.menus.append(menu)
        return menu

    def _show_shortcuts(self) -> None:
        sentences = self._sentences.menu()
        if isinstance(sentences, QMenu):
            sentences.aboutToShow.emit()  # fills it
        show_shortcuts(self._window, self.menus[:-1])

    def _set_hear_drags(self, on: bool) -> None:
        self._workspace.settings.update(hear_drags=on)

    def _show_settings(self) -> None:
        self.hear_drags.setChecked(self._workspace.settings.values.hear_drags)

    def _submenu(self, title: str, fill: Callable[[QMenu], None]) -> QAction:
        """Filled each time that it opens."""
        menu = QMenu(title, self._window)
        menu.aboutToShow.connect(menu.clear)
        menu.aboutToShow.connect(lambda: fill(menu))
        return menu.menuAction()

    def _add_file_menu(self) -> None:
        files, exporter = self._parts.files, Exporter(self._workspace, self._window)
        action = partial(make_action, self)
        self.export = action(tr("Export audio…"), exporter.export_audio, "Ctrl+E", "export")
        self._subtitles = action(tr("Export subtitles…"), exporter.export_subtitles)
        self.quit = action(tr("Quit"), self._window.close, "Ctrl+Q")
        self.quit.setMenuRole(QAction.MenuRole.QuitRole)
        self._add(
            tr("&File"),
            [
                action(tr("New"), files.new, _Key.New),
                action(tr("Open…"), files.open, _Key.Open),
                self._submenu(tr("Open recent"), self._fill_recent),
                self._submenu(tr("Examples"), self._fill_examples),
            ],
            [
                action(tr("Save"), files.save, _Key.Save),
                action(tr("Save as…"), files.save_as, "Ctrl+Shift+S"),
            ],
            [
                action(tr("Import…"), files.import_score, "Ctrl+I"),
                self.export,
                action(tr("Export score…"), exporter.export_score, "Ctrl+Shift+E"),
                action(tr("Export again"), exporter.export_again, "F9"),
                self._submenu(tr("Speech"), self._fill_speech),
            ],
            [self.quit],
        )

    def _add_view_menu(self) -> None:
        editor, action = self._parts.editors.current, partial(make_action, self)
        self._add(
            tr("&View"),
            [
                action(tr("Zoom in"), lambda: editor().zoom(_ZOOM_STEP), "Ctrl++; Ctrl+="),
                action(tr("Zoom out"), lambda: editor().zoom(1 / _ZOOM_STEP), "Ctrl+-"),
                action(tr("Fit the song or selection"), lambda: editor().show_all(), "Ctrl+0"),
            ],
            [
                self._submenu(tr("Theme"), partial(self._fill_setting, "theme", theme_options())),
                self._submenu(
                    tr("Language"), partial(self._fill_setting, "language", language_options())
                ),
            ],
        )

    def _fill_recent(self, menu: QMenu) -> None:
        settings = self._workspace.settings
        for name in settings.values.recent_files:
            menu.addAction(
                make_action(menu, _literal(name), partial(self._parts.files.open, Path(name)))
            )
        menu.addSeparator()
        clear = menu.addAction(tr("Clear the list"), lambda: settings.update(recent_files=()))
        clear.setEnabled(bool(settings.values.recent_files))

    def _fill_examples(self, menu: QMenu) -> None:
        for path in sorted(projects.FOLDER.glob("*.saezuri")):
            open_copy = partial(self._parts.files.open, path, as_copy=True)
            menu.addAction(make_action(menu, _literal(_example_title(path)), open_copy))

    def _fill_speech(self, menu: QMenu) -> None:
        panel = self._parts.editors.speech()
        track = self._workspace.document.track
        self._subtitles.setEnabled(isinstance(track, SpeechTrack) and bool(track.sentences))
        menu.addActions([*panel.file_actions(), self._subtitles, panel.dictionary_action])

    def _fill_sentences(self, menu: QMenu) -> None:
        menu.addActions(self._parts.editors.speech().sentence_actions())

    def _fill_setting(self, name: str, options: list[tuple[str, str]], menu: QMenu) -> None:
        settings = self._workspace.settings
        for title, value in options:

            def choose(_: bool, value: str = value) -> None:
                settings.update(**{name: value})

            chosen = getattr(settings.values, name) == value
            menu.addAction(make_action(menu, title, choose, checked=chosen))

    def _show_history(self) -> None:
        document = self._workspace.document
        for action, step, plain, named in (
            (self.undo, document.undo_text, tr("Undo"), tr("Undo: {step}")),
            (self.redo, document.redo_text, tr("Redo"), tr("Redo: {step}")),
        ):
            action.setEnabled(step is not None)
            action.setIconText(plain)  # its name in the list of shortcuts
            action.setText(named.format(step=_literal(step)) if step else plain)

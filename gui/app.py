"""Starts the editor, and keeps its window in step with the theme and the language."""

import os
import signal
import sys
import traceback
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QMessageLogContext, QObject, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QGuiApplication, QIcon
from PySide6.QtWidgets import QApplication

import projects
import resources
from gui.files.recovery import offer_recovery
from gui.i18n import set_language, tr
from gui.icons import retint_icons
from gui.settings import Settings
from gui.theme import apply_theme
from gui.window import MainWindow

EXAMPLE = projects.FOLDER / "sakura.saezuri"
_NO_SCREEN = "saezuri: the editor needs a screen"


class Editor(QObject):
    def __init__(self) -> None:
        super().__init__()
        self.settings = Settings()
        self._language, self._theme = self.settings.values.language, self.settings.values.theme
        set_language(self._language)
        apply_theme(self._theme)
        self.window = MainWindow(self.settings)
        self.settings.changed.connect(self._follow_settings)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply_theme)

    def start(self, paths: list[Path]) -> None:
        window = self.window
        window.show()
        if not paths:
            window.files.open(EXAMPLE, as_copy=True)
        if self.settings.problem:
            text = tr("Default settings are in use. {reason}", reason=self.settings.problem)
            window.notices.report("reading settings", text)
        QTimer.singleShot(0, self, lambda: self._finish_starting(paths))

    def _finish_starting(self, paths: list[Path]) -> None:
        window = self.window
        window.workspace.transport.open_device()
        offer_recovery(window, window.workspace.document, window.autosave)
        recovered = window.workspace.document.path
        for path in paths:
            if path.absolute() != recovered:
                window.open_path(path)

    def report_fault(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        """A bug must not pass unseen: without a terminal nobody reads the traceback."""
        traceback.print_exception(kind, error, trace)
        text = tr("Something went wrong ({reason}). Save your work.", reason=repr(error)[:200])
        self.window.notices.report("bug", text)

    def _follow_settings(self) -> None:
        values = self.settings.values
        if values.theme != self._theme:
            self._theme = values.theme
            self._apply_theme()
        if values.language != self._language:
            self._language = values.language
            QTimer.singleShot(0, self, self._rebuild_window)

    def _apply_theme(self) -> None:
        apply_theme(self._theme)
        retint_icons()

    def _rebuild_window(self) -> None:
        """In the new language, and otherwise as it was."""
        old = self.window
        set_language(self._language)
        self.window = MainWindow(self.settings, old.workspace.transport.renderer)
        self.window.restoreGeometry(old.saveGeometry())
        self.window.show()
        self.window.take_over(old)
        old.shut_down()
        old.hide()
        old.deleteLater()
        self.window.workspace.transport.open_device()


def _has_screen() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, names))


def _start_qt() -> QApplication:
    """Qt aborts when it cannot reach the display, and blames a missing library."""
    said: list[str] = []

    def listen(kind: QtMsgType, _: QMessageLogContext, message: str) -> None:
        if kind != QtMsgType.QtFatalMsg:
            said.append(f"{message}\n")
            return
        if any("could not connect to display" in line for line in said):
            said[:] = [f"{_NO_SCREEN} (DISPLAY={os.environ.get('DISPLAY', '')} does not answer)\n"]
        else:
            said.append(f"{message.strip()}\n")
        print(*said, sep="", end="", file=sys.stderr, flush=True)
        os._exit(1)  # to return would be to abort

    qInstallMessageHandler(listen)
    app = QApplication(["saezuri"])
    qInstallMessageHandler(None)
    print(*said, sep="", end="", file=sys.stderr)
    return app


def create_application() -> QApplication:
    app = _start_qt()
    app.setApplicationName("Saezuri")
    app.setWindowIcon(QIcon(str(resources.FOLDER / "icons" / "saezuri.svg")))
    return app


def run_editor(arguments: list[str]) -> int:
    if not _has_screen():  # Qt would abort
        print(f"{_NO_SCREEN}; see saezuri --help for commands", file=sys.stderr)
        return 1
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's handler never runs inside Qt's loop
    app = create_application()
    editor = Editor()
    sys.excepthook = editor.report_fault
    editor.start([Path(argument) for argument in arguments])
    return app.exec()

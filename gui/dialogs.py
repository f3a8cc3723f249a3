"""Messages, questions, file choosers, and long work behind a progress bar."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QEventLoop, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QMessageBox,
    QProgressDialog,
    QWidget,
)

from engine.errors import Cancelled
from engine.progress import Progress
from gui.i18n import tr, translated
from gui.settings import Settings
from gui.widgets import plain_label

Result = TypeVar("Result")
_FRAME = QSize(16, 48)
"""Room for the title bar and borders that the system adds."""
_QUICK_S = 0.1
"""The window may stand still for this long, to spare quick work a flashing dialog."""


def run_dialog(dialog: QDialog) -> bool:
    """Whether it was accepted. Read its fields at once: it goes at the next turn of the loop."""
    room = dialog.screen().availableSize() - _FRAME
    if dialog.testAttribute(Qt.WidgetAttribute.WA_Resized):  # else Qt fits it to the screen
        dialog.resize(dialog.size().boundedTo(room))
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return accepted


def _message_box(parent: QWidget, icon: QMessageBox.Icon, text: str, detail: str) -> QMessageBox:
    box = QMessageBox(icon, "Saezuri", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText("\n\n".join(map(translated, filter(None, (text, detail)))))
    return box


def show_error(parent: QWidget, text: str, detail: str = "") -> None:
    """An engine's message, such as `str(error)`, is shown translated."""
    run_dialog(_message_box(parent, QMessageBox.Icon.Warning, text, detail))


def show_message(parent: QWidget, text: str, detail: str = "") -> None:
    run_dialog(_message_box(parent, QMessageBox.Icon.Information, text, detail))


def ask(parent: QWidget, text: str, answers: Sequence[str], cancel: str = "") -> int | None:
    """The index of the answer chosen, the first being the default; None if cancelled."""
    box = _message_box(parent, QMessageBox.Icon.Question, text, "")
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.addButton(cancel or tr("Cancel"), QMessageBox.ButtonRole.RejectRole)
    box.setDefaultButton(buttons[0])
    run_dialog(box)
    return next((i for i, button in enumerate(buttons) if button is box.clickedButton()), None)


def ok_cancel(dialog: QDialog, ok_text: str = "") -> QDialogButtonBox:
    kind = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(kind.Ok | kind.Cancel)
    if ok_text:
        buttons.button(kind.Ok).setText(ok_text)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


def file_filter(label: str, suffixes: Sequence[str]) -> str:
    return f"{label} ({' '.join(f'*{suffix}' for suffix in suffixes)})"


def _start_folder(settings: Settings) -> Path:
    return Path(settings.values.last_folder or Path.home())


def choose_file(parent: QWidget, settings: Settings, title: str, name_filter: str) -> Path | None:
    filters = ";;".join((name_filter, file_filter(tr("All files"), [""])))
    name, _ = QFileDialog.getOpenFileName(parent, title, str(_start_folder(settings)), filters)
    if name:
        settings.update(last_folder=str(Path(name).parent))
    return Path(name) if name else None


def choose_folder(parent: QWidget, settings: Settings, title: str) -> Path | None:
    name = QFileDialog.getExistingDirectory(parent, title, str(_start_folder(settings)))
    if name:
        settings.update(last_folder=name)
    return Path(name) if name else None


def choose_save_path(
    parent: QWidget, settings: Settings, title: str, stem: str, suffix: str
) -> Path | None:
    """The path always ends in `suffix`, and the user has agreed to replace what is there."""
    start = str(_start_folder(settings) / f"{stem}{suffix}")
    name, _ = QFileDialog.getSaveFileName(parent, title, start, f"*{suffix}")
    if not name:
        return None
    path = Path(name)
    if not name.lower().endswith(suffix):
        path = Path(name + suffix)
        if not may_replace(parent, [path]):
            return None
    settings.update(last_folder=str(path.parent))
    return path


def may_replace(parent: QWidget, paths: Sequence[Path]) -> bool:
    names = ", ".join(path.name for path in paths if path.exists())
    return not names or ask(parent, tr("Replace {names}?", names=names), [tr("Replace")]) == 0


class _ProgressDialog(QProgressDialog):
    """The worker writes `share` and reads `stop`; only the timer touches the widget."""

    def __init__(self, parent: QWidget, text: str) -> None:
        super().__init__("", tr("Cancel"), 0, 0, parent)
        self.share: float | None = None
        self.stop = threading.Event()
        self.setWindowTitle("Saezuri")
        self.setLabel(plain_label(text))
        self.setAutoReset(False)
        self.setMinimumWidth(360)
        self.canceled.connect(self.stop.set)

    def report(self, stage: str, done: int, total: int) -> None:
        self.share = done / max(total, 1)
        if self.stop.is_set():
            raise Cancelled

    def run(self, work: Callable[[], Result]) -> Future[Result]:
        """Returns when the work is done, or the dialog is dismissed."""
        pool = ThreadPoolExecutor(1)
        future = pool.submit(work)
        pool.shutdown(wait=False)
        if not wait([future], _QUICK_S).done:
            self._wait_for(future.done)
        self.reset()
        self.deleteLater()
        return future

    def _wait_for(self, finished: Callable[[], bool]) -> None:
        loop, timer = QEventLoop(), QTimer()

        def poll() -> None:
            if finished() or self.stop.is_set():
                loop.quit()
            elif self.share is not None:
                self.setMaximum(100)
                self.setValue(round(100 * self.share))

        timer.timeout.connect(poll)
        timer.start(40)
        self.setWindowModality(Qt.WindowModality.ApplicationModal)
        self.show()
        loop.exec()
        timer.stop()


class _BusyDialog(_ProgressDialog):
    """Cannot be dismissed: the project must not change under the work."""

    def __init__(self, parent: QWidget, text: str) -> None:
        super().__init__(parent, text)
        self.setCancelButton(None)

    def reject(self) -> None:
        pass

    def closeEvent(self, event: QCloseEvent) -> None:
        event.ignore()


def run_with_progress(parent: QWidget, text: str, work: Callable[[Progress], Result]) -> Result:
    """Runs `work` in a thread while the window stays alive. Raises what it raises, or `Cancelled`
    as soon as the user cancels; the work then stops at its next report."""
    dialog = _ProgressDialog(parent, text)
    future = dialog.run(lambda: work(dialog.report))
    # After its last report nothing stops the work, and it must not be called cancelled.
    if not future.done() and dialog.share != 1:
        raise Cancelled
    return future.result()


def run_to_the_end(parent: QWidget, text: str, work: Callable[[], Result]) -> Result:
    """As `run_with_progress`, for work that cannot be called off, such as saving."""
    return _BusyDialog(parent, text).run(work).result()

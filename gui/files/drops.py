"""Files that are dragged onto a window."""

import os
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtGui import QDropEvent

from engine.storage.extensions import READABLE_AUDIO, extension
from gui.voices.facts import VOICE_FILES


def is_voice(path: Path) -> bool:
    """Whether it can only be meant as a voice. Adding it says what is wrong with it."""
    return path.suffix.lower() in VOICE_FILES or os.path.isdir(path)


def accept_files(event: QDropEvent) -> list[Path]:
    """Accepts a drag that holds local files. Songs come first, then their voices and backing."""
    paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
    if paths:
        event.acceptProposedAction()
    return sorted(paths, key=lambda path: extension(path) in READABLE_AUDIO or is_voice(path))


def open_dropped(event: QDropEvent, window: QObject, open_path: Callable[[Path], None]) -> None:
    paths = accept_files(event)

    def open_all() -> None:
        for path in paths:
            open_path(path)

    QTimer.singleShot(0, window, open_all)  # a dialog now would freeze the program dragged from

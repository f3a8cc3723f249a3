"""Saving to a file that something else has changed since it was read."""

import hashlib
import os
from itertools import chain, count
from pathlib import Path

from PySide6.QtWidgets import QWidget

from engine.errors import FormatError
from engine.storage.reading import read_bounded
from gui.dialogs import ask, run_to_the_end
from gui.document import Document
from gui.i18n import tr


def file_digest(path: Path) -> str:
    """Of the content alone, since sync clients and backups touch files. Empty if unreadable."""
    try:
        return hashlib.sha256(read_bounded(path)).hexdigest()
    except (OSError, FormatError):
        return ""


def safe_target(window: QWidget, document: Document, path: Path) -> Path | None:
    """Where to save in place of `path` so that no work is lost unasked. None if cancelled."""
    if document.path is None or os.path.realpath(path) != os.path.realpath(document.path):
        return path
    digest = run_to_the_end(window, tr("Saving…"), lambda: file_digest(path))
    if not os.path.exists(path):
        text = tr("{name} has been moved or deleted. Save it here again?", name=path.name)
        return path if not document.digest or ask(window, text, [tr("Save")]) == 0 else None
    if digest and digest == document.digest:
        return path
    names = (path.with_stem(f"{path.stem} ({number})") for number in count(2))
    beside = next(name for name in names if not os.path.lexists(name))
    text = tr(
        "{name} has been changed by another window or program.\n\n"
        "“Keep both” leaves it as it is, and saves your version as {other}.",
        name=path.name,
        other=beside.name,
    )
    answer = ask(window, text, [tr("Keep both"), tr("Replace")])
    if answer == 0:  # the name may have been taken while the question was open
        return next(name for name in chain([beside], names) if not os.path.lexists(name))
    return path if answer == 1 else None

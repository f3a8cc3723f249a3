"""Offers the work of an editor that did not exit in order."""

import contextlib

from PySide6.QtCore import QFileInfo, QLocale
from PySide6.QtWidgets import QWidget

from engine.errors import SaezuriError
from engine.storage.project_file import read_project
from gui.dialogs import ask, run_to_the_end, show_error
from gui.document import Document
from gui.files.autosave import Autosave, Copy, claim_abandoned
from gui.i18n import tr


def offer_recovery(window: QWidget, document: Document, autosave: Autosave) -> None:
    """Copies that are neither recovered nor discarded are offered again at the next start."""
    copies = claim_abandoned()
    any(_offer(window, document, autosave, copy) for copy in copies)
    for copy in copies:
        copy.lock.unlock()


def _offer(window: QWidget, document: Document, autosave: Autosave, copy: Copy) -> bool:
    """Whether the user is done with recovery for now."""
    try:
        project = run_to_the_end(window, tr("Recovering…"), lambda: read_project(copy.path))
    except SaezuriError as error:
        with contextlib.suppress(OSError):
            copy.path.replace(copy.path.with_suffix(".old"))
        show_error(window, tr("Unsaved work was found, but cannot be read."), str(error))
        return False
    original, saved_at = copy.original, QFileInfo(copy.path).lastModified()
    text = tr(
        "Saezuri closed unexpectedly. Recover the unsaved work on “{name}” from {time}?",
        name=original.name if original else project.title or tr("Untitled"),
        time=QLocale().toString(saved_at, "yyyy-MM-dd HH:mm"),
    )
    answer = ask(window, text, [tr("Recover"), tr("Discard")], tr("Later"))
    if answer == 0:
        document.open(project, original, modified=True, digest=copy.digest)
    if answer == 1 or (
        answer == 0 and run_to_the_end(window, tr("Saving…"), autosave.save_now().result)
    ):
        copy.discard()
    return answer != 1

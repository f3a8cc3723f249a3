"""Exporting a speech track with its timed phonemes."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from engine.errors import Cancelled, SaezuriError
from engine.progress import Progress
from gui.dialogs import (
    ask,
    choose_folder,
    choose_save_path,
    may_replace,
    run_with_progress,
    show_error,
)
from gui.i18n import tr
from gui.workspace import Workspace


def _export(parent: QWidget, work: Callable[[Progress], object]) -> bool:
    try:
        run_with_progress(parent, tr("Exporting…"), work)
    except Cancelled:
        return False
    except SaezuriError as error:
        show_error(parent, tr("The speech was not exported."), str(error))
        return False
    return True


def export_whole(parent: QWidget, workspace: Workspace) -> Path | None:
    """The current track as one WAV file and one .lab file, in the project's time."""
    from engine.render.export import export_audio
    from engine.render.sentence_export import export_track_labels

    document, renderer = workspace.document, workspace.transport.renderer
    project, track = document.project, document.current
    stem = document.path.stem if document.path else "speech"
    path = choose_save_path(parent, workspace.settings, tr("Export speech"), stem, ".wav")
    if path is None or not may_replace(parent, [path.with_suffix(".lab")]):
        return None

    def work(progress: Progress) -> None:
        export_audio(project, path, renderer, track=track, progress=progress)
        export_track_labels(project, track, path.with_suffix(".lab"), renderer)

    return path if _export(parent, work) else None


def export_each(parent: QWidget, workspace: Workspace) -> Path | None:
    """A WAV, a .lab and a .txt file for each sentence of the current track."""
    from engine.render.sentence_export import export_sentences

    project, track = workspace.document.project, workspace.document.current
    folder = choose_folder(parent, workspace.settings, tr("Export speech"))
    if folder is None:
        return None
    if any(folder.glob("[0-9][0-9][0-9]*_*")):
        question = tr("This folder already holds numbered files. Replace those of the same name?")
        if ask(parent, question, [tr("Replace")]) is None:
            return None

    def work(progress: Progress) -> None:
        export_sentences(project, track, folder, workspace.transport.renderer, progress=progress)

    return folder if _export(parent, work) else None

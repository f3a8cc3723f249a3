"""New, open, import and save: every way in which a file meets the document."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from engine.errors import Cancelled, SaezuriError
from engine.project.project import Project, SingingTrack
from engine.storage.extensions import PROJECT, READABLE_SCORES, SCORE_EXTENSIONS, extension, stem
from engine.storage.project_file import read_project, save_project
from engine.storage.take_files import gather_takes
from gui.dialogs import (
    ask,
    choose_file,
    choose_save_path,
    file_filter,
    run_dialog,
    run_to_the_end,
    run_with_progress,
    show_error,
)
from gui.files.conflicts import file_digest, safe_target
from gui.files.names import project_name, safe_name
from gui.i18n import tr, translated
from gui.workspace import Workspace


def new_project() -> Project:
    return Project(tracks=(SingingTrack(tr("Vocal")),))


def _without_empty_tracks(project: Project) -> Project:
    kept = (t for t in project.tracks if not isinstance(t, SingingTrack) or t.notes or t.takes)
    return replace(project, tracks=tuple(kept))


class ProjectFiles(QObject):
    imported = Signal()

    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._settings = workspace.document, workspace.settings
        self._window, self._transport = window, workspace.transport

    def may_leave(self) -> bool:
        """Asks what is to become of unsaved changes."""
        self._transport.end_recording()
        if not self._document.modified:
            return True
        text = tr("Save the changes to “{name}”?", name=project_name(self._document))
        answer = ask(self._window, text, [tr("Save"), tr("Don't save")])
        return answer == 1 or (answer == 0 and self.save())

    def new(self) -> None:
        if self.may_leave():
            self._document.open(new_project())

    def open(self, path: Path | None = None, *, as_copy: bool = False) -> None:
        """A score in another format opens as an untitled project."""
        path = path or self._choose(tr("Open"))
        if path is None:
            return
        if extension(path) != PROJECT:
            self._import(path, into_new=True)
            return
        try:
            project, digest = self._read(path)  # a bad file is refused before any question
            unsaved = self._document.modified
            if not self.may_leave():
                return
            if unsaved and not self._document.modified:  # it may have been saved to this file
                project, digest = self._read(path)
        except Cancelled:
            return
        except SaezuriError as error:
            show_error(self._window, tr("The file could not be opened."), str(error))
            return
        self._document.open(project, None if as_copy else path.absolute(), digest=digest)
        if not as_copy:
            self._settings.remember_file(path)

    def import_score(self, path: Path | None = None) -> None:
        if path := path or self._choose(tr("Import")):
            self._import(path, into_new=False)

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        name = safe_name(project_name(self._document))
        path = choose_save_path(self._window, self._settings, tr("Save"), name, PROJECT)
        return path is not None and self._save_to(path)

    def _read(self, path: Path) -> tuple[Project, str]:
        def read() -> tuple[Project, str]:
            digest = file_digest(path)  # first, so that a change meanwhile is not taken as seen
            return read_project(path), digest

        text = tr("Reading {name}…", name=path.name)
        return run_with_progress(self._window, text, lambda _: read())

    def _save_to(self, wanted: Path) -> bool:
        path = safe_target(self._window, self._document, wanted)
        if path is None:
            return False
        project, previous = self._document.project, self._document.path

        def save() -> str:
            save_project(gather_takes(project, path, previous), path)
            return file_digest(path)

        try:
            digest = run_to_the_end(self._window, tr("Saving…"), save)
        except SaezuriError as error:
            text = tr("The project was not saved. The file on disk is as it was.")
            show_error(self._window, text, str(error))
            return False
        self._document.mark_saved(path, digest)
        self._settings.remember_file(path)
        return True

    def _choose(self, title: str) -> Path | None:
        kinds = {tr("Projects and scores"): SCORE_EXTENSIONS} | {
            name: endings for name, endings in READABLE_SCORES.items() if len(endings) < 10
        }
        filters = ";;".join(file_filter(name, endings) for name, endings in kinds.items())
        return choose_file(self._window, self._settings, title, filters)

    def _import(self, path: Path, *, into_new: bool) -> None:
        from gui.files.import_dialog import ImportDialog, read_with_progress

        try:
            imported = read_with_progress(self._window, path)
        except SaezuriError as error:
            show_error(self._window, tr("The file could not be opened."), str(error))
            return
        except Cancelled:
            return
        if not imported.project.tracks:
            text = tr("{name} has nothing to sing.", name=path.name)
            show_error(self._window, text, "\n".join(map(translated, imported.report)))
            return
        into = Project() if into_new else _without_empty_tracks(self._document.project)
        dialog = ImportDialog(self._window, path, imported, into)
        untouched_example = self._document.path is None and not self._document.modified
        dialog.replace_tracks.setChecked(untouched_example)
        accepted = run_dialog(dialog)
        project, first = dialog.merged()
        if not accepted or (into_new and not self.may_leave()):
            return
        project = replace(project, title=project.title or stem(path))
        if into_new:
            self._document.open(project, modified=True)
        else:
            self._document.commit(tr("Import"), project, current=first)
            self.imported.emit()
        self._settings.remember_file(path)

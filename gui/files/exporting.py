"""File > Export: the sound as WAV or FLAC, and the notes as a score."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QDialog, QFormLayout, QMainWindow, QWidget

from engine.errors import Cancelled, SaezuriError
from engine.progress import Progress
from engine.project.project import Project, SingingTrack, SpeechTrack, Track
from engine.storage import extensions
from gui import dialogs
from gui.files.names import project_name, safe_name
from gui.i18n import tr, translated
from gui.tracks.voice_choice import missing_voices
from gui.widgets import Choice
from gui.workspace import Workspace

_WITH_ENCODING = (".mid", ".ust")
_MESSAGE_MS = 8000


def _is_empty(track: Track) -> bool:
    if isinstance(track, SpeechTrack):
        return not track.sentences
    return isinstance(track, SingingTrack) and not track.notes


def check_voices(parent: QWidget, tracks: Iterable[Track]) -> bool:
    """Whether the tracks have the voices that they need. If not, it says which lack them."""
    lines = [
        tr("“{track}” needs the voice “{name}”.", track=track.name, name=name)
        for track in tracks
        if not _is_empty(track)
        for name in missing_voices(track)
    ]
    if lines:
        text = tr("A voice is missing. Choose another, or import it in the voice studio.")
        dialogs.show_error(parent, text, "\n".join(lines))
    return not lines


def _ask_options(window: QMainWindow, title: str, rows: dict[str, Choice]) -> bool:
    dialog = QDialog(window)
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(380)
    layout = QFormLayout(dialog)
    for label, choice in rows.items():
        layout.addRow(label, choice)
    layout.addRow(dialogs.ok_cancel(dialog, tr("Export…")))
    return dialogs.run_dialog(dialog)


class Exporter:
    def __init__(self, workspace: Workspace, window: QMainWindow) -> None:
        self._workspace, self._window = workspace, window
        self._document, self._settings = workspace.document, workspace.settings

    @property
    def _name(self) -> str:
        return safe_name(project_name(self._document))

    def export_audio(self) -> None:
        title = tr("Export audio")
        what = Choice(((tr("The mix"), False), (tr("Each track in its own file"), True)))
        kind = Choice((suffix[1:].upper(), suffix) for suffix in extensions.WRITABLE_AUDIO)
        if not _ask_options(self._window, title, {tr("Export"): what, tr("Format"): kind}):
            return
        suffix, project = kind.value(), self._document.project
        heard = project.tracks if what.value() else filter(project.is_audible, project.tracks)
        if not check_voices(self._window, heard):
            return
        if what.value():
            files = self._track_files(title, suffix)
        else:
            path = dialogs.choose_save_path(self._window, self._settings, title, self._name, suffix)
            files = {path: None} if path else {}
        if files:
            self._run(list(files), lambda progress: self._write_audio(project, files, progress))

    def _track_files(self, title: str, suffix: str) -> dict[Path, int | None]:
        tracks = {i: t for i, t in enumerate(self._document.project.tracks) if not _is_empty(t)}
        if not tracks:
            dialogs.show_error(self._window, tr("There is nothing to export."))
            return {}
        folder = dialogs.choose_folder(self._window, self._settings, title)
        if folder is None:
            return {}
        files: dict[Path, int | None] = {
            folder / f"{self._name}-{index + 1}-{safe_name(track.name)}{suffix}": index
            for index, track in tracks.items()
        }
        return files if dialogs.may_replace(self._window, list(files)) else {}

    def _write_audio(
        self, project: Project, files: dict[Path, int | None], progress: Progress
    ) -> tuple[str, ...]:
        from engine.render.export import export_audio

        renderer = self._workspace.transport.renderer
        for number, (path, track) in enumerate(files.items()):

            def overall(stage: str, done: int, total: int, before: int = number) -> None:
                progress(stage, before * total + done, len(files) * total)

            export_audio(project, path, renderer, track=track, progress=overall)
        return ()

    def export_score(self) -> None:
        from engine.scores.score_files import singing_tracks
        from engine.scores.writing import write_score

        project, title = self._document.project, tr("Export score")
        if not (indices := singing_tracks(project)):
            dialogs.show_error(self._window, tr("There is nothing to export."))
            return
        formats = {
            n: e[0] for n, e in extensions.WRITABLE_SCORES.items() if e[0] != extensions.PROJECT
        }
        kind = Choice((f"{name} ({suffix})", suffix) for name, suffix in formats.items())
        what = Choice(
            [(tr("All singing tracks"), None), *((project.tracks[i].name, i) for i in indices)]
        )
        encoding = Choice((("UTF-8", "utf-8"), ("Shift-JIS", "shift_jis")))
        kind.chosen.connect(lambda suffix: self._offer_encoding(encoding, suffix))
        rows = {tr("Format"): kind, tr("Export"): what, tr("Text encoding"): encoding}
        if not _ask_options(self._window, title, rows):
            return
        suffix, chosen = kind.value(), encoding.value() if encoding.isEnabled() else None
        if what.value() is not None:
            project = replace(project, tracks=(project.tracks[what.value()],))
        if path := dialogs.choose_save_path(
            self._window, self._settings, title, self._name, suffix
        ):
            self._run(
                [path], lambda report: write_score(project, path, encoding=chosen, progress=report)
            )

    @staticmethod
    def _offer_encoding(encoding: Choice, suffix: str) -> None:
        encoding.setEnabled(suffix in _WITH_ENCODING)
        encoding.show_value("shift_jis" if suffix == ".ust" else "utf-8")  # what UTAU reads

    def _run(self, paths: list[Path], work: Callable[[Progress], tuple[str, ...]]) -> None:
        """`work` returns its remarks on what the format could not hold."""
        status = self._window.statusBar()
        try:
            remarks = dialogs.run_with_progress(self._window, tr("Exporting…"), work)
        except Cancelled:
            status.showMessage(tr("The export was cancelled."), _MESSAGE_MS)
        except SaezuriError as error:
            dialogs.show_error(self._window, tr("The export failed."), str(error))
        else:
            done = tr("Exported to {path}", path=paths[0] if len(paths) == 1 else paths[0].parent)
            status.showMessage(done, _MESSAGE_MS)
            if remarks:
                dialogs.show_message(self._window, done, "\n".join(map(translated, remarks)))

"""File > Export: the sound, the notes as a score, and speech as subtitles."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMainWindow, QWidget

from engine.errors import Cancelled, SaezuriError
from engine.progress import Progress
from engine.project.project import AudioTrack, Project, SingingTrack, SpeechTrack, Track
from engine.storage import extensions
from gui import dialogs
from gui.files.export_dialog import AudioChoice, ask_audio, ask_options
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


def _protect_recordings(project: Project, paths: Iterable[Path]) -> None:
    used = {Path(t.path).resolve() for t in project.tracks if isinstance(t, AudioTrack)}
    for path in paths:
        if path.resolve() in used:
            raise SaezuriError(
                "{path}: a track plays this file; choose another name", "file-in-use", path=path
            )


class Exporter:
    def __init__(self, workspace: Workspace, window: QMainWindow) -> None:
        self._workspace, self._window = workspace, window
        self._document, self._settings = workspace.document, workspace.settings
        self._again: Callable[[], None] = self.export_audio
        self._document.opened.connect(self._forget)

    def _forget(self) -> None:
        """Another project must not replace this one's files."""
        self._again = self.export_audio

    def export_again(self) -> None:
        """The project as it is, to the files of its last export and in the same way."""
        self._again()

    def _begin(self, export: Callable[[], None]) -> None:
        self._again = export
        export()

    @property
    def _name(self) -> str:
        return safe_name(project_name(self._document))

    def export_audio(self) -> None:
        choice, title = ask_audio(self._window, self._workspace), tr("Export audio")
        if not choice or not self._can_sound(choice):
            return
        if choice.options.stems:
            path = dialogs.choose_folder(self._window, self._settings, title)
        else:
            suffix = choice.options.suffix
            path = dialogs.choose_save_path(self._window, self._settings, title, self._name, suffix)
        if path:
            self._begin(partial(self._export_audio, choice, path, {path}))

    def _can_sound(self, choice: AudioChoice) -> bool:
        project = self._document.project
        if all(map(_is_empty, project.tracks)):
            dialogs.show_error(self._window, tr("There is nothing to export."))
            return False
        heard = (t for t in project.tracks if choice.options.stems or project.is_audible(t))
        return check_voices(self._window, heard)

    def _export_audio(self, choice: AudioChoice, path: Path, agreed: set[Path]) -> None:
        """`path` is the folder for stems. `agreed` gathers the files that may be replaced."""
        project = self._document.project
        files: dict[Path, int | None] = {path: None}
        if choice.options.stems:
            files = {
                path / f"{self._name}-{at + 1}-{safe_name(track.name)}{choice.options.suffix}": at
                for at, track in enumerate(project.tracks)
                if not _is_empty(track)
            }
        new = [each for each in files if each not in agreed]
        if self._can_sound(choice) and dialogs.may_replace(self._window, new):
            agreed.update(new)
            self._run(list(files), partial(self._write_audio, project, files, choice))

    def _write_audio(
        self,
        project: Project,
        files: dict[Path, int | None],
        choice: AudioChoice,
        progress: Progress,
    ) -> tuple[str, ...]:
        from engine.render.export import export_audio, whole_span_s

        _protect_recordings(project, files)
        options, ticks, seconds = choice.options, choice.span_ticks, project.tempo_map.seconds
        span_s = (seconds(ticks[0]), seconds(ticks[1])) if ticks else None
        span_s = span_s or (whole_span_s(project) if options.stems else None)
        write = partial(export_audio, span_s=span_s, rate=options.rate, bits=options.bits)
        renderer = self._workspace.transport.renderer
        for number, (path, track) in enumerate(files.items()):

            def overall(stage: str, done: int, total: int, before: int = number) -> None:
                progress(stage, before * total + done, len(files) * total)

            write(project, path, renderer, track=track, progress=overall)
        return ()

    def export_subtitles(self) -> None:
        """Of the current track."""
        title = tr("Export subtitles")
        if path := dialogs.choose_save_path(
            self._window, self._settings, title, self._name, ".srt"
        ):
            project, track = self._document.project, self._document.current

            def write(_: Progress) -> tuple[str, ...]:
                from engine.render.sentence_export import export_subtitles

                export_subtitles(project, track, path)
                return ()

            self._run([path], write)

    def export_score(self) -> None:
        from engine.scores.score_files import singing_tracks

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
        if not ask_options(self._window, title, rows):
            return
        suffix, chosen = kind.value(), encoding.value() if encoding.isEnabled() else None
        if path := dialogs.choose_save_path(
            self._window, self._settings, title, self._name, suffix
        ):
            self._begin(
                partial(self._export_score, path, what.value(), chosen, len(project.tracks))
            )

    def _export_score(
        self, path: Path, track: int | None, encoding: str | None, count: int
    ) -> None:
        """`track` is an index among `count` tracks, and is asked for anew if that has changed."""
        from engine.scores.writing import write_score

        project = self._document.project
        if track is not None and len(project.tracks) != count:
            return self.export_score()
        if track is not None:
            project = replace(project, tracks=(project.tracks[track],))
        self._run([path], lambda p: write_score(project, path, encoding=encoding, progress=p))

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

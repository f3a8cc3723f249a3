"""Choosing what to take from a score, and seeing what reading it changed."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QPlainTextEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from engine.errors import Cancelled, SaezuriError
from engine.project.project import Project, SingingTrack, SpeechTrack, Track
from engine.scores.fitting import moved_into_range, octaves_to_fit, with_fitting_voice
from engine.scores.importing import Imported
from engine.scores.score_files import read_score, singing_tracks
from engine.storage.extensions import PROJECT, extension
from engine.voices.choosing import title_of
from engine.voices.library import list_voices
from gui.dialogs import ok_cancel, run_with_progress
from gui.i18n import tr, translated
from gui.timeline.painting import key_name
from gui.widgets import Choice, plain_label, with_role

_PREVIEW_NOTES = 30


def read_with_progress(parent: QWidget, path: Path, encoding: str | None = None) -> Imported:
    text = tr("Reading {name}…", name=path.name)
    return run_with_progress(parent, text, lambda _: read_score(path, encoding=encoding))


def _columns(track: Track, titles: dict[str, str]) -> list[str]:
    if isinstance(track, SpeechTrack):
        return [track.name, "", "", " ".join(each.text for each in track.sentences[:3])]
    if not isinstance(track, SingingTrack) or not track.notes:
        return [track.name]
    keys = [note.key for note in track.notes]
    lyrics = " ".join("".join(note.lyric for note in track.notes[:_PREVIEW_NOTES]).split())
    span = f"{key_name(min(keys))}–{key_name(max(keys))}"
    return [track.name, str(len(keys)), span, lyrics, titles.get(track.voice, track.voice)]


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, path: Path, imported: Imported, into: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import {name}", name=path.name))
        self._path, self._imported, self._into = path, imported, into
        self._voices = list_voices()
        self.tracks = QTreeWidget()
        self.tracks.setRootIsDecorated(False)
        self.tracks.setHeaderLabels(
            [tr("Track"), tr("Notes"), tr("Range"), tr("Lyrics"), tr("Voice")]
        )
        self.encoding = Choice(
            (
                (tr("Automatic"), None),
                ("UTF-8", "utf-8"),
                ("Shift-JIS", "shift_jis"),
                ("EUC-JP", "euc_jp"),
                ("UTF-16", "utf-16"),
                ("GB 18030", "gb18030"),
                ("Big5", "big5"),
                ("EUC-KR", "cp949"),
                ("Windows-1252", "cp1252"),
            )
        )
        self.replace_tracks = QCheckBox(tr("Replace the project's tracks"))
        self.use_tempo = QCheckBox(tr("Use the file's tempo and time signatures"))
        self.use_tempo.setChecked(not singing_tracks(into))
        self.replace_tracks.toggled.connect(self.use_tempo.setChecked)
        self.move_octaves = QCheckBox(tr("Move notes by octaves into the voice's range"))
        self.report = QPlainTextEdit(readOnly=True)
        self._buttons = ok_cancel(self, tr("Import"))
        self._lay_out()
        self._list_tracks()
        self.tracks.itemChanged.connect(self._show_report)
        self.encoding.chosen.connect(self._read_again)

    def _lay_out(self) -> None:
        layout = QFormLayout(self)
        layout.addRow(self.tracks)
        layout.addRow(self.move_octaves)
        layout.addRow(tr("Text encoding"), self.encoding)
        if self._into.tracks:
            layout.addRow(self.replace_tracks)
            layout.addRow(self.use_tempo)
        self.report.setMaximumHeight(110)
        layout.addRow(plain_label(tr("What reading it changed"), "heading"))
        layout.addRow(self.report)
        layout.addRow(self._buttons)
        self.resize(720, 460)

    def chosen(self) -> list[int]:
        states = (self.tracks.topLevelItem(i) for i in range(self.tracks.topLevelItemCount()))
        checked = Qt.CheckState.Checked
        return [i for i, item in enumerate(states) if item and item.checkState(0) == checked]

    def merged(self) -> tuple[Project, int]:
        """The project with the chosen tracks, and the index of the first of them."""
        source, into = self._imported.project, self._into
        if self.replace_tracks.isChecked() or not into.tracks:
            into = Project(source.title, into.tempo_map, markers=source.markers)
        tempo_map = source.tempo_map if self.use_tempo.isChecked() else into.tempo_map
        taken = [self._offered[index] for index in self.chosen()]
        if self.move_octaves.isChecked():
            taken = [moved_into_range(track, self._voices) for track in taken]
        tracks = (*into.tracks, *taken)
        return replace(into, tempo_map=tempo_map, tracks=tracks), len(into.tracks)

    def _list_tracks(self, chosen: list[int] | None = None) -> None:
        self.tracks.clear()
        chosen = chosen or [self._imported.main_track or 0]
        self._offered = list(self._imported.project.tracks)
        if extension(self._path) != PROJECT:
            self._offered = [with_fitting_voice(track, self._voices) for track in self._offered]
        titles = {voice.name: translated(title_of(voice)) for voice in self._voices}
        for index, track in enumerate(self._offered):
            item = QTreeWidgetItem(_columns(track, titles))
            item.setCheckState(
                0, Qt.CheckState.Checked if index in chosen else Qt.CheckState.Unchecked
            )
            self.tracks.addTopLevelItem(item)
        for column, width in enumerate((150, 60, 90, 200)):
            self.tracks.setColumnWidth(column, width)
        self._show_report()

    def _show_report(self) -> None:
        moves = (octaves_to_fit(self._offered[index], self._voices) for index in self.chosen())
        self.move_octaves.setVisible(any(moves))
        lines = [f"• {translated(line)}" for line in self._imported.report_for(self.chosen())]
        self._say("\n".join(lines) or tr("Everything was read as written."), "dim")
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(bool(self.chosen()))

    def _say(self, text: str, role: str) -> None:
        with_role(self.report, role).setPlainText(text)

    def _read_again(self, encoding: str | None) -> None:
        try:
            self._imported = read_with_progress(self, self._path, encoding)
        except (SaezuriError, Cancelled) as error:
            self._say(translated(error), "error")
            self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(False)
        else:
            self._list_tracks(self.chosen())

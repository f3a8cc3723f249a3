"""Adding, copying, renaming, ordering and removing tracks."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QInputDialog, QWidget

from engine.project.project import AudioTrack, SingingTrack, SpeechTrack, Track
from engine.storage.extensions import READABLE_AUDIO
from gui.dialogs import choose_file, file_filter
from gui.i18n import tr
from gui.widgets import make_action
from gui.workspace import Workspace


def choose_audio(parent: QWidget, workspace: Workspace) -> Path | None:
    name_filter = file_filter(tr("Audio"), READABLE_AUDIO)
    return choose_file(parent, workspace.settings, tr("Backing audio"), name_filter)


class TrackCommands(QObject):
    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self._workspace, self._document, self._window = workspace, workspace.document, window
        self.add_actions = [
            make_action(self, tr("Add singing track"), self.add_singing, "Ctrl+T"),
            make_action(self, tr("Add speech track"), self.add_speech, "Ctrl+Shift+T"),
            make_action(self, tr("Add backing audio…"), self._choose_audio),
        ]
        self.track_actions = [
            make_action(self, tr("Rename track…"), self.rename),
            make_action(self, tr("Duplicate track"), self.duplicate),
            make_action(self, tr("Move track up"), lambda: self.move(-1)),
            make_action(self, tr("Move track down"), lambda: self.move(1)),
            make_action(self, tr("Delete track"), self.delete),
        ]
        self.step_actions = [
            make_action(self, tr("Previous track"), lambda: self._step(-1), "Alt+Up"),
            make_action(self, tr("Next track"), lambda: self._step(1), "Alt+Down"),
        ]
        self._document.changed.connect(self._enable)

    def _enable(self) -> None:
        for action in self.track_actions:
            action.setEnabled(self._document.track is not None)

    def _step(self, direction: int) -> None:
        self._document.set_current(self._document.current + direction)

    def _unused(self, name: str) -> str:
        taken = {track.name for track in self._document.project.tracks}
        numbered = (f"{name} {number}" for number in range(2, len(taken) + 3))
        return next(each for each in (name, *numbered) if each not in taken)

    def add_singing(self) -> None:
        self._document.add_track(tr("Add track"), SingingTrack(self._unused(tr("Vocal"))))

    def add_speech(self) -> None:
        self._document.add_track(tr("Add track"), SpeechTrack(self._unused(tr("Speech"))))

    def add_audio(self, path: Path) -> None:
        """The track being edited stays current: the waveform shows above it."""
        project = self._document.project
        tracks = (*project.tracks, AudioTrack(self._unused(path.stem), str(path.absolute())))
        self._document.commit(tr("Add track"), replace(project, tracks=tracks))

    def _choose_audio(self) -> None:
        if path := choose_audio(self._window, self._workspace):
            self.add_audio(path)

    def rename(self) -> None:
        if track := self._document.track:
            title = tr("Rename track")
            name, accepted = QInputDialog.getText(self._window, title, tr("Name"), text=track.name)
            if accepted and name.strip():
                self._document.commit_track(title, replace(track, name=name.strip()))

    def duplicate(self) -> None:
        if track := self._document.track:
            copy = replace(track, name=self._unused(track.name))
            self._document.add_track(tr("Duplicate track"), copy)

    def move(self, direction: int) -> None:
        tracks, index = list(self._document.project.tracks), self._document.current
        if 0 <= index + direction < len(tracks):
            tracks.insert(index + direction, tracks.pop(index))
            self._commit(tr("Move track"), tracks, index + direction)

    def delete(self) -> None:
        tracks, index = list(self._document.project.tracks), self._document.current
        del tracks[index]
        self._commit(tr("Delete track"), tracks, index)

    def _commit(self, text: str, tracks: list[Track], current: int) -> None:
        project = replace(self._document.project, tracks=tuple(tracks))
        self._document.commit(text, project, current=current)

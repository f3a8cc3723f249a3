"""The piano roll or the speech editor, whichever suits the current track."""

from typing import TYPE_CHECKING

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QSplitter, QStackedWidget

from engine.project.project import SpeechTrack
from engine.storage.limits import MAX_SONG_S
from gui.last_views import View, file_key, recall, remember
from gui.roll.panel import SingingPanel
from gui.song_commands import SongCommands
from gui.timeline.axis import KEYS, MAX_KEY_PX, MIN_KEY_PX, MIN_PX_PER_S, clamp
from gui.workspace import Workspace

if TYPE_CHECKING:
    from gui.speech.panel import SpeechPanel


class Editors(QStackedWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.singing = SingingPanel(workspace)
        self._speech: SpeechPanel | None = None
        self.addWidget(self.singing)
        self.song = SongCommands(self.singing, self)
        self.song.playhead_wanted.connect(lambda: self.current().reveal_playhead())
        workspace.document.leaving.connect(self._remember_view)
        workspace.document.saved.connect(self._remember_view)
        workspace.document.arrived.connect(self._recall_view)

    def speech(self) -> "SpeechPanel":
        """Built when it is first needed."""
        if self._speech is None:
            from gui.speech.panel import SpeechPanel

            self._speech = SpeechPanel(self._workspace)
            self.addWidget(self._speech)
        return self._speech

    def current(self) -> "SingingPanel | SpeechPanel":
        speaking = isinstance(self._workspace.document.track, SpeechTrack)
        return self.speech() if speaking else self.singing

    def show_current(self) -> None:
        editor = self.current()
        if editor is not self.currentWidget():
            self.setCurrentWidget(editor)
            editor.setFocus()

    def start_afresh(self) -> None:
        """Stops, and goes to where the song begins."""
        self._workspace.transport.stop()
        self.singing.show_opening()
        self._workspace.transport.seek(self.singing.axis.start_s)

    def hideEvent(self, event: QHideEvent) -> None:
        self._remember_view()

    def _remember_view(self) -> None:
        document, axis, keys = self._workspace.document, self.singing.axis, self.singing.pitch_axis
        if document.path and document.track:
            view = View(
                path=file_key(document.path),
                track=document.current,
                track_name=document.track.name,
                sentence=min(document.selection, default=0),
                playhead_s=float(self._workspace.transport.position_s),
                start_s=float(axis.start_s),
                px_per_s=float(axis.px_per_s),
                middle_midi=float(keys.top_midi - keys.span / 2),
                key_px=float(keys.key_px),
            )
            remember(view)

    def _recall_view(self) -> None:
        document = self._workspace.document
        view = recall(document.path) if document.path else None
        names = dict(enumerate(track.name for track in document.project.tracks))
        if view is None or names.get(view.track) != view.track_name:
            return
        document.set_current(view.track)
        if not isinstance(track := document.track, SpeechTrack):
            self._workspace.transport.seek(clamp(view.playhead_s, 0, MAX_SONG_S))
        elif 0 <= view.sentence < len(track.sentences):
            document.select([view.sentence])
        axis, start_s = self.singing.axis, clamp(view.start_s, 0, MAX_SONG_S)
        axis.show_span(start_s, start_s + axis.width_px / max(view.px_per_s, MIN_PX_PER_S))
        key_px = clamp(view.key_px, MIN_KEY_PX, MAX_KEY_PX)
        middle = clamp(view.middle_midi, 0, KEYS)
        self.singing.pitch_axis.show_range(middle, middle, (key_px, key_px))

    def take_over(self, old: "Editors") -> None:
        self.singing.take_over(old.singing)
        if old._speech:
            self.speech().view.take_over(old._speech.view)
        for mine, theirs in ((self.singing, old.singing), (self._speech, old._speech)):
            if mine and theirs:
                splitters = mine.findChildren(QSplitter), theirs.findChildren(QSplitter)
                for splitter, model in zip(*splitters, strict=True):
                    splitter.restoreState(model.saveState())

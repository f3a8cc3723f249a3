"""Adding voices, and giving them to tracks."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from engine.errors import Cancelled, SaezuriError
from engine.project.project import SingingTrack, SpeechTrack, Track
from engine.scores.fitting import moved_into_range, octaves_to_fit
from gui.dialogs import run_with_progress, show_error
from gui.i18n import tr
from gui.tracks.voice_choice import with_voice
from gui.voices.facts import range_text, title, voice_info
from gui.widgets import make_action
from gui.workspace import Workspace


class VoiceCommands(QObject):
    offered = Signal(str, str, object)
    """As `Notices.offer` takes them."""
    voices_changed = Signal()
    notes_moved = Signal()

    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self._workspace, self._document, self._window = workspace, workspace.document, window
        self.add_action = make_action(self, tr("Add voice…"), self.choose_and_add, icon="add")

    def choose_and_add(self) -> None:
        from gui.voices.finding import choose_voice_source

        if path := choose_voice_source(self._window, self._workspace.settings):
            self.add(path)

    def add(self, path: Path) -> None:
        from gui.voices.adding import add_from

        if name := add_from(self._window, path):
            self.voices_changed.emit()
            self.give(name)

    def give(self, name: str) -> None:
        """To the current track, if the voice can perform it."""
        track = self._document.track
        if isinstance(track, SingingTrack) and self.has_learnt(name, track.style):
            self._document.commit_track(tr("Change voice"), with_voice(track, name))
            self._offer_octaves(name)
        elif isinstance(track, SpeechTrack):
            self._document.commit_track(tr("Change voice"), with_voice(track, name))

    def has_learnt(self, name: str, style: str = "") -> bool:
        """Teaches a speaker to sing, if it must. False if that is cancelled or fails."""
        voice = voice_info(name)
        if voice is None or voice.sings:
            return True
        from engine.voices.learning import learn_to_sing

        text = tr("Teaching {name} to sing. This is done only once.", name=title(voice))
        try:
            run_with_progress(self._window, text, partial(learn_to_sing, name, style))
        except Cancelled:
            return False
        except SaezuriError as error:
            show_error(self._window, tr("The voice could not learn to sing."), str(error))
            return False
        return True

    def _offer_octaves(self, name: str) -> None:
        """If the current track lies outside the range of its voice, which has this name."""
        track, voice = self._document.track, voice_info(name)
        if track is None or voice is None or not (octaves := octaves_to_fit(track, [voice])):
            return
        text = tr(
            "The notes lie outside the range of {voice}, {keys}.",
            voice=title(voice),
            keys=range_text(voice),
        )
        single = {1: tr("Up an octave"), -1: tr("Down an octave")}
        answer = single.get(octaves, tr("Move by {count:+d} octaves", count=octaves))
        move = partial(self._move, self._document.current, moved_into_range(track, [voice]))
        self.offered.emit(text, answer, move)

    def _move(self, index: int, moved: Track) -> None:
        self._document.commit_track(tr("Transpose"), moved, index=index)
        self.notes_moved.emit()

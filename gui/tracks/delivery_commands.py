"""Another performance of the selected notes."""

from dataclasses import replace

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from engine.project.notes import USUAL_DELIVERY, Note
from engine.project.project import SingingTrack
from engine.storage.limits import MAX_VARIATION
from gui.dialogs import ask
from gui.i18n import tr
from gui.roll.note_surface import NoteSurface
from gui.widgets import make_action

_LEAD_S, _TAIL_S = 0.3, 0.3
"""Heard around the notes, since a scoop starts early and a fall ends late."""


def _varied(note: Note) -> Note:
    variation = (note.delivery.variation + 1) % MAX_VARIATION
    return replace(note, delivery=replace(note.delivery, variation=variation))


class DeliveryCommands(QObject):
    def __init__(self, surface: NoteSurface, window: QWidget) -> None:
        super().__init__(window)
        self._surface, self._document, self._window = surface, surface.document, window
        self._transport = surface.workspace.transport
        self._awaited: tuple[int, float, float] | None = None
        """The track, and the start and end in seconds, that will play once they are rendered."""
        self.again = make_action(self, tr("Sing it again"), self.sing_again, "G")
        self.actions = [self.again, make_action(self, tr("Reset delivery"), self.reset)]
        self._document.status_changed.connect(self._enable)
        self._document.changed.connect(self._forget)
        self._transport.phrases_changed.connect(self._play_when_ready)
        self._enable()

    def sing_again(self) -> None:
        track = self._surface.track
        if track is None or (track := self._able_to_vary(track)) is None:
            return
        chosen = self._surface.selected()
        notes = tuple(_varied(n) if i in chosen else n for i, n in enumerate(track.notes))
        self._document.commit_track(self.again.text(), replace(track, notes=notes))
        seconds = self._surface.tempo_map.seconds
        start_s = seconds(min(note.start_tick for note in chosen.values()))
        end_s = seconds(max(note.end_tick for note in chosen.values()))
        self._awaited = self._document.current, max(start_s - _LEAD_S, 0.0), end_s + _TAIL_S
        self._play_when_ready()

    def reset(self) -> None:
        chosen = self._surface.selected().items()
        changes = {index: replace(note, delivery=USUAL_DELIVERY) for index, note in chosen}
        self._surface.commit_notes(tr("Reset delivery"), changes)

    def _able_to_vary(self, track: SingingTrack) -> SingingTrack | None:
        if track.manner != "plain" and track.expression:
            return track
        text = tr(
            "In the plain manner, or with no expression, every performance is the same. "
            "Let the whole track sing naturally?"
        )
        if ask(self._window, text, [tr("Sing naturally")]) is None:
            return None
        manner = "natural" if track.manner == "plain" else track.manner
        return replace(track, manner=manner, expression=track.expression or 1.0)

    def _enable(self) -> None:
        for action in self.actions:
            action.setEnabled(self._surface.track is not None and bool(self._document.selection))

    def _forget(self) -> None:
        self._awaited = None

    def _play_when_ready(self) -> None:
        """Sooner, the last performance would be heard. A loop takes the new one as it goes."""
        if self._awaited is None or any(s.pending for s in self._transport.phrases(*self._awaited)):
            return
        stretch, self._awaited = self._awaited, None
        if not (self._transport.playing and self._transport.looping):
            self._transport.play_alone(*stretch)

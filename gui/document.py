"""The open project, its undo history, and what is selected in it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from engine.project.project import Project, SingingTrack, SpeechTrack, Track, notes_of

UNDO_LIMIT = 1000


@dataclass(frozen=True, slots=True)
class _State:
    project: Project
    current: int = 0
    selection: frozenset[int] = frozenset()


@dataclass(frozen=True, slots=True)
class _Step:
    text: str
    before: _State
    after: _State
    gesture: object


def _first_with_content(project: Project) -> int:
    for index, track in enumerate(project.tracks):
        if notes_of(track) or (isinstance(track, SpeechTrack) and track.sentences):
            return index
    return 0


class Document(QObject):
    """Projects are immutable, so a step of history is just the states on either side of it."""

    changed = Signal()
    """The project is a different one: an edit, an undo, or a newly opened file."""
    current_changed = Signal()
    selection_changed = Signal()
    status_changed = Signal()
    """The path, the unsaved mark or the history."""
    opened = Signal()
    """After `changed`, when another project has taken this one's place."""
    leaving = Signal()
    """Before `open` puts this project away."""
    arrived = Signal()
    """After `open`'s `opened`. A document that takes over from another has not moved."""
    saved = Signal()
    travelled = Signal(object)
    """After an undo or a redo, with the project as it was before."""

    def __init__(self, project: Project | None = None) -> None:
        super().__init__()
        self.path: Path | None = None
        self.digest = ""
        """Of the file as it was last read or saved; empty if that is not known."""
        self._state = _State(project or Project(tracks=(SingingTrack(),)))
        self._saved: Project | None = self.project
        self._done: list[_Step] = []
        self._undone: list[_Step] = []

    @property
    def project(self) -> Project:
        return self._state.project

    @property
    def current(self) -> int:
        """Index of the track being edited."""
        return self._state.current

    @property
    def track(self) -> Track | None:
        """The current track; None only in a project without tracks."""
        tracks = self.project.tracks
        return tracks[self.current] if tracks else None

    @property
    def selection(self) -> frozenset[int]:
        """Indices of notes, or of sentences, in the current track."""
        return self._state.selection

    @property
    def modified(self) -> bool:
        return self.project is not self._saved

    @property
    def undo_text(self) -> str | None:
        return self._done[-1].text if self._done else None

    @property
    def redo_text(self) -> str | None:
        return self._undone[-1].text if self._undone else None

    def open(
        self,
        project: Project,
        path: Path | None = None,
        *,
        modified: bool = False,
        digest: str = "",
    ) -> None:
        self.leaving.emit()
        self.path, self.digest = path, digest
        self._saved = None if modified else project
        self._done, self._undone = [], []
        self._enter(_State(project, _first_with_content(project)))
        self.opened.emit()
        self.arrived.emit()

    def take_over(self, other: "Document") -> None:
        """Carries on from another document, history and all."""
        self.path, self.digest, self._saved = other.path, other.digest, other._saved
        self._done, self._undone = list(other._done), list(other._undone)
        self._enter(other._state)
        self.opened.emit()

    def mark_saved(self, path: Path, digest: str = "") -> None:
        self.path, self.digest, self._saved = path, digest, self.project
        self.status_changed.emit()
        self.saved.emit()

    def commit(
        self,
        text: str,
        project: Project,
        *,
        current: int | None = None,
        selection: Iterable[int] | None = None,
        gesture: object = None,
    ) -> None:
        """One undo step, named `text`. Commits in a row with one `gesture` token share a step."""
        if project == self.project:
            return
        if selection is None:
            selection = self.selection if current is None else ()
        current = min(self.current if current is None else current, len(project.tracks) - 1)
        before, after = self._state, _State(project, max(current, 0), frozenset(selection))
        continues = gesture is not None and self._done and self._done[-1].gesture is gesture
        if continues and not self._undone:
            before = self._done.pop().before
        self._done.append(_Step(text, before, after, gesture))
        del self._done[:-UNDO_LIMIT]
        self._undone.clear()
        self._enter(after)

    def commit_track(
        self,
        text: str,
        track: Track,
        *,
        index: int | None = None,
        selection: Iterable[int] | None = None,
        gesture: object = None,
    ) -> None:
        """Replaces the track at `index`, or the current one."""
        tracks = list(self.project.tracks)
        tracks[self.current if index is None else index] = track
        project = replace(self.project, tracks=tuple(tracks))
        self.commit(text, project, selection=selection, gesture=gesture)

    def add_track(self, text: str, track: Track) -> None:
        tracks = (*self.project.tracks, track)
        self.commit(text, replace(self.project, tracks=tracks), current=len(tracks) - 1)

    def undo(self) -> None:
        if self._done:
            self._undone.append(self._done.pop())
            self._travel(self._undone[-1].before)

    def redo(self) -> None:
        if self._undone:
            self._done.append(self._undone.pop())
            self._travel(self._done[-1].after)

    def set_current(self, index: int) -> None:
        if index != self.current and 0 <= index < len(self.project.tracks):
            self._enter(_State(self.project, index))

    def select(self, indices: Iterable[int]) -> None:
        self._enter(replace(self._state, selection=frozenset(indices)))

    def _travel(self, state: _State) -> None:
        before = self.project
        self._enter(state)
        self.travelled.emit(before)

    def _enter(self, state: _State) -> None:
        previous, self._state = self._state, state
        if state.project is not previous.project:
            self.changed.emit()
        if state.current != previous.current:
            self.current_changed.emit()
        if state.selection != previous.selection:
            self.selection_changed.emit()
        self.status_changed.emit()

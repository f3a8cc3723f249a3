"""The current singing track: finding its notes, and committing changes to them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from operator import attrgetter

from PySide6.QtCore import QObject, Signal

from engine.errors import FormatError
from engine.japanese.sung_notes import note_problems
from engine.project.edits import Edits
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack, notes_of
from engine.project.scales import KeyFinder
from engine.project.tempo import KeySignature, TempoMap
from engine.storage.project_checks import check_note, check_project
from gui.i18n import tr
from gui.roll.grid import snap
from gui.timeline.gesture import Pointer
from gui.timeline.surface import ShownPhrase, Surface
from gui.tools import Tool
from gui.workspace import Workspace

_START = attrgetter("start_tick")
_CHORD_MARGIN = 8
_BLOCK_NOTES = 32


class NoteFinder:
    """Finds the notes of a stretch of time without looking at the others."""

    def __init__(self, notes: tuple[Note, ...]) -> None:
        self.notes = notes
        self._longest_ticks = max(map(attrgetter("length_ticks"), notes), default=0)
        self._problems: dict[int, dict[int, str]] = {}

    def between(self, start_tick: float, end_tick: float) -> range:
        """Includes every note that sounds between the two ticks, and maybe a few before."""
        first = bisect_left(self.notes, start_tick - self._longest_ticks, key=_START)
        return range(first, bisect_right(self.notes, end_tick, key=_START))

    def problems(self, indices: range) -> dict[int, str]:
        blocks = range(indices.start // _BLOCK_NOTES, (indices.stop - 1) // _BLOCK_NOTES + 1)
        found = (pair for block in blocks for pair in self._problems_in(block).items())
        return {index: why for index, why in found if index in indices}

    def _problems_in(self, block: int) -> dict[int, str]:
        """Kept, since every frame of a scroll or a drag asks again."""
        if block not in self._problems:
            own = range(block * _BLOCK_NOTES, (block + 1) * _BLOCK_NOTES)
            first = max(own.start - _CHORD_MARGIN, 0)
            found = note_problems(self.notes[first : own.stop + _CHORD_MARGIN])
            self._problems[block] = {first + i: why for i, why in found.items() if first + i in own}
        return self._problems[block]


class NoteSurface(Surface):
    refused = Signal(object)  # Qt would make a plain string of a Message

    def __init__(self, workspace: Workspace, parent: QObject | None = None) -> None:
        super().__init__(workspace, parent)
        self._finders: dict[int, NoteFinder] = {}
        self._key_finder = KeyFinder()

    @property
    def track(self) -> SingingTrack | None:
        track = self.document.track
        return track if isinstance(track, SingingTrack) else None

    @property
    def notes(self) -> tuple[Note, ...]:
        return self.track.notes if self.track else ()

    @property
    def tempo_map(self) -> TempoMap:
        return self.document.project.tempo_map

    @property
    def keys(self) -> tuple[KeySignature, ...]:
        """As set, or else as guessed."""
        return self._key_finder.keys(self.document.project)

    def selected(self) -> dict[int, Note]:
        notes = self.notes
        return {index: notes[index] for index in sorted(self.document.selection) if notes}

    def between(self, start_s: float, end_s: float, track_index: int | None = None) -> range:
        tick = self.tempo_map.tick
        return self.between_ticks(tick(start_s), tick(end_s), track_index)

    def between_ticks(self, start: float, end: float, track_index: int | None = None) -> range:
        index = self.document.current if track_index is None else track_index
        return self.finder(index).between(start, end)

    def problems(self, indices: range) -> dict[int, str]:
        return self.finder(self.document.current).problems(indices)

    def finder(self, index: int) -> NoteFinder:
        tracks = self.document.project.tracks
        notes = notes_of(tracks[index] if tracks else None)
        if index not in self._finders or self._finders[index].notes is not notes:
            self._finders[index] = NoteFinder(notes)
        return self._finders[index]

    def step_ticks(self, pointer: Pointer) -> int:
        return 1 if pointer.alt else self.workspace.tools.snap_ticks

    def snapped(self, tick: float, pointer: Pointer, *, down: bool = False) -> int:
        return snap(self.tempo_map, tick, self.step_ticks(pointer), down=down)

    def erases(self, pointer: Pointer) -> bool:
        return pointer.right_button or self.workspace.tools.tool is Tool.ERASER

    def audition(self, note: Note) -> None:
        if self.workspace.settings.values.audition:
            self.workspace.transport.audition(self.document.current, note)

    def commit_notes(
        self,
        text: str,
        changes: Mapping[int, Note | None],
        added: Sequence[Note] = (),
        *,
        gesture: object = None,
    ) -> None:
        """None removes a note. Added notes become the selection; otherwise it follows its notes."""
        if self.track is None or not self._within_limits([*filter(None, changes.values()), *added]):
            return
        old = self.notes
        notes: list[Note | None] = [*old, *added]
        for index, note in changes.items():
            notes[index] = note
        selection = frozenset(range(len(old), len(notes))) or self.document.selection
        # Most edits keep the order, and then cost the same in a song of any length.
        if added or any(not n or n.start_tick != old[i].start_tick for i, n in changes.items()):
            order = sorted((note.start_tick, i) for i, note in enumerate(notes) if note)
            notes = [notes[index] for _, index in order]
            selection = frozenset(at for at, (_, index) in enumerate(order) if index in selection)
        track = replace(self.track, notes=tuple(filter(None, notes)))
        self.document.commit_track(text, track, selection=selection, gesture=gesture)

    def commit_project(
        self,
        text: str,
        project: Project,
        *,
        current: int | None = None,
        selection: Iterable[int] | None = None,
    ) -> bool:
        """For a change that reaches beyond one track's notes. Whether it was within the limits."""
        try:
            check_project(project)
        except FormatError as error:
            self.refused.emit(tr("That change was not made: {reason}", reason=error))
            return False
        self.document.commit(text, project, current=current, selection=selection)
        return True

    def _within_limits(self, notes: list[Note]) -> bool:
        """A note past the limits would keep the project from being saved."""
        try:
            for note in notes:
                check_note(note, self.tempo_map)
        except FormatError as error:
            self.refused.emit(tr("That change was not made. The note: {reason}", reason=error))
            return False
        return True

    def anchor_edits(self, first: int, count: int) -> tuple[Edits, ...]:
        return tuple(note.edits for note in self.notes[first : first + count])

    def store_edits(self, text: str, changes: dict[tuple[int, int], Edits]) -> None:
        notes = self.notes
        new = {first + anchor: edits for (first, anchor), edits in changes.items()}
        self.commit_notes(
            text, {i: replace(notes[i], edits=e) for i, e in new.items() if e != notes[i].edits}
        )

    def move_phoneme(self, phrase: ShownPhrase, index: int, delta_s: float | None) -> None:
        phoneme = phrase.rendered.performance.phonemes[index]
        note_index = phrase.first + phoneme.anchor
        note = self.notes[note_index]
        shifts = list(note.phoneme_shifts_ms)
        shifts += [0.0] * (phoneme.place + 1 - len(shifts))
        moved_ms = 0.0 if delta_s is None else round(shifts[phoneme.place] + 1000 * delta_s, 1)
        shifts[phoneme.place] = moved_ms
        timed = replace(note, phoneme_shifts_ms=tuple(shifts) if any(shifts) else ())
        self.commit_notes(tr("Move phoneme"), {note_index: timed})

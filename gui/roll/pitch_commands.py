"""Moving notes along the scale, making a harmony, and curving the pitch between its points."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from engine.project.notes import Note
from engine.project.project import Project, Track
from engine.project.scales import along_scale, key_at
from engine.project.segments import Shape
from gui.i18n import tr
from gui.roll.command_group import CommandGroup
from gui.roll.piano_roll import PianoRoll
from gui.timeline.axis import KEYS
from gui.timeline.pitch_points import reshaped, shape_names

_THIRD, _SIXTH = 2, 5
"""In steps of the scale."""


class PitchCommands(CommandGroup):
    def __init__(self, roll: PianoRoll) -> None:
        super().__init__(roll)
        act = self._action
        self.step_actions = [
            act(tr("Up a step of the scale"), partial(self.transpose, 1), "Shift+Up"),
            act(tr("Down a step of the scale"), partial(self.transpose, -1), "Shift+Down"),
        ]
        intervals = {
            tr("A third above"): _THIRD,
            tr("A third below"): -_THIRD,
            tr("A sixth above"): _SIXTH,
            tr("A sixth below"): -_SIXTH,
        }
        self.harmony = self._submenu(
            tr("Make a harmony"),
            [act(text, partial(self.harmonise, n), always=True) for text, n in intervals.items()],
        )
        self.segments = self._submenu(
            tr("Between pitch points"),
            [act(text, partial(self.reshape, shape)) for shape, text in shape_names().items()],
        )

    def _moved(self, indices: Sequence[int], steps: int) -> dict[int, Note]:
        """Empty if a note would leave the keyboard."""
        notes, keys = self._surface.notes, self._surface.keys

        def moved(note: Note) -> Note:
            return replace(note, key=along_scale(note.key, steps, key_at(keys, note.start_tick)))

        changes = {index: moved(notes[index]) for index in indices}
        return changes if all(0 <= note.key < KEYS for note in changes.values()) else {}

    def _in_settled_key(self, tracks: Sequence[Track]) -> Project:
        """A guess is written down once it is used, or the moved notes could change it."""
        tempo_map, keys = self._surface.tempo_map, self._surface.keys
        if keys != tempo_map.keys:
            tempo_map = replace(tempo_map, keys=keys)
        return replace(self._document.project, tempo_map=tempo_map, tracks=tuple(tracks))

    def transpose(self, steps: int) -> None:
        track, changes = self._surface.track, self._moved(sorted(self._document.selection), steps)
        if track and changes:
            notes, tracks = list(track.notes), list(self._document.project.tracks)
            for index, note in changes.items():
                notes[index] = note
            tracks[self._document.current] = replace(track, notes=tuple(notes))
            self._document.commit(tr("Transpose"), self._in_settled_key(tracks))
            self._roll.pitch_axis.reveal(notes[min(changes)].key)
            self._surface.audition(notes[min(changes)])

    def harmonise(self, steps: int) -> None:
        """A new track with the same voice, lyrics and tuning, from the selection or every note."""
        track, changes = self._surface.track, self._moved(self._selection_or_all(), steps)
        if track and changes:
            name = tr("{track} harmony", track=track.name)
            harmony = replace(track, name=name, notes=tuple(changes.values()))
            project = self._in_settled_key([*self._document.project.tracks, harmony])
            last = len(project.tracks) - 1
            self._surface.commit_project(tr("Make a harmony"), project, current=last)

    def reshape(self, shape: Shape) -> None:
        """The segments that reach into the selected notes."""
        surface, seconds = self._surface, self._surface.tempo_map.seconds
        spans_s = [(seconds(note.start_tick), seconds(note.end_tick)) for note in self._selected()]
        phrases = surface.phrases(spans_s[0][0], max(end_s for _, end_s in spans_s))
        drawn = [p for p in phrases if any(edits.pitch_drawn for edits in p.edits)]
        if drawn:
            surface.commit(tr("Curve the pitch"), [reshaped(p, shape, spans_s) for p in drawn])
        else:
            surface.refused.emit(tr("These notes have no pitch points. Press E to add some."))

"""What the Edit and Notes menus, and their keys, do to the selected notes."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence

from engine.errors import SaezuriError
from engine.project.edits import NO_EDITS, PITCH_CURVES, with_pieces
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.storage.project_file import project_from_json, project_to_json
from gui.dialogs import run_dialog
from gui.i18n import tr, translated
from gui.roll.grid import snap
from gui.roll.lyrics_dialog import LyricsDialog
from gui.roll.note_edits import spill
from gui.roll.note_gestures import SHORTEST_TICKS
from gui.roll.piano_roll import PianoRoll
from gui.timeline.axis import KEYS
from gui.widgets import Keys, make_action


class NoteCommands(QObject):
    def __init__(self, roll: PianoRoll) -> None:
        super().__init__(roll)
        self._roll, self._surface, self._document = roll, roll.notes, roll.notes.document
        self._needs_selection: dict[QAction, bool] = {}
        act, key = self._action, QKeySequence.StandardKey
        self.clipboard_actions = [
            act(tr("Cut"), self.cut, key.Cut),
            act(tr("Copy"), self.copy, key.Copy),
            act(tr("Paste at the playhead"), self.paste, key.Paste, always=True),
            act(tr("Duplicate"), self.duplicate, "Ctrl+D"),
            act(tr("Delete"), self.delete, "Del; Backspace"),
            act(tr("Select all"), self.select_all, key.SelectAll, always=True),
        ]
        self.lyric_actions = [
            act(tr("Edit lyric"), self.edit_lyric, "Return; Enter; F2"),
            act(tr("Fill lyrics…"), self.fill_lyrics, "Ctrl+L", always=True),
            act(tr("Breathe after"), self.toggle_breath, "B"),
        ]
        self.move_actions = [
            act(tr("Up a semitone"), lambda: self.transpose(1), "Up"),
            act(tr("Down a semitone"), lambda: self.transpose(-1), "Down"),
            act(tr("Up an octave"), lambda: self.transpose(12), "Ctrl+Up"),
            act(tr("Down an octave"), lambda: self.transpose(-12), "Ctrl+Down"),
            act(tr("Move earlier"), lambda: self.nudge(-1), "Ctrl+Left"),
            act(tr("Move later"), lambda: self.nudge(1), "Ctrl+Right"),
            act(tr("Select previous"), lambda: self.step(-1), "Left", always=True),
            act(tr("Select next"), lambda: self.step(1), "Right", always=True),
        ]
        self.reset_actions = [
            act(tr("Reset pitch"), self.reset_pitch),
            act(tr("Reset all expression"), self.reset_expression),
        ]
        self._document.status_changed.connect(self._enable)
        self._enable()

    def _action(
        self, text: str, run: Callable[[], None], keys: Keys | None = None, *, always: bool = False
    ) -> QAction:
        action = make_action(self, text, run, keys)
        self._needs_selection[action] = not always
        return action

    def _enable(self) -> None:
        singing = self._surface.track is not None
        for action, needs_selection in self._needs_selection.items():
            action.setEnabled(singing and bool(self._document.selection or not needs_selection))

    def _change(self, text: str, change: Callable[[Note], Note]) -> None:
        changed = {index: change(note) for index, note in self._surface.selected().items()}
        self._surface.commit_notes(text, changed)

    def _selected(self) -> list[Note]:
        return list(self._surface.selected().values())

    def _reveal(self, note: Note) -> None:
        self._roll.pitch_axis.reveal(note.key)
        self._roll.axis.reveal(self._surface.tempo_map.seconds(note.start_tick))

    def _insert(self, text: str, notes: Sequence[Note], at_tick: int) -> None:
        ticks = at_tick - notes[0].start_tick
        moved = [replace(note, start_tick=note.start_tick + ticks) for note in notes]
        self._surface.commit_notes(text, {}, moved)
        self._reveal(moved[0])

    def select_all(self) -> None:
        self._document.select(range(len(self._surface.notes)))

    def delete(self) -> None:
        self._surface.commit_notes(tr("Delete notes"), dict.fromkeys(self._document.selection))

    def copy(self) -> None:
        notes = tuple(self._selected())
        project = Project(tempo_map=self._surface.tempo_map, tracks=(SingingTrack(notes=notes),))
        QGuiApplication.clipboard().setText(project_to_json(project))

    def cut(self) -> None:
        self.copy()
        self.delete()

    def paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        if not text.startswith("{"):
            self._surface.refused.emit(tr("There are no notes to paste. For lyrics, use Ctrl+L."))
            return
        try:
            tracks = project_from_json(text, tr("The clipboard")).tracks
        except SaezuriError as error:
            self._surface.refused.emit(translated(error))
            return
        if tracks and isinstance(tracks[0], SingingTrack) and tracks[0].notes:
            tempo_map, step = self._surface.tempo_map, self._roll.tools.snap_ticks
            tick = snap(tempo_map, tempo_map.tick(self._roll.axis.playhead_s), step)
            self._insert(tr("Paste"), tracks[0].notes, tick)

    def duplicate(self) -> None:
        notes, step = self._selected(), self._roll.tools.snap_ticks
        length = max(note.end_tick for note in notes) - notes[0].start_tick
        self._insert(tr("Duplicate"), notes, notes[0].start_tick + -(-length // step) * step)

    def transpose(self, semitones: int) -> None:
        if all(0 <= note.key + semitones < KEYS for note in self._selected()):
            self._change(tr("Transpose"), lambda note: replace(note, key=note.key + semitones))
            first = self._selected()[0]
            self._roll.pitch_axis.reveal(first.key)
            self._surface.audition(first)

    def nudge(self, direction: int) -> None:
        step = max(self._roll.tools.snap_ticks, SHORTEST_TICKS)
        ticks = max(direction * step, -self._selected()[0].start_tick)
        self._change(tr("Move notes"), lambda n: replace(n, start_tick=n.start_tick + ticks))

    def step(self, direction: int) -> None:
        notes, selection = self._surface.notes, self._document.selection
        if selection:
            index = (max if direction > 0 else min)(selection) + direction
        else:
            index = self._surface.between(self._roll.axis.start_s, self._roll.axis.end_s).start
        if 0 <= index < len(notes):
            self._document.select([index])
            self._reveal(notes[index])

    def edit_lyric(self) -> None:
        self._roll.lyric_field.open(min(self._document.selection))

    def fill_lyrics(self) -> None:
        """Of the selection; or with one note or none selected, from there to the end."""
        notes, indices = self._surface.notes, sorted(self._document.selection)
        if len(indices) < 2:
            indices = list(range(min(indices, default=0), len(notes)))
        dialog = LyricsDialog([notes[index] for index in indices], self._roll)
        if run_dialog(dialog):
            changes = spill(notes, indices, dialog.lyrics()[: len(indices)])
            self._surface.commit_notes(tr("Fill lyrics"), changes)

    def toggle_breath(self) -> None:
        breathe = not all(note.breath_after for note in self._selected())
        self._change(tr("Breathe after"), lambda note: replace(note, breath_after=breathe))

    def reset_pitch(self) -> None:
        def reset(note: Note) -> Note:
            edits = with_pieces(note.edits, {kind.field: () for kind in PITCH_CURVES})
            return replace(note, edits=edits)

        self._change(tr("Reset pitch"), reset)

    def reset_expression(self) -> None:
        self._change(
            tr("Reset all expression"),
            lambda note: replace(note, edits=NO_EDITS, vibrato=None, phoneme_shifts_ms=()),
        )

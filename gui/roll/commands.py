"""What the Edit and Notes menus, and their keys, do to the selected notes."""

from dataclasses import replace
from itertools import cycle

from PySide6.QtGui import QGuiApplication, QKeySequence

from engine.errors import SaezuriError
from engine.project.arranging import duplicated
from engine.project.edits import NO_EDITS, PITCH_CURVES, with_pieces
from engine.project.notes import USUAL_DELIVERY, Note
from engine.project.project import Project, SingingTrack, notes_of
from engine.project.splicing import with_tuning
from engine.storage.project_file import project_from_json, project_to_json
from gui.i18n import tr, translated
from gui.roll.arrange_commands import ArrangeCommands
from gui.roll.command_group import CommandGroup
from gui.roll.grid import snap
from gui.roll.lyric_commands import LyricCommands
from gui.roll.piano_roll import PianoRoll
from gui.roll.pitch_commands import PitchCommands
from gui.timeline.axis import KEYS

_FINEST_NUDGE_TICKS = 10


class NoteCommands(CommandGroup):
    def __init__(self, roll: PianoRoll) -> None:
        super().__init__(roll)
        act, key = self._action, QKeySequence.StandardKey
        lyrics, arranging, pitch = LyricCommands(roll), ArrangeCommands(roll), PitchCommands(roll)
        self.clipboard_actions = [
            act(tr("Cut"), self.cut, key.Cut),
            act(tr("Copy"), self.copy, key.Copy),
            act(tr("Paste at the playhead"), self.paste, key.Paste, always=True),
            act(tr("Duplicate"), self.duplicate, "Ctrl+D"),
            act(tr("Delete"), self.delete, "Del; Backspace"),
            act(tr("Select all"), self.select_all, key.SelectAll, always=True),
        ]
        breathe = act(tr("Breathe after"), self.toggle_breath, "B")
        self.lyric_actions = [*lyrics.actions, breathe]
        transposing = [
            act(tr("Up a semitone"), lambda: self.transpose(1), "Up"),
            act(tr("Down a semitone"), lambda: self.transpose(-1), "Down"),
            *pitch.step_actions,
            act(tr("Up an octave"), lambda: self.transpose(12), "Ctrl+Up"),
            act(tr("Down an octave"), lambda: self.transpose(-12), "Ctrl+Down"),
        ]
        moving = [
            act(tr("Move earlier"), lambda: self.nudge(-1), "Ctrl+Left"),
            act(tr("Move later"), lambda: self.nudge(1), "Ctrl+Right"),
            act(tr("Select previous"), lambda: self.step(-1), "Left", always=True),
            act(tr("Select next"), lambda: self.step(1), "Right", always=True),
        ]
        self.move_actions = [
            *arranging.actions,
            self._submenu(tr("Move and select"), moving),
            self._submenu(tr("Transpose"), transposing),
            pitch.harmony,
        ]
        self.reset_actions = [
            act(tr("Copy tuning"), self.copy, "Ctrl+Shift+C"),
            act(tr("Paste tuning"), self.paste_tuning, "Ctrl+Shift+V"),
            pitch.segments,
            act(tr("Reset pitch"), self.reset_pitch),
            act(tr("Reset all expression"), self.reset_expression),
        ]
        self.context_groups = [
            [*lyrics.actions[:2], breathe],
            self.clipboard_actions[:-1],
            arranging.actions,
            self.reset_actions,
        ]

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

    def _copied(self) -> tuple[Note, ...]:
        """The notes on the clipboard. If there are none, the user is told why."""
        text = QGuiApplication.clipboard().text()
        try:
            ours = text.startswith("{")
            tracks = project_from_json(text, tr("The clipboard")).tracks if ours else ()
        except SaezuriError as error:
            self._surface.refused.emit(translated(error))
            return ()
        if not (notes := notes_of(tracks[0] if tracks else None)):
            self._surface.refused.emit(tr("There are no notes to paste. For lyrics, use Ctrl+L."))
        return notes

    def paste(self) -> None:
        if notes := self._copied():
            tempo_map, step = self._surface.tempo_map, self._roll.tools.snap_ticks
            at_tick = snap(tempo_map, tempo_map.tick(self._roll.axis.playhead_s), step)
            ticks = at_tick - notes[0].start_tick
            moved = [replace(note, start_tick=note.start_tick + ticks) for note in notes]
            self._surface.commit_notes(tr("Paste"), {}, moved)
            self._roll.reveal(moved[0])

    def paste_tuning(self) -> None:
        """The copied notes' tuning goes to the selected ones in turn, and round again."""
        if copied := self._copied():
            models = cycle(copied)
            self._change(tr("Paste tuning"), lambda note: with_tuning(note, next(models)))

    def duplicate(self) -> None:
        notes, step = self._surface.notes, self._roll.tools.snap_ticks
        pushed, copies = duplicated(notes, self._document.selection, step)
        self._surface.commit_notes(tr("Duplicate"), pushed, copies)
        self._roll.reveal(copies[0])

    def transpose(self, semitones: int) -> None:
        if all(0 <= note.key + semitones < KEYS for note in self._selected()):
            self._change(tr("Transpose"), lambda note: replace(note, key=note.key + semitones))
            first = self._selected()[0]
            self._roll.pitch_axis.reveal(first.key)
            self._surface.audition(first)

    def nudge(self, direction: int) -> None:
        step = max(self._roll.tools.snap_ticks, _FINEST_NUDGE_TICKS)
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
            self._roll.reveal(notes[index])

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
            lambda note: replace(
                note, edits=NO_EDITS, vibrato=None, phoneme_shifts_ms=(), delivery=USUAL_DELIVERY
            ),
        )

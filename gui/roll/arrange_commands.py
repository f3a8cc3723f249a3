"""Quantise, legato, fix overlaps and merge."""

from functools import partial
from itertools import groupby

from engine.project.arranging import legato, quantised, without_overlaps
from engine.project.notes import Note
from gui.i18n import tr
from gui.roll.command_group import CommandGroup
from gui.roll.grid import snap
from gui.roll.note_edits import merge_notes
from gui.roll.piano_roll import PianoRoll


class ArrangeCommands(CommandGroup):
    def __init__(self, roll: PianoRoll) -> None:
        super().__init__(roll)
        self.actions = [
            self._action(tr("Quantise to the grid"), self.quantise, "Shift+Q", always=True),
            self._action(tr("Legato"), self.legato, "Shift+L"),
            self._action(tr("Fix overlaps"), self.fix_overlaps, "Shift+O", always=True),
            self._action(tr("Merge notes"), self.merge, "Ctrl+J"),
        ]

    def quantise(self) -> None:
        surface, step = self._surface, self._roll.tools.snap_ticks
        if step == 1:
            surface.refused.emit(tr("Choose a grid in the toolbar to quantise to."))
            return
        to_grid = partial(snap, surface.tempo_map, step_ticks=step)
        changes = quantised(surface.notes, self._selection_or_all(), to_grid)
        surface.commit_notes(tr("Quantise to the grid"), changes)

    def legato(self) -> None:
        changes = legato(self._surface.notes, self._document.selection)
        self._surface.commit_notes(tr("Legato"), changes)

    def fix_overlaps(self) -> None:
        changes = without_overlaps(self._surface.notes, self._selection_or_all())
        self._surface.commit_notes(tr("Fix overlaps"), changes)

    def merge(self) -> None:
        """Each run of selected neighbours becomes one note."""
        notes, numbered = self._surface.notes, enumerate(sorted(self._document.selection))
        changes: dict[int, Note | None] = {}
        for _, run in groupby(numbered, lambda pair: pair[1] - pair[0]):
            first, *others = (index for _, index in run)
            if others:
                changes[first] = merge_notes(notes[first : others[-1] + 1])
                changes |= dict.fromkeys(others)
        if changes:
            self._surface.commit_notes(tr("Merge notes"), changes)
        else:
            self._surface.refused.emit(tr("Select two or more neighbouring notes to merge."))

"""Typing, filling, finding and shifting lyrics."""

from gui.dialogs import run_dialog
from gui.i18n import tr
from gui.roll.command_group import CommandGroup
from gui.roll.find_dialog import FindDialog
from gui.roll.lyrics_dialog import LyricsDialog
from gui.roll.note_edits import shifted_lyrics, spill
from gui.roll.piano_roll import PianoRoll


class LyricCommands(CommandGroup):
    def __init__(self, roll: PianoRoll) -> None:
        super().__init__(roll)
        act = self._action
        self.actions = [
            act(tr("Edit lyric"), self.edit, "Return; Enter; F2"),
            act(tr("Fill lyrics…"), self.fill, "Ctrl+L", always=True),
            act(tr("Find and replace lyrics…"), self.search, "Ctrl+F; Ctrl+H", always=True),
            act(tr("Shift lyrics a note earlier"), lambda: self.shift(-1), "Ctrl+Shift+Left"),
            act(tr("Shift lyrics a note later"), lambda: self.shift(1), "Ctrl+Shift+Right"),
        ]

    def _reach(self) -> list[int]:
        """The selection; or with one note or none selected, from there to the end."""
        indices = sorted(self._document.selection)
        if len(indices) > 1:
            return indices
        return list(range(min(indices, default=0), len(self._surface.notes)))

    def edit(self) -> None:
        self._roll.lyric_field.open(min(self._document.selection))

    def fill(self) -> None:
        notes, indices = self._surface.notes, self._reach()
        dialog = LyricsDialog([notes[index] for index in indices], self._roll)
        if run_dialog(dialog):
            changes = spill(notes, indices, dialog.lyrics()[: len(indices)])
            self._surface.commit_notes(tr("Fill lyrics"), changes)

    def search(self) -> None:
        run_dialog(FindDialog(self._roll))

    def shift(self, direction: int) -> None:
        changes = shifted_lyrics(self._surface.notes, self._reach(), later=direction > 0)
        self._surface.commit_notes(tr("Shift lyrics"), changes)

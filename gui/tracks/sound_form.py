"""How a track's trajectories become samples, and the recorded units that it may use."""

import os
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Signal

from engine.project.project import SingingTrack, SpeechTrack
from gui.dialogs import ask, choose_file, file_filter
from gui.i18n import tr
from gui.tracks.forms import Form
from gui.tracks.voice_choice import with_voice
from gui.widgets import Choice, ElidedLabel, icon_button
from gui.workspace import Workspace


class SoundForm(Form):
    studio_wanted = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Vocoder and units"))
        self.vocoder = Choice(
            (
                (tr("Fast"), "fast"),
                ("WORLD", "world"),
                ("MLSA", "mlsa"),
                (tr("Wavelet"), "cwv"),
                (tr("Wavelet, zero phase"), "cwv-paper"),
            )
        )
        self.add_row(tr("Vocoder"), self.vocoder, tip=tr("Fast answers edits soonest"))
        self.use_units = self.add_switch(
            tr("Use my recordings"), tr("Takes the timbre from recorded units, where there are any")
        )
        self._units = ElidedLabel()
        self.selection = Choice(((tr("Smoothest joins"), "mld"), (tr("Closest context"), "per")))
        browse = icon_button("folder", tr("Choose recorded units…"), self._browse)
        self._unit_rows = [
            self.add_row(tr("Units"), self._units, browse),
            self.add_row(tr("Choose by"), self.selection),
        ]
        self.vocoder.chosen.connect(lambda name: self.change_sound(tr("Vocoder"), vocoder=name))
        self.selection.chosen.connect(lambda by: self.change_sound(tr("Units"), selection=by))
        self.use_units.clicked.connect(self._switch_units)

    def refresh(self) -> None:
        track = self.document.track
        self.setVisible(isinstance(track, SingingTrack | SpeechTrack))
        if isinstance(track, SingingTrack | SpeechTrack):
            self.vocoder.show_value(track.sound.vocoder)
            self.use_units.setChecked(track.sound.units is not None)
            self._units.set_full_text(Path(track.sound.units or "").name)
            self.selection.show_value(track.sound.selection)
            for row in self._unit_rows:
                self.rows.setRowVisible(row, track.sound.units is not None)

    def take_units(self, path: str, voice: str = "") -> None:
        """`voice` was made from the same recordings, and so matches them in pitch and timbre."""
        self.workspace.settings.update(last_units=path)
        self.fold.setChecked(True)
        if isinstance(track := self.document.track, SingingTrack | SpeechTrack):
            track = replace(track, sound=replace(track.sound, units=path))
            self.document.commit_track(self.use_units.text(), with_voice(track, voice))

    def _switch_units(self, on: bool) -> None:
        last_units = self.workspace.settings.values.last_units
        if not on or os.path.isfile(last_units):
            self.change_sound(self.use_units.text(), units=last_units if on else None)
            return
        text = tr("This needs units cut from your recordings. The voice studio makes them.")
        answer = ask(self, text, [tr("Open the voice studio"), tr("Choose a file…")])
        if answer == 0:
            self.studio_wanted.emit()
        elif answer == 1:
            self._browse()
        self.refresh()

    def _browse(self) -> None:
        name_filter = file_filter(tr("Units"), (".units",))
        if path := choose_file(self, self.workspace.settings, tr("Units"), name_filter):
            self.take_units(str(path))

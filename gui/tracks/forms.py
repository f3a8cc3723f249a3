"""The settings of the current track, a form for each kind."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QDoubleSpinBox,
    QFormLayout,
    QHBoxLayout,
    QSizePolicy,
    QWidget,
)

from engine.project.project import AudioTrack, SingingTrack, SpeechTrack
from engine.storage.limits import MAX_SONG_S
from gui.dialogs import ask, choose_file, file_filter
from gui.i18n import tr
from gui.tracks.commands import choose_audio
from gui.tracks.voice_choice import VoiceChoice, with_voice
from gui.widgets import Choice, ElidedLabel, ValueSlider, icon_button, plain_label
from gui.workspace import Workspace

_LABEL_PX = 76


class Form(QWidget):
    """Rows of the sidebar. A subclass shows the document's state in `refresh`."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace, self.document = workspace, workspace.document
        self.rows = QFormLayout(self)
        self.rows.setContentsMargins(12, 0, 10, 6)
        self.rows.setSpacing(6)
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.document.changed.connect(self.refresh)
        self.document.current_changed.connect(self.refresh)

    def refresh(self) -> None:
        raise NotImplementedError

    def add_row(self, title: str, *widgets: QWidget, tip: str = "") -> QHBoxLayout:
        label, row = plain_label(title), QHBoxLayout()
        label.setMinimumSize(_LABEL_PX, max(widget.sizeHint().height() for widget in widgets))
        for widget in widgets:
            row.addWidget(widget)
        for widget in (label, widgets[0]):
            widget.setToolTip(tip)
        widgets[0].setAccessibleName(title)
        widgets[0].setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.rows.addRow(label, row)
        return row

    def add_switch(self, title: str, tip: str) -> QCheckBox:
        box = QCheckBox(title)
        box.setToolTip(tip)
        box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.rows.addRow(box)
        return box

    def change(self, text: str, gesture: object = None, **fields: Any) -> None:
        if track := self.document.track:
            self.document.commit_track(text, replace(track, **fields), gesture=gesture)


class SingerForm(Form):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.voice = VoiceChoice()
        self.expression = ValueSlider(0, 1.5, 0.05, 1, "{:.0%}".format)
        browse = icon_button("folder", tr("Use a voice file…"), self._browse)
        self.add_row(tr("Voice"), self.voice, browse)
        tip = tr("From the score's flat pitch (0%) to the voice's own (100%)")
        self.add_row(tr("Expression"), self.expression, tip=tip)
        self.in_tune = self.add_switch(
            tr("Keep notes in tune"), tr("Pulls the centre of each note onto its key")
        )
        self.voice.chosen.connect(lambda name: self.change(tr("Change voice"), voice=name))
        self.expression.edited.connect(
            lambda value, gesture: self.change(tr("Expression"), gesture, expression=value)
        )
        self.in_tune.clicked.connect(lambda on: self.change(self.in_tune.text(), in_tune=on))

    def refresh(self) -> None:
        track = self.document.track
        self.setVisible(isinstance(track, SingingTrack))
        if isinstance(track, SingingTrack):
            self.voice.show_value(track.voice)
            self.expression.show_value(track.expression)
            self.in_tune.setChecked(track.in_tune)

    def _browse(self) -> None:
        name_filter = file_filter(tr("Voices"), (".voice", ".htsvoice"))
        if path := choose_file(self, self.workspace.settings, tr("Voice"), name_filter):
            self.change(tr("Change voice"), voice=str(path))


class SoundForm(Form):
    studio_wanted = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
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
        self.vocoder.chosen.connect(lambda name: self._change_sound(tr("Vocoder"), vocoder=name))
        self.selection.chosen.connect(lambda by: self._change_sound(tr("Units"), selection=by))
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
        if isinstance(track := self.document.track, SingingTrack | SpeechTrack):
            track = replace(track, sound=replace(track.sound, units=path))
            self.document.commit_track(self.use_units.text(), with_voice(track, voice))

    def _change_sound(self, text: str, **fields: Any) -> None:
        if isinstance(track := self.document.track, SingingTrack | SpeechTrack):
            self.change(text, sound=replace(track.sound, **fields))

    def _switch_units(self, on: bool) -> None:
        last_units = self.workspace.settings.values.last_units
        if not on or os.path.isfile(last_units):
            self._change_sound(self.use_units.text(), units=last_units if on else None)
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


class AudioForm(Form):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._file = ElidedLabel()
        self.offset = QDoubleSpinBox(
            minimum=-MAX_SONG_S, maximum=MAX_SONG_S, decimals=3, singleStep=0.01, suffix=" s"
        )
        self.offset.setKeyboardTracking(False)
        self.add_row(
            tr("File"), self._file, icon_button("folder", tr("Choose a file…"), self._browse)
        )
        self.add_row(tr("Offset"), self.offset, tip=tr("Where in the song the file starts"))
        self.offset.valueChanged.connect(lambda s: self.change(tr("Move audio"), offset_s=s))

    def refresh(self) -> None:
        track = self.document.track
        self.setVisible(isinstance(track, AudioTrack))
        if isinstance(track, AudioTrack):
            self._file.set_full_text(Path(track.path).name)
            self.offset.blockSignals(True)
            self.offset.setValue(track.offset_s)
            self.offset.blockSignals(False)

    def _browse(self) -> None:
        if path := choose_audio(self, self.workspace):
            self.change(tr("Backing audio"), path=str(path))
            self.workspace.transport.refresh()

"""The vibrato of the selected notes, and what is wrong with the first of them."""

from dataclasses import replace

from engine.project.notes import Vibrato
from gui.i18n import tr
from gui.roll import vibrato
from gui.roll.note_surface import NoteSurface
from gui.roll.problems import problem_text
from gui.timeline.painting import key_name
from gui.tracks.forms import Form
from gui.widgets import ElidedLabel, ValueSlider, plain_label, with_role


class NoteForm(Form):
    def __init__(self, surface: NoteSurface) -> None:
        super().__init__(surface.workspace)
        self._surface = surface
        self._title = with_role(ElidedLabel(), "heading")
        self.problem = plain_label(role="error", wrap=True)
        self.rows.setContentsMargins(12, 8, 10, 10)
        self.rows.addRow(self._title)
        self.rows.addRow(self.problem)
        self.own_vibrato = self.add_switch(
            tr("Automatic vibrato"), tr("The voice decides which notes get vibrato")
        )
        usual, rates_hz = vibrato.NO_VIBRATO, (vibrato.MIN_RATE_HZ, vibrato.MAX_RATE_HZ)
        self.sliders = {
            "depth_cents": ValueSlider(0, vibrato.MAX_DEPTH_CENTS, 1, 0, "{:.0f} ¢".format),
            "rate_hz": ValueSlider(*rates_hz, 0.1, usual.rate_hz, "{:.1f} Hz".format),
            "onset": ValueSlider(0, vibrato.MAX_ONSET, 0.01, usual.onset, "{:.0%}".format),
        }
        width = max(slider.readout.minimumWidth() for slider in self.sliders.values())
        titles = tr("Depth"), tr("Rate"), tr("Onset")
        for title, (field, slider) in zip(titles, self.sliders.items(), strict=True):
            slider.readout.setFixedWidth(width)
            self.add_row(title, slider)
            slider.edited.connect(lambda value, gesture, f=field: self._set(gesture, **{f: value}))
        self.own_vibrato.clicked.connect(self._switch)
        self.document.selection_changed.connect(self.refresh)
        surface.rendered.connect(self.refresh)

    def refresh(self) -> None:
        surface, selection = self._surface, self.document.selection
        self.setVisible(surface.track is not None)
        self.setEnabled(bool(selection))
        if surface.track is None or not selection:
            self._title.set_full_text(tr("No note selected"))
            self.rows.setRowVisible(self.problem, False)
            self._show_vibrato(vibrato.NO_VIBRATO, automatic=True)
            return
        index = min(selection)
        note, many = surface.notes[index], tr("{count} notes", count=len(selection))
        one = tr("Note: {lyric}  {key}", lyric=note.lyric, key=key_name(note.key))
        self._title.set_full_text(many if len(selection) > 1 else one)
        self.problem.setText(problem_text(surface, index))
        self.rows.setRowVisible(self.problem, bool(self.problem.text()))
        self._show_vibrato(vibrato.sounding_vibrato(surface, index), automatic=note.vibrato is None)

    def _show_vibrato(self, sounding: Vibrato, *, automatic: bool) -> None:
        self.own_vibrato.setChecked(automatic)
        for field, slider in self.sliders.items():
            slider.show_value(getattr(sounding, field))

    def _set(self, gesture: object, **fields: float) -> None:
        surface = self._surface
        changes = {
            index: replace(
                note, vibrato=replace(vibrato.sounding_vibrato(surface, index), **fields)
            )
            for index, note in surface.selected().items()
        }
        surface.commit_notes(tr("Vibrato"), changes, gesture=gesture)

    def _switch(self, automatic: bool) -> None:
        if automatic:
            changes = {
                i: replace(note, vibrato=None) for i, note in self._surface.selected().items()
            }
            self._surface.commit_notes(tr("Vibrato"), changes)
        else:
            self._set(None)

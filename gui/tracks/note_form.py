"""How the selected notes are sung. The first of them is the one that is shown."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout

from engine.project.notes import USUAL_DELIVERY, Note
from gui.buttons import action_button
from gui.i18n import tr
from gui.roll import vibrato
from gui.roll.note_surface import NoteSurface
from gui.roll.problems import problem_text
from gui.timeline.painting import key_name
from gui.tracks.delivery_commands import DeliveryCommands
from gui.tracks.forms import Form
from gui.voices.choices import StyleChoice
from gui.widgets import ElidedLabel, ValueSlider, plain_label, with_role

_LARGEST_AMOUNT = 3
_LONGEST_FADE_S = 2
_FADES = ("fade_in_s", "fade_out_s")


class _SelectionForm(Form):
    def __init__(self, surface: NoteSurface, fold: str = "", *, opened: bool = False) -> None:
        super().__init__(surface.workspace, fold, opened=opened)
        self.surface = surface
        self.document.selection_changed.connect(self.refresh)

    def refresh(self) -> None:
        selection = self.document.selection
        self.setVisible(self.surface.track is not None)
        self.body.setEnabled(bool(selection))
        self.show_note(min(selection) if selection and self.surface.track else None)

    def show_note(self, index: int | None) -> None:
        raise NotImplementedError

    def change_notes(
        self, text: str, change: Callable[[int, Note], Note], gesture: object = None
    ) -> None:
        changes = {index: change(index, note) for index, note in self.surface.selected().items()}
        self.surface.commit_notes(text, changes, gesture=gesture)


class NoteForm(_SelectionForm):
    def __init__(self, surface: NoteSurface, commands: DeliveryCommands) -> None:
        super().__init__(surface)
        self._title = with_role(ElidedLabel(), "heading")
        self.problem = plain_label(role="error", wrap=True)
        self.again = with_role(action_button(commands.again), "framed")
        self.again.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        self.voice_style = StyleChoice()
        heading = QHBoxLayout()
        heading.addWidget(self._title, 1)
        heading.addWidget(self.again)
        self.rows.setContentsMargins(12, 6, 10, 4)
        self.rows.addRow(heading)
        self.rows.addRow(self.problem)
        self._style_row = self.add_row(tr("Style"), self.voice_style)
        self.voice_style.chosen.connect(
            lambda style: self.change_notes(tr("Style"), lambda _, n: replace(n, style=style))
        )
        surface.rendered.connect(self._show_problem)

    def show_note(self, index: int | None) -> None:
        track, count = self.surface.track, len(self.document.selection)
        title, style = tr("No note selected"), None
        if track and index is not None:
            note = track.notes[index]
            one = tr("Note: {lyric}  {key}", lyric=note.lyric, key=key_name(note.key))
            title = tr("{count} notes", count=count) if count > 1 else one
            style = note.style
        has_styles = bool(track and self.voice_style.show_styles(track.voice, style, inherits=True))
        self._title.set_full_text(title)
        self.rows.setRowVisible(self._style_row, has_styles)
        self._show_problem()

    def _show_problem(self) -> None:
        chosen = self.surface.track and self.document.selection
        self.problem.setText(problem_text(self.surface, min(chosen)) if chosen else "")
        self.rows.setRowVisible(self.problem, bool(self.problem.text()))


class DeliveryForm(_SelectionForm):
    def __init__(self, surface: NoteSurface) -> None:
        super().__init__(surface, tr("Delivery"))
        self.sliders: dict[str, ValueSlider] = {}
        for field, title, tip in (
            ("scoop", tr("Scoop"), tr("How far under the key the note starts")),
            ("overshoot", tr("Overshoot"), tr("How far a leap goes past the key")),
            ("fall", tr("Fall"), tr("How far the pitch drops as the note ends")),
        ):
            self.sliders[field] = ValueSlider(0, _LARGEST_AMOUNT, 0.05, 1, "{:.0%}".format)
            self.sliders[field].edited.connect(partial(self._set, title, field))
            self.add_slider(title, self.sliders[field], tip)
        self.breath = self.add_switch(tr("Breath before"), tr("If the note opens a phrase"))
        self.breath.clicked.connect(lambda on: self._set(self.breath.text(), "breath", on))

    def show_note(self, index: int | None) -> None:
        track = self.surface.track
        delivery = USUAL_DELIVERY if index is None else self.surface.notes[index].delivery
        for field, slider in self.sliders.items():
            slider.show_value(getattr(delivery, field))
        self.breath.setChecked(delivery.breath)
        self.rows.setRowVisible(
            self.breath, bool(track and track.breaths and track.manner != "plain")
        )

    def _set(self, text: str, field: str, value: Any, gesture: object = None) -> None:
        def change(_: int, note: Note) -> Note:
            return replace(note, delivery=replace(note.delivery, **{field: value}))

        self.change_notes(text, change, gesture)


def _fade_text(fade_s: float) -> str:
    return f"{fade_s:.2f} s" if fade_s else tr("Auto")


class VibratoForm(_SelectionForm):
    def __init__(self, surface: NoteSurface) -> None:
        super().__init__(surface, tr("Vibrato"), opened=True)
        self.own_vibrato = self.add_switch(
            tr("Automatic vibrato"), tr("The voice decides which notes get vibrato")
        )
        usual, rates_hz = vibrato.NO_VIBRATO, (vibrato.MIN_RATE_HZ, vibrato.MAX_RATE_HZ)
        self.sliders = {
            "depth_cents": ValueSlider(0, vibrato.MAX_DEPTH_CENTS, 1, 0, "{:.0f} ¢".format),
            "rate_hz": ValueSlider(*rates_hz, 0.1, usual.rate_hz, "{:.1f} Hz".format),
            "onset": ValueSlider(0, vibrato.MAX_ONSET, 0.01, usual.onset, "{:.0%}".format),
        } | {field: ValueSlider(0, _LONGEST_FADE_S, 0.01, 0, _fade_text) for field in _FADES}
        titles = tr("Depth"), tr("Rate"), tr("Onset"), tr("Fade in"), tr("Fade out")
        for title, (field, slider) in zip(titles, self.sliders.items(), strict=True):
            self.add_slider(title, slider)
            slider.edited.connect(partial(self._slide, field))
        self.own_vibrato.clicked.connect(self._switch)
        surface.rendered.connect(self.refresh)

    def show_note(self, index: int | None) -> None:
        automatic = index is None or self.surface.notes[index].vibrato is None
        sounding = (
            vibrato.NO_VIBRATO if index is None else vibrato.sounding_vibrato(self.surface, index)
        )
        self.own_vibrato.setChecked(automatic)
        for field, slider in self.sliders.items():
            slider.show_value(getattr(sounding, field) or 0)

    def _slide(self, field: str, value: float, gesture: object) -> None:
        self._set(gesture, **{field: None if field in _FADES and not value else value})

    def _set(self, gesture: object, **fields: Any) -> None:
        def change(index: int, note: Note) -> Note:
            sounding = vibrato.sounding_vibrato(self.surface, index)
            return replace(note, vibrato=replace(sounding, **fields))

        self.change_notes(tr("Vibrato"), change, gesture)

    def _switch(self, automatic: bool) -> None:
        if automatic:
            self.change_notes(tr("Vibrato"), lambda _, note: replace(note, vibrato=None))
        else:
            self._set(None)

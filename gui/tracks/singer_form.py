"""Who sings the current track, and how."""

from PySide6.QtWidgets import QHBoxLayout

from engine.project.project import Manner, SingingTrack
from engine.voices.library import list_voices
from gui.buttons import action_button
from gui.i18n import tr
from gui.tracks.forms import Form
from gui.tracks.voice_commands import VoiceCommands
from gui.voices.choices import NarrowChoice, StyleChoice, VoiceChoice
from gui.voices.facts import title_by_name
from gui.widgets import ValueSlider
from gui.workspace import Workspace


class MannerChoice(NarrowChoice):
    """Its values are (manner, the voice whose manner it is). Voices are listed when it opens."""

    def __init__(self) -> None:
        super().__init__()
        self._voice = ""
        self.view().setMinimumWidth(240)

    def show_track(self, track: SingingTrack) -> None:
        self._voice = track.voice
        lender = None if track.manner == "plain" else track.manner_of
        self._list([lender] if lender else [], ("natural" if lender else track.manner, lender))

    def showPopup(self) -> None:
        others = [v.name for v in list_voices() if v.has_gestures and v.name != self._voice]
        self._list(list(dict.fromkeys(filter(None, [*others, self.value()[1]]))), self.value())
        super().showPopup()

    def _list(self, lenders: list[str], current: object) -> None:
        own = (tr("Plain"), "plain"), (tr("Natural"), "natural"), (tr("Expressive"), "expressive")
        lent = [(tr("Like {name}", name=title_by_name(n)), ("natural", n)) for n in lenders]
        self.set_options([*((label, (manner, None)) for label, manner in own), *lent])
        self.show_value(current)


class SingerForm(Form):
    def __init__(self, workspace: Workspace, voices: VoiceCommands) -> None:
        super().__init__(workspace)
        self._voices = voices
        self.voice, self.voice_style = VoiceChoice(workspace.transport), StyleChoice()
        self.manner = MannerChoice()
        self.voice.setAccessibleName(tr("Voice"))
        top = QHBoxLayout()  # without a label, which leaves room for a whole name
        top.addWidget(self.voice, 1)
        top.addWidget(action_button(voices.add_action))
        self.rows.addRow(top)
        self._style_row = self.add_row(tr("Style"), self.voice_style)
        tip = tr("How it scoops, bends and breathes. Plain is a smooth line with a steady vibrato.")
        self.add_row(tr("Manner"), self.manner, tip=tip)
        self.voice.chosen.connect(self._set_voice)
        self.voice_style.chosen.connect(self._set_style)
        self.manner.chosen.connect(lambda pair: self._set_manner(*pair))

    def refresh(self) -> None:
        track = self.document.track
        self.setVisible(isinstance(track, SingingTrack))
        if isinstance(track, SingingTrack):
            self.voice.show_value(track.voice)
            has_styles = self.voice_style.show_styles(track.voice, track.style)
            self.rows.setRowVisible(self._style_row, has_styles)
            self.manner.show_track(track)

    def _set_voice(self, name: str) -> None:
        self._voices.give(name)
        self.refresh()

    def _set_style(self, style: str) -> None:
        if self._voices.has_learnt(self.voice.value(), style):
            self.change(tr("Style"), style=style)
        self.refresh()

    def _set_manner(self, manner: Manner, lender: str | None) -> None:
        self.change(tr("Manner"), manner=manner, manner_of=lender)


class ExpressionForm(Form):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Expression and breaths"))
        self.expression = ValueSlider(0, 1.5, 0.05, 1, "{:.0%}".format)
        tip = tr("From the score's flat pitch (0%) to the voice's own (100%)")
        self.add_slider(tr("Expression"), self.expression, tip)
        self.in_tune = self.add_switch(
            tr("Keep notes in tune"), tr("Pulls the centre of each note onto its key")
        )
        self.breaths = self.add_switch(
            tr("Breathe before phrases"), tr("Where there is room. The plain manner takes none.")
        )
        self.expression.edited.connect(
            lambda value, gesture: self.change(tr("Expression"), gesture, expression=value)
        )
        self.in_tune.clicked.connect(lambda on: self.change(self.in_tune.text(), in_tune=on))
        self.breaths.clicked.connect(lambda on: self.change(self.breaths.text(), breaths=on))

    def refresh(self) -> None:
        track = self.document.track
        self.setVisible(isinstance(track, SingingTrack))
        if isinstance(track, SingingTrack):
            self.expression.show_value(track.expression)
            self.in_tune.setChecked(track.in_tune)
            self.breaths.setChecked(track.breaths and track.manner != "plain")
            self.breaths.setEnabled(track.manner != "plain")

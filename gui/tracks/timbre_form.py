"""The colour of the current track's voice, and the voice that is blended into it."""

import contextlib
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QHBoxLayout

from engine.errors import SaezuriError
from engine.project.project import Blend, SingingTrack, SpeechTrack
from engine.voices.library import load_voice
from gui.i18n import tr
from gui.tracks.forms import Form
from gui.tracks.voice_choice import own_voices
from gui.tracks.voice_commands import VoiceCommands
from gui.voices.choices import StyleChoice, VoiceChoice
from gui.voices.facts import voice_info
from gui.widgets import ValueSlider
from gui.workspace import Workspace


def _own_clarity(track: SingingTrack | SpeechTrack) -> float | None:
    """That of its first voice that was made from a bank; None if it has no such voice."""
    style = track.style if isinstance(track, SingingTrack) else ""
    for voice in filter(None, map(voice_info, own_voices(track))):
        with contextlib.suppress(SaezuriError):
            if not voice.built_in and (bank := load_voice(voice.name).cast(style).bank):
                return bank.clarity
    return None


class TimbreForm(Form):
    def __init__(self, workspace: Workspace, voices: VoiceCommands) -> None:
        super().__init__(workspace, tr("Timbre and blend"))
        self._voices = voices
        self.clarity = ValueSlider(0, 1, 0.05, 0, "{:.0%}".format)
        self.formant = ValueSlider(-6, 6, 0.1, 0, "{:+.1f}".format, centred=True)
        self.breathiness = ValueSlider(-1, 1, 0.05, 0, "{:+.0%}".format, centred=True)
        self._clarity_row, *_ = [
            self._add_sound_slider(*row)
            for row in (
                (tr("Clarity"), "clarity", self.clarity, tr("Clears up a bank's mumbled words")),
                (
                    tr("Formant"),
                    "formant_semitones",
                    self.formant,
                    tr("In semitones: lower is a larger voice"),
                ),
                (tr("Breathiness"), "breathiness", self.breathiness, ""),
            )
        ]
        self.second = VoiceChoice(workspace.transport, nobody=tr("No other voice"))
        self.second_style = StyleChoice()
        self.amount = ValueSlider(0, 1, 0.05, 0.5, "{:.0%}".format)
        self.add_row(tr("Blend with"), self.second)
        self._style_row = self.add_row(tr("Its style"), self.second_style)
        tip = tr("From the track's own voice (0%) to the other (100%)")
        self._amount_row = self.add_slider(tr("Blend"), self.amount, tip)
        self.second.chosen.connect(self._choose_second)
        self.second_style.chosen.connect(lambda style: self._change_blend(style=style))
        self.amount.edited.connect(lambda value, gesture: self._change_blend(gesture, amount=value))

    def refresh(self) -> None:
        track = self.document.track
        self.setVisible(isinstance(track, SingingTrack | SpeechTrack))
        if not isinstance(track, SingingTrack | SpeechTrack) or not self.fold.isChecked():
            return  # folded, it need not wait for a voice to load
        sound, blend, own = track.sound, track.sound.blend, _own_clarity(track)
        self.rows.setRowVisible(self._clarity_row, own is not None)
        self.clarity.default = own or 0
        self.clarity.show_value(self.clarity.default if sound.clarity is None else sound.clarity)
        self.formant.show_value(sound.formant_semitones)
        self.breathiness.show_value(sound.breathiness)
        self.second.speaks = isinstance(track, SpeechTrack)
        self.second.show_value(blend and blend.voice)
        has_styles = blend is not None and self.second_style.show_styles(blend.voice, blend.style)
        self.rows.setRowVisible(self._style_row, has_styles)
        self.rows.setRowVisible(self._amount_row, blend is not None)
        self.amount.show_value(blend.amount if blend else self.amount.default)

    def _add_sound_slider(
        self, title: str, field: str, slider: ValueSlider, tip: str
    ) -> QHBoxLayout:
        slider.edited.connect(partial(self._slide, title, field))
        return self.add_slider(title, slider, tip)

    def _slide(self, title: str, field: str, value: float, gesture: object) -> None:
        self.change_sound(title, gesture, **{field: value})

    def _choose_second(self, name: str | None) -> None:
        self._set_blend(None if name is None else Blend(name, amount=self.amount.value()))

    def _change_blend(self, gesture: object = None, **fields: Any) -> None:
        track = self.document.track
        if isinstance(track, SingingTrack | SpeechTrack) and track.sound.blend:
            self._set_blend(replace(track.sound.blend, **fields), gesture)

    def _set_blend(self, blend: Blend | None, gesture: object = None) -> None:
        same_voice = blend is None or gesture is not None
        if (
            same_voice
            or self.second.speaks
            or (blend and self._voices.has_learnt(blend.voice, blend.style))
        ):
            self.change_sound(tr("Blend"), gesture, blend=blend)
        self.refresh()

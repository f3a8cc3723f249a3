"""How the selected sentences are spoken."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QFormLayout, QWidget

from engine.errors import SaezuriError
from engine.japanese.text.reading import BLANK_SENTENCE
from engine.voices.library import load_voice
from gui.i18n import tr
from gui.speech.surface import SentenceSurface
from gui.voices.choices import StyleChoice, VoiceChoice
from gui.widgets import Choice, ValueSlider, plain_label


def _has_choice_of_prosody(voice: str) -> bool:
    try:
        speech = load_voice(voice).speech
    except SaezuriError:
        return False
    return speech is not None and speech.has_qt1


class SentenceSettings(QWidget):
    def __init__(self, surface: SentenceSurface) -> None:
        super().__init__()
        self._surface = surface
        self.voice = VoiceChoice(surface.workspace.transport, speaks=True)
        self.voice_style = StyleChoice()
        self.voice_style.chosen.connect(partial(self._set, tr("Style"), "style"))
        self.voice.chosen.connect(partial(self._set, tr("Change voice"), "voice"))
        self.prosody = Choice([(tr("Voice's default"), None), ("QT1", "qt1"), ("HSMM", "hsmm")])
        self.prosody.setToolTip(tr("Which model gives the rhythm and the melody"))
        self.prosody.chosen.connect(partial(self._set, tr("Prosody"), "prosody"))
        self.sliders: dict[str, ValueSlider] = {}
        self._form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(4)
        form.addRow(plain_label(tr("Voice"), "dim"), self.voice)
        form.addRow(plain_label(tr("Style"), "dim"), self.voice_style)
        for field, label, low, high, step, readout in (
            ("speed", tr("Speed"), 0.5, 2.0, 0.05, "×{:.2f}"),
            ("pitch_semitones", tr("Pitch"), -12.0, 12.0, 0.5, "{:+.1f}"),
            ("intonation", tr("Intonation"), 0.0, 2.0, 0.05, "×{:.2f}"),
            ("volume_db", tr("Volume"), -24.0, 12.0, 0.5, "{:+.1f} dB"),
            ("pause_s", tr("Pause after"), 0.0, 5.0, 0.05, "{:.2f} s"),
        ):
            default = getattr(BLANK_SENTENCE, field)
            slider = ValueSlider(low, high, step, default, readout.format, centred=low == -high)
            slider.readout.setFixedWidth(self.fontMetrics().horizontalAdvance("+00.0 dB "))
            slider.edited.connect(partial(self._set, label, field))
            self.sliders[field] = slider
            form.addRow(plain_label(label, "dim"), slider)
        form.addRow(plain_label(tr("Prosody"), "dim"), self.prosody)

    def show_sentence(self) -> None:
        self.setEnabled(self._surface.sentence is not None)
        sentence = self._surface.sentence or BLANK_SENTENCE
        self.voice.show_value(sentence.voice)
        has_styles = self.voice_style.show_styles(sentence.voice, sentence.style)
        self._form.setRowVisible(self.voice_style, has_styles)
        self.prosody.show_value(sentence.prosody)
        self.prosody.setEnabled(self.isEnabled() and _has_choice_of_prosody(sentence.voice))
        for field, slider in self.sliders.items():
            slider.show_value(getattr(sentence, field))

    def _set(self, text: str, field: str, value: Any, gesture: object = None) -> None:
        self._surface.change_selected(text, lambda old: replace(old, **{field: value}), gesture)

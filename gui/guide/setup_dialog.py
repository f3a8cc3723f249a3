"""The settings for recording, and measuring the devices' delay."""

from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QHBoxLayout, QSpinBox, QWidget

from engine.audio import echo
from engine.errors import SaezuriError
from gui.buttons import push_button
from gui.dialogs import ok_cancel, run_dialog
from gui.guide.capture import Capture, Heard
from gui.guide.midi_port import port_names
from gui.i18n import tr, translated
from gui.settings import MAX_COUNT_IN_BARS, MAX_DELAY_MS
from gui.studio.gauges import LevelMeter
from gui.transport.device_box import ChannelBox, DeviceBox
from gui.transport.programme import Excerpt
from gui.widgets import Choice, plain_label
from gui.workspace import Workspace


class SetupDialog(QDialog):
    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Recording settings"))
        self.setMinimumWidth(480)
        self._workspace, values = workspace, workspace.settings.values
        self.microphone = DeviceBox("input", values.input_device or None)
        self.channels = ChannelBox(self.microphone, values.input_channel)
        self.count_in = QSpinBox(maximum=MAX_COUNT_IN_BARS, value=values.count_in_bars)
        self.voice = QCheckBox(tr("Hear the track's voice while recording"))
        self.voice.setChecked(values.voice_while_recording)
        self.delay = QSpinBox(minimum=-MAX_DELAY_MS, maximum=MAX_DELAY_MS, suffix=" ms")
        self.delay.setValue(round(values.recording_delay_ms))
        self.measure, self._meter = push_button(tr("Measure"), self._measure), LevelMeter()
        hint = tr("To measure it, hold the microphone to a speaker or to the headphones.")
        self.note = plain_label(hint, "dim", wrap=True)
        self.keyboard = self._keyboard_choice(values.midi_input)
        self._capture = Capture(workspace, self)
        self._capture.level.connect(self._meter.show_peak)
        self._capture.problem.connect(self.note.setText)
        self._capture.finished.connect(self._measured)
        self.finished.connect(workspace.transport.end_recording)
        self._lay_out()

    def _keyboard_choice(self, current: str) -> QWidget:
        try:
            names = dict.fromkeys(filter(None, (*port_names(), current)))
        except SaezuriError as error:
            return plain_label(translated(error), "dim", wrap=True)
        choice = Choice([(tr("The first one found"), ""), *((name, name) for name in names)])
        choice.show_value(current)
        return choice

    def _lay_out(self) -> None:
        delay, layout = QHBoxLayout(), QFormLayout(self)
        for widget in (self.delay, self.measure, self._meter):
            delay.addWidget(widget, int(widget is self._meter))
        layout.addRow(tr("Microphone"), self.microphone)
        layout.addRow(tr("Input channel"), self.channels)
        layout.addRow(tr("Bars of count-in"), self.count_in)
        layout.addRow("", self.voice)
        layout.addRow(tr("Extra delay"), delay)
        layout.addRow("", self.note)
        layout.addRow(tr("MIDI keyboard"), self.keyboard)
        layout.addRow(ok_cancel(self))

    def _measure(self) -> None:
        sweeps = Excerpt(echo.LENGTH_S, frozenset(), echo.sweeps())
        self.measure.setEnabled(False)
        self.note.setText(tr("Measuring…"))
        play = self._workspace.transport.play_excerpt
        self._capture.begin(
            self.microphone.device or "", self.channels.channel, lambda: play(sweeps, 0)
        )

    def _measured(self, heard: Heard | None) -> None:
        self.measure.setEnabled(True)
        if heard is None:
            return
        origin_s = self._workspace.transport.song_origin_s(0)
        delay_s = None if origin_s is None else echo.echo_delay_s(heard.since(origin_s))
        if delay_s is None:
            self.note.setText(tr("The test sound was not heard. Turn it up, or move closer."))
        else:
            self.delay.setValue(round(1000 * delay_s))
            self.note.setText(tr("Measured: {delay} ms.", delay=self.delay.value()))

    def apply(self) -> None:
        settings = self._workspace.settings
        keyboard = self.keyboard.value() if isinstance(self.keyboard, Choice) else None
        settings.update(
            input_device=self.microphone.device or "",
            input_channel=self.channels.channel,
            count_in_bars=self.count_in.value(),
            voice_while_recording=self.voice.isChecked(),
            recording_delay_ms=float(self.delay.value()),
            midi_input=settings.values.midi_input if keyboard is None else keyboard,
        )


def edit_setup(workspace: Workspace, parent: QWidget) -> None:
    workspace.transport.stop()
    dialog, position_s = SetupDialog(workspace, parent), workspace.transport.position_s
    if run_dialog(dialog):
        dialog.apply()
    workspace.transport.seek(position_s)

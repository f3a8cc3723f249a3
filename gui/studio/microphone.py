"""The input device: its choice, its level, and a recording from it."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from engine.audio.messages import DeviceEvent, Lost, Opened
from engine.audio.recorder import Recorder
from gui.i18n import tr
from gui.settings import Settings
from gui.studio.gauges import LevelMeter
from gui.transport.device_box import ChannelBox, DeviceBox
from gui.transport.relay import Relay
from gui.widgets import plain_label

_METER_MS = 40


class Microphone(QWidget):
    """Listens only while it is on the screen."""

    ticked = Signal()
    closing = Signal(bool)
    """The recorder is about to go: the last chance to take what it holds. True if it failed."""

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.recorder: Recorder | None = None
        self.listening = False
        self._settings = settings
        self._relay = Relay(self)
        self.meter = LevelMeter()
        self.note = plain_label(role="warning", wrap=True)
        self.note.hide()
        self._devices = DeviceBox("input", settings.values.input_device)
        self.channels = ChannelBox(self._devices, settings.values.input_channel)
        self._devices.device_chosen.connect(self._choose)
        self.channels.activated.connect(self._choose)
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(plain_label(tr("Microphone"), "dim"), 0, 0)
        layout.addWidget(self._devices, 0, 1)
        layout.addWidget(self.channels, 0, 2)
        layout.addWidget(self.meter, 1, 0, 1, 3)
        layout.addWidget(self.note, 2, 0, 1, 3)
        layout.setColumnStretch(1, 1)
        self._timer = QTimer(self, interval=_METER_MS)
        self._timer.timeout.connect(self._tick)

    def listen(self) -> Recorder:
        """Opens the device, unless it is open."""
        if self.recorder is None:
            values, on_event = self._settings.values, self._relay.to(self._device_event)
            self.recorder = Recorder(values.input_device or None, on_event, values.input_channel)
            self._timer.start()
        return self.recorder

    def showEvent(self, event: QShowEvent) -> None:
        self.listen()

    def hideEvent(self, event: QHideEvent) -> None:
        self._release()

    def _release(self, *, failed: bool = False) -> None:
        if self.recorder is not None:
            self.closing.emit(failed)
            self.recorder.close()
            self._relay.close()
            self.recorder, self.listening, self._relay = None, False, Relay(self)

    def _choose(self) -> None:
        device, channel = self._devices.device or "", self.channels.channel
        self._settings.update(input_device=device, input_channel=channel)
        self._release()
        self.listen()

    def _tick(self) -> None:
        self.meter.show_peak(self.recorder.take_peak() if self.recorder else 0.0)
        self.ticked.emit()

    def _device_event(self, event: DeviceEvent) -> None:
        if isinstance(event, Opened):
            self.listening = True
            stand_in = tr("The chosen microphone is not available; using the default one.")
            text = stand_in if event.fell_back else ""
        elif isinstance(event, Lost):
            self._release(failed=True)
            text = tr("The microphone was disconnected.")
        else:
            self._release(failed=True)
            text = tr("No microphone ({reason}). You can add files instead.", reason=event.reason)
        self.note.setText(text)
        self.note.setVisible(bool(text))

"""Choosing a sound device."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QWidget

from engine.audio.devices import list_devices
from engine.audio.messages import DeviceList, Direction
from gui.i18n import tr
from gui.settings import MAX_INPUT_CHANNEL
from gui.transport.relay import Relay


class DeviceBox(QComboBox):
    """Fills itself in the background. A device is its name, or None for the system's default."""

    device_chosen = Signal(object)
    listed = Signal()

    def __init__(
        self, direction: Direction, current: str | None, parent: QWidget | None = None
    ) -> None:
        super().__init__(parent)
        self.channel_counts: DeviceList = {}
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(18)
        self.addItem(tr("System default"), None)
        if current:
            self.addItem(current, current)
            self.setCurrentIndex(1)
        self.activated.connect(lambda: self.device_chosen.emit(self.device))
        list_devices(direction, Relay(self).to(self._offer))

    @property
    def device(self) -> str | None:
        return self.currentData()

    def _offer(self, names: DeviceList) -> None:
        remembered = self.itemData(1)
        if remembered is not None and remembered not in names:
            self.setItemText(1, tr("{name} (not connected)", name=remembered))
        for name in names:
            if name not in (None, remembered):
                self.addItem(name or "", name)
        self.channel_counts = names
        self.listed.emit()


class ChannelBox(QComboBox):
    """The inputs of the device in a `DeviceBox`, from 1. With 0 the system makes the mono."""

    def __init__(self, devices: DeviceBox, current: int) -> None:
        super().__init__()
        self._devices = devices
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setToolTip(tr("Input channel"))
        self._offer(current, current)
        devices.listed.connect(self._keep_choice)
        devices.currentIndexChanged.connect(self._follow_device)

    @property
    def channel(self) -> int:
        return self.currentIndex()

    def _count(self) -> int:
        return min(self._devices.channel_counts.get(self._devices.device, 0), MAX_INPUT_CHANNEL)

    def _keep_choice(self) -> None:
        self._offer(max(self._count(), self.channel), self.channel)

    def _follow_device(self) -> None:
        self._offer(self._count(), self.channel if self.channel <= self._count() else 0)

    def _offer(self, count: int, current: int) -> None:
        self.clear()
        self.addItem(tr("Mono"))
        self.addItems([tr("Input {number}", number=number) for number in range(1, count + 1)])
        self.setCurrentIndex(current)

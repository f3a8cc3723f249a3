"""Choosing a sound device."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QWidget

from engine.audio.devices import list_devices
from engine.audio.messages import Direction
from gui.i18n import tr
from gui.transport.relay import Relay


class DeviceBox(QComboBox):
    """Fills itself in the background. A device is its name, or None for the system's default."""

    device_chosen = Signal(object)

    def __init__(
        self, direction: Direction, current: str | None, parent: QWidget | None = None
    ) -> None:
        super().__init__(parent)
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

    def _offer(self, names: tuple[str, ...]) -> None:
        remembered = self.itemData(1)
        if remembered is not None and remembered not in names:
            self.setItemText(1, tr("{name} (not connected)", name=remembered))
        for name in names:
            if name != remembered:
                self.addItem(name, name)

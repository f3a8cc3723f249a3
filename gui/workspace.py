"""What the parts of one window work on."""

from dataclasses import dataclass, field

from PySide6.QtCore import QObject, Signal

from gui.document import Document
from gui.settings import Settings
from gui.tools import Tools
from gui.transport.transport import Transport


class Underlay(QObject):
    """What is drawn under the voice's curve in every pitch view."""

    changed = Signal()
    painting = Signal(object, object, object)
    """A painter, and the view's axes of time and pitch."""


@dataclass(frozen=True, slots=True)
class Workspace:
    document: Document
    transport: Transport
    settings: Settings
    tools: Tools
    underlay: Underlay = field(default_factory=Underlay)

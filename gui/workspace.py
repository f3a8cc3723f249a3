"""What the parts of one window work on."""

from dataclasses import dataclass

from gui.document import Document
from gui.settings import Settings
from gui.tools import Tools
from gui.transport.transport import Transport


@dataclass(frozen=True, slots=True)
class Workspace:
    document: Document
    transport: Transport
    settings: Settings
    tools: Tools

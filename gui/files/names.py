"""What a project is called on the screen and on the disk."""

from engine.storage.windows_names import FORBIDDEN, is_device_name
from gui.document import Document
from gui.i18n import tr

_MAX_CHARACTERS = 40


def project_name(document: Document) -> str:
    return document.path.stem if document.path else document.project.title or tr("Untitled")


def safe_name(text: str) -> str:
    """A title as part of a file's name, on any system."""
    name = FORBIDDEN.sub("_", text)[:_MAX_CHARACTERS].strip(". ") or "_"
    return f"_{name}" if is_device_name(name) else name

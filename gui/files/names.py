"""What a project is called on the screen and on the disk."""

import re

from gui.document import Document
from gui.i18n import tr

_FORBIDDEN = re.compile(r'[\\/:*?"<>|\x00-\x1f]')
_MAX_CHARACTERS = 40


def project_name(document: Document) -> str:
    return document.path.stem if document.path else document.project.title or tr("Untitled")


def safe_name(text: str) -> str:
    """A title as part of a file's name, on any system."""
    return _FORBIDDEN.sub("_", text)[:_MAX_CHARACTERS].strip(". ") or "_"

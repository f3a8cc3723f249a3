"""The errors that users see."""

from typing import Any

from engine.messages import Message


class CodedError(Exception):
    """Takes what `Message` does, or a finished line alone. `str(error)` is that message."""

    def __init__(self, text: object = "", code: str = "", /, **values: object) -> None:
        super().__init__(Message(str(text), code, **values) if code else str(text))

    @property
    def code(self) -> str:
        return getattr(self.args[0], "code", "")

    @property
    def values(self) -> dict[str, Any]:
        return getattr(self.args[0], "values", {})


class SaezuriError(CodedError):
    """Bad input or a failed operation. The message is one line that names the file and cause."""


class FormatError(CodedError, ValueError):
    """What is wrong with some data. `storage.reading.naming` adds which file it came from."""


class Cancelled(Exception):
    """Raised by a progress callback to stop the work that called it."""

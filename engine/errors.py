"""The errors that users see."""


class SaezuriError(Exception):
    """Bad input or a failed operation. The message is one line that names the file and cause."""


class Cancelled(Exception):
    """Raised by a progress callback to stop the work that called it."""


class FormatError(ValueError):
    """What is wrong with a file's content. `naming` adds which file it is."""

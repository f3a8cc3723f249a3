"""How long-running work reports to whoever started it."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Called with (stage, steps done, steps in all). It may raise `Cancelled`."""

Warn = Callable[[str], None]
"""Called with one line about something that was corrected or left out."""


def no_progress(stage: str, done: int, total: int) -> None:
    """The `Progress` that shows nothing."""


def no_warning(message: str) -> None:
    """The `Warn` that shows nothing."""

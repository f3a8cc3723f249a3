"""The last word of the process that adds a voice."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Outcome:
    name: str | None
    """Of the voice in the library; None if nothing was added."""
    lines: tuple[str, ...]
    """What was left out, or why it failed."""

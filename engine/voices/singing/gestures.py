"""A singer's own way with pitch, level and breath."""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Gestures:
    """What training has learnt of it."""

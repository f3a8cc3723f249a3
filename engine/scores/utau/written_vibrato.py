"""Our vibrato in the terms of UTAU and OpenUtau."""

from engine.project.notes import Vibrato


def vibrato_settings(vibrato: Vibrato | None) -> tuple[float, float, float]:
    """The arguments of `vibrato_of`."""
    if not vibrato or not vibrato.depth_cents or not vibrato.rate_hz:
        return 0, 175, 25
    return (
        round(100 * (1 - vibrato.onset), 2),
        round(1000 / vibrato.rate_hz, 2),
        vibrato.depth_cents,
    )

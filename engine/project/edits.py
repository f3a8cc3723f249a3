"""What a user has shaped by hand, stored against one note or mora (its anchor)."""

from dataclasses import dataclass

Curve = tuple[tuple[float, float], ...]
"""(position, value) points in order of position, joined by straight lines.

Position 0 is the anchor's start and 1 its end; a curve may run past either. An edit over several
anchors is stored as a piece on each. The renderer joins pieces that touch, and fades from the free
ends of a piece to the voice's own value.
"""


@dataclass(frozen=True, slots=True)
class FormantMove:
    """Moves the spectral peak nearest `from_hz` by a ratio, between two positions."""

    start: float
    end: float
    from_hz: float
    to_hz: float


@dataclass(frozen=True, slots=True)
class Edits:
    pitch_drawn: tuple[Curve, ...] = ()
    """Replaces the voice's pitch. Cents from the anchor's reference pitch (a note's key)."""
    pitch_shift: tuple[Curve, ...] = ()
    """Cents added to the voice's pitch, or to the drawn pitch where there is one."""
    loudness_db: tuple[Curve, ...] = ()
    breathiness: tuple[Curve, ...] = ()
    """-1 is as clear as can be, 0 the voice's own, 1 a whisper."""
    formant_semitones: tuple[Curve, ...] = ()
    formant_moves: tuple[FormantMove, ...] = ()


NO_EDITS = Edits()

"""What a user has shaped by hand, stored against one note or mora (its anchor)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from engine.messages import Message

Curve = tuple[tuple[float, float], ...]
"""(position, value) points in order of position, joined by straight lines.

Position 0 is the anchor's start and 1 its end; a curve may run past either. An edit over several
anchors is stored as a piece on each. The renderer joins pieces that touch, and fades from the free
ends of a piece to the voice's own value.
"""

FADE_S = 0.04
"""How far past a free end a curve takes to fade into the voice's own value."""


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


@dataclass(frozen=True, slots=True, kw_only=True)
class CurveKind:
    """A row of `CURVES`. Values are in the unit of its field."""

    field: str
    """Its name in `Edits`. Unless it is pitch, also its parameter of `dsp.shaping.shape`."""
    label: Message
    limit: float
    """Either side of 0, in a stored project. It only keeps the arithmetic finite."""
    import_limit: float
    """Either side of 0. What a score has beyond it is clipped."""
    import_tolerance: float
    """How far from a straight line a score's points may lie and be dropped."""
    import_decimals: int = 1
    is_pitch: bool = False
    """Pitch is drawn over the notes, and every other curve in a lane of its own."""
    from_key: bool = False
    """Stored as cents from the anchor's reference. Readers of scores give it as MIDI pitch."""
    lane_marks: tuple[float, ...] = ()
    """The values on the lane's scale, from the lowest that can be drawn to the highest."""
    lane_format: str = "{:+g}"

    def pieces(self, edits: Edits) -> tuple[Curve, ...]:
        return getattr(edits, self.field)


PITCH_DRAWN = CurveKind(
    field="pitch_drawn",
    label=Message("Drawn pitch"),
    limit=24_000,
    import_limit=4800,
    import_tolerance=0.02,  # semitones
    is_pitch=True,
    from_key=True,
)
PITCH_SHIFT = CurveKind(
    field="pitch_shift",
    label=Message("Pitch shift"),
    limit=24_000,
    import_limit=4800,
    import_tolerance=2,
    is_pitch=True,
)
LOUDNESS = CurveKind(
    field="loudness_db",
    label=Message("Loudness"),
    limit=200,
    import_limit=60,
    import_tolerance=0.1,
    lane_marks=(-24, -12, 0, 12),
    lane_format="{:+.3g} dB",
)
CURVES = (
    PITCH_DRAWN,
    PITCH_SHIFT,
    LOUDNESS,
    CurveKind(
        field="breathiness",
        label=Message("Breathiness"),
        limit=10,
        import_limit=1,
        import_tolerance=0.01,
        import_decimals=3,
        lane_marks=(-1, 0, 1),
        lane_format="{:+.0%}",
    ),
    CurveKind(
        field="formant_semitones",
        label=Message("Formant shift"),
        limit=48,
        import_limit=12,
        import_tolerance=0.05,
        import_decimals=2,
        lane_marks=(-6, -3, 0, 3, 6),
        lane_format="{:+.2g} st",
    ),
)
"""Every curve of `Edits`. Checks, import, splitting, resetting, lanes and rendering follow it."""
PITCH_CURVES = tuple(kind for kind in CURVES if kind.is_pitch)
LANE_CURVES = tuple(kind for kind in CURVES if not kind.is_pitch)


def with_pieces(edits: Edits, pieces: Mapping[str, Iterable[Curve]]) -> Edits:
    """With these curves replaced, by field."""
    change: dict[str, Any] = {field: tuple(curves) for field, curves in pieces.items()}
    return replace(edits, **change)

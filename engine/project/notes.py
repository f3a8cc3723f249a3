"""Notes."""

from dataclasses import dataclass

from engine.project.edits import NO_EDITS, Edits

TICKS_PER_QUARTER = 480
SHORTEST_TICKS = TICKS_PER_QUARTER // 16
"""No edit makes a note shorter than this, though a score may have one."""
DEFAULT_LYRIC = "ら"


@dataclass(frozen=True, slots=True)
class Vibrato:
    depth_cents: float
    """Peak distance from the centre. 0 turns vibrato off."""
    rate_hz: float
    onset: float
    """The share of the note that passes before the vibrato starts."""
    fade_in_s: float | None = None
    fade_out_s: float | None = None
    """None leaves it to the voice."""


@dataclass(frozen=True, slots=True)
class Delivery:
    """How one note is sung, within its track's manner. Each amount is a factor on the singer's."""

    scoop: float = 1.0
    overshoot: float = 1.0
    fall: float = 1.0
    breath: bool = True
    """Whether a breath may be heard before it, if it opens a phrase."""
    variation: int = 0
    """Each number is another performance."""


USUAL_DELIVERY = Delivery()


@dataclass(frozen=True, slots=True)
class Note:
    start_tick: int
    length_ticks: int
    key: int
    """MIDI key; 69 is 440 Hz."""
    lyric: str = DEFAULT_LYRIC
    vibrato: Vibrato | None = None
    """None leaves it to the voice."""
    edits: Edits = NO_EDITS
    phoneme_shifts_ms: tuple[float, ...] = ()
    """How much later than the voice's own timing each of the note's phonemes starts."""
    breath_after: bool = False
    """Ends the note early, and the phrase with it."""
    staccato: bool = False
    """The score's mark, kept for Sinsy labels and exported scores."""
    delivery: Delivery = USUAL_DELIVERY
    style: str | None = None
    """One of the voice's styles. None is the track's, and "" the voice's usual one."""

    @property
    def end_tick(self) -> int:
        return self.start_tick + self.length_ticks

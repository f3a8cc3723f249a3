"""What a singer is asked to sing."""

from dataclasses import dataclass

from engine.japanese.syllables import Syllable
from engine.project.hashing import HashedOnce
from engine.project.notes import USUAL_DELIVERY, Delivery
from engine.project.project import Manner


@dataclass(frozen=True)
class Melody(HashedOnce):
    """What decides a sung phrase before the user's curves. Times are from the phrase's origin."""

    syllables: tuple[Syllable, ...]
    phoneme_shifts_ms: tuple[tuple[float, ...], ...] = ()
    expression: float = 1.0
    in_tune: bool = True
    room_s: float = float("inf")
    """How long before the origin the sound may start, where the song's start is that near."""
    bpm: float = 120.0
    manner: Manner = "plain"
    breaths: bool = True
    variation: int = 0
    deliveries: tuple[Delivery, ...] = ()
    """By syllable; empty if all are as usual."""
    rest_s: float = float("inf")
    """The silence before its first note, where that is short enough to limit a breath."""

    __hash__ = HashedOnce.__hash__

    def delivery(self, syllable: int) -> Delivery:
        return self.deliveries[syllable] if self.deliveries else USUAL_DELIVERY

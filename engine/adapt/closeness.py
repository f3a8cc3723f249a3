"""How much closer a voice has come. The window imports this; `held_out` measures it."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Closeness:
    """Mel-cepstral distances to the states of the latest takes."""

    base_db: float
    adapted_db: float
    """Each take's is from the voice that the takes before it gave."""
    takes: int
    """How many were tested."""
    sung: bool = False

    @property
    def share(self) -> float:
        """Of the base's distance, how much is gone. Nobody says a thing twice alike, so even a
        perfect voice stays far from 1."""
        return max(1 - self.adapted_db / self.base_db, 0.0)

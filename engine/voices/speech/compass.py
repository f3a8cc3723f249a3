"""Where a speaker's pitch lies: its floor, its ceiling, and where it spends its time between."""

from dataclasses import dataclass, replace

import numpy as np

from engine.constants import Floats
from engine.errors import FormatError

_FAR_SEMITONES = 100.0
_SLOPE_BELOW, _SLOPE_ABOVE = 0.35, 0.5
"""Past its last points a voice gives way less and less, and most of all at its floor."""


@dataclass(frozen=True, eq=False)
class Compass:
    """A rising line through points, in semitones from the model's mean pitch."""

    generated: Floats
    spoken: Floats

    def __post_init__(self) -> None:
        points = self.generated, self.spoken
        if self.generated.shape != self.spoken.shape or not all(map(_rises, points)):
            raise FormatError("its range of pitch is impossible", "bad-model")

    @staticmethod
    def through(generated: Floats, spoken: Floats, trust: float) -> "Compass":
        """That share of the way from leaving the pitch as it is."""
        far = np.array([-_FAR_SEMITONES, _FAR_SEMITONES])
        below, above = spoken[[0, -1]] + far * (_SLOPE_BELOW, _SLOPE_ABOVE)
        generated = np.array([generated[0] + far[0], *generated, generated[-1] + far[1]])
        return Compass(
            generated, generated + trust * (np.array([below, *spoken, above]) - generated)
        )

    def neutral(self) -> "Compass":
        return replace(self, spoken=self.generated)

    def on(self, semitones: Floats) -> Floats:
        return np.interp(semitones, self.generated, self.spoken)


def _rises(points: Floats) -> bool:
    if points.ndim != 1 or len(points) < 2:
        return False
    return bool((np.diff(points) > 0).all() and np.abs(points).max() < 3 * _FAR_SEMITONES)

"""How a voice's level and timbre follow its pitch, beyond what its trees know."""

from dataclasses import dataclass, replace

import numpy as np

from engine.constants import Floats
from engine.dsp.trajectories import Trajectories
from engine.errors import FormatError

_VOICING_BLUR = np.array([1, 2, 3, 2, 1]) / 9
_LARGEST_NEPERS = 5.0


@dataclass(frozen=True, eq=False)
class Register:
    middle_midi: float
    reach_semitones: float
    """How far either way it was heard. Further out, the voice stays as it is there."""
    colour: Floats
    """The change of the first few cepstral coefficients, from the middle to the top."""

    def __post_init__(self) -> None:
        sane = abs(self.middle_midi) < 200 and 0 < self.reach_semitones < 200
        if not sane or self.colour.ndim != 1 or (np.abs(self.colour) > _LARGEST_NEPERS).any():
            raise FormatError("a level is out of range", "bad-model")

    def neutral(self) -> "Register":
        return replace(self, colour=np.zeros_like(self.colour))

    def on(self, trajectories: Trajectories) -> Trajectories:
        heights = np.clip(
            (trajectories.pitch_midi - self.middle_midi) / self.reach_semitones, -1, 1
        )
        voiced = np.convolve(np.pad(trajectories.voiced, 2, "edge"), _VOICING_BLUR, "valid")
        return trajectories.coloured(heights * voiced, self.colour)

"""A short sound that goes on until it is replaced."""

import numpy as np

from engine.audio.deck import BLOCK_FRAMES
from engine.constants import Floats

STEP_FRAMES = BLOCK_FRAMES // 2
NOTHING = np.zeros(0, np.float32)
_SEARCH_FRAMES = 2 * BLOCK_FRAMES
"""A period of the lowest voice."""
_SILENT = np.zeros(_SEARCH_FRAMES + 2 * BLOCK_FRAMES, np.float32)
_RAMP = np.sin(np.linspace(0, np.pi / 2, STEP_FRAMES, dtype=np.float32))[:, None] ** 2


def _best_start(expected: Floats, samples: Floats) -> int:
    """The place near the start of `samples` whose wave is most like the expected block's."""
    opening = samples[: _SEARCH_FRAMES + BLOCK_FRAMES]
    energies = np.convolve(opening**2, np.ones(BLOCK_FRAMES, np.float32), "valid")
    return int(np.argmax(np.correlate(opening, expected) / np.sqrt(energies + 1e-9)))


class Drone:
    """It comes round again, or gives way to the next, where the two waves are in step.

    Faded together out of step, they would cancel, and a drag would rattle at the mouse's rate.
    """

    def __init__(self) -> None:
        self._samples = self._queued = _SILENT
        self._expected = _SILENT[:BLOCK_FRAMES]
        self._gains = self._last_gains = np.ones(2, np.float32)

    @property
    def quiet(self) -> bool:
        return self._samples is _SILENT and not self._expected.any()

    def hold(self, samples: Floats, gains: tuple[float, float]) -> None:
        """Mono, with no fade at either end. Too few to repeat stop the sound."""
        self._samples = samples if len(samples) >= len(_SILENT) else _SILENT
        self._queued, self._gains = NOTHING, np.array(gains, np.float32)

    def read(self) -> Floats:
        """The next (STEP_FRAMES, 2) samples."""
        leaving = np.outer(self._expected[:STEP_FRAMES], self._last_gains)
        if len(self._queued) < STEP_FRAMES + BLOCK_FRAMES:
            self._queued = self._samples[_best_start(self._expected, self._samples) :]
        entering = np.outer(self._queued[:STEP_FRAMES], self._gains)
        self._queued, self._last_gains = self._queued[STEP_FRAMES:], self._gains
        self._expected = self._queued[:BLOCK_FRAMES]
        return leaving + (entering - leaving) * _RAMP

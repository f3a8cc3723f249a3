"""Queued sound that can be replaced at any moment without a click."""

import numpy as np

from engine.audio.messages import Splice
from engine.constants import Floats

BLOCK_FRAMES = 480
SILENCE = np.zeros((0, 2), np.float32)
_RAMP = np.sin(np.linspace(0, np.pi / 2, BLOCK_FRAMES, dtype=np.float32))[:, None] ** 2


def crossfade(leaving: Floats, entering: Floats) -> Floats:
    """From one to the other over at most a block. Exact where the two are equal."""
    return leaving + (entering - leaving) * _RAMP[: len(entering)]


def _block(samples: Floats) -> Floats:
    block = np.zeros((BLOCK_FRAMES, 2), np.float32)
    block[: len(samples)] = samples[:BLOCK_FRAMES]
    return block


class Deck:
    """Every block fades from what was about to sound into what is queued now.

    That one rule smooths starts, stops, seeks, edits and waits alike.
    """

    def __init__(self) -> None:
        self.run = -1
        self.frame = 0
        self.underruns = 0
        self._queued: Floats = SILENCE
        self._final = True
        self._waiting = False
        self._expected = _block(SILENCE)

    @property
    def quiet(self) -> bool:
        return self._final and not len(self._queued) and not self._expected.any()

    def splice(self, splice: Splice) -> None:
        if splice.run != self.run:
            self.run, self.frame, self._queued = splice.run, 0, SILENCE
        ahead = splice.start_frame - self.frame
        kept, added = self._queued[: max(ahead, 0)], splice.samples[max(-ahead, 0) :]
        self._queued = np.concatenate([kept, added]) if len(kept) else added
        self._final = splice.final

    def read(self) -> Floats:
        """The next (BLOCK_FRAMES, 2) samples. When they have not come yet, time stands still."""
        expected = self._expected
        # One block is kept in hand to fade out with.
        if not self._final and len(self._queued) < 2 * BLOCK_FRAMES:
            self.underruns += self.frame > 0 and not self._waiting
            self._waiting = True
            self._expected = block = _block(SILENCE)
        else:
            block, self._queued = _block(self._queued), self._queued[BLOCK_FRAMES:]
            self._expected = _block(self._queued)
            self._waiting = False
            self.frame += BLOCK_FRAMES
        return crossfade(expected, block)

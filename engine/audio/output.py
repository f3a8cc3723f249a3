"""What the device process plays: a song, a preview and a held sound, summed."""

import numpy as np

from engine.audio.deck import Deck
from engine.audio.drone import Drone
from engine.audio.levels import soft_limit
from engine.audio.messages import Hold, Splice
from engine.constants import Floats


class Output:
    def __init__(self) -> None:
        self.song, self._preview, self._drone = Deck(), Deck(), Drone()
        self.running = False
        """Whether the editor is following the song deck."""
        self.holding = False

    @property
    def queued(self) -> bool:
        """Whether a deck has sound to come."""
        return not (self.song.quiet and self._preview.quiet)

    @property
    def quiet(self) -> bool:
        return not (self.queued or self.holding) and self._drone.quiet

    def take(self, message: Splice | Hold) -> None:
        if isinstance(message, Hold):
            self.holding = not message.final
            self._drone.hold(message.samples, message.gains)
        elif message.deck == "song":
            self.song.splice(message)
            self.running = not message.final or message.start_frame + len(message.samples) > 0
        else:
            self._preview.splice(message)

    def read_held(self) -> Floats:
        """Half a block of the held sound alone."""
        return soft_limit(self._drone.read())

    def read(self) -> Floats:
        block, aside = self.song.read(), self._preview.read()
        if not self._drone.quiet:
            aside += np.concatenate([self._drone.read(), self._drone.read()])
        return soft_limit(block + aside) if aside.any() else block

"""What passes between the editor and the process that holds a sound device."""

from dataclasses import dataclass
from typing import Literal

from engine.constants import Floats

Direction = Literal["input", "output"]
DeviceList = dict[str | None, int]
"""The number of channels by name, with None for the system's default."""
DeckName = Literal["song", "preview"]


@dataclass(frozen=True, slots=True)
class ListDevices:
    direction: Direction


@dataclass(frozen=True, slots=True)
class Open:
    direction: Direction
    device: str | None
    """None is the system's default."""
    channel: int = 0
    """The input to take, from 1. With 0 the system makes the mono."""


@dataclass(frozen=True, slots=True)
class Opened:
    fell_back: bool
    """Whether the default device stands in for the one that was asked for."""


@dataclass(frozen=True, slots=True)
class Unavailable:
    """No device could be opened."""

    reason: str


@dataclass(frozen=True, slots=True)
class Lost:
    """The device vanished or stopped answering."""


DeviceEvent = Opened | Unavailable | Lost


@dataclass(frozen=True, eq=False)
class Splice:
    """Replaces what a deck holds from `start_frame` on. Frames count from the start of the run."""

    deck: DeckName
    run: int
    """A new number makes the deck drop what it was playing and start from frame 0."""
    start_frame: int
    samples: Floats
    """(n, 2)."""
    final: bool
    """Whether silence follows, rather than more samples to wait for."""


@dataclass(frozen=True, eq=False)
class Hold:
    """Sounds over and over, and with as little delay as the device allows, until the next."""

    samples: Floats
    """Mono. With none it is silent."""
    gains: tuple[float, float] = (1.0, 1.0)
    final: bool = False
    """Whether no other is expected."""


@dataclass(frozen=True, slots=True)
class Played:
    """How far the song deck has come."""

    run: int
    frame: int
    latency_frames: int
    underruns: int
    """How often the device, or the deck in the middle of a run, has run dry."""
    at_s: float
    """When the device had room for that frame, by `clock.now_s`."""


@dataclass(frozen=True, eq=False)
class Captured:
    samples: Floats
    """Mono."""
    at_s: float
    """When the device had the last of them, by `clock.now_s`."""
    after_gap: bool
    """Whether the device dropped sound before them."""

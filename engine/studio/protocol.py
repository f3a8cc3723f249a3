"""What passes between the studio and its worker process."""

from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

from engine.adapt.closeness import Closeness
from engine.constants import Floats
from engine.corpus.verdict import TakeReport
from engine.messages import Message
from engine.studio.coverage import Coverage
from engine.studio.history import Ruling
from engine.studio.session import Session


class Job(Enum):
    ADAPT = auto()
    INSTALL = auto()
    BUILD_UNITS = auto()


@dataclass(frozen=True, slots=True)
class Request:
    """Its replies end with `Finished`."""

    job: Job
    session: Session


@dataclass(frozen=True, slots=True)
class Working:
    done: int
    total: int


@dataclass(frozen=True, slots=True)
class Update:
    reports: tuple[TakeReport, ...]
    coverage: Coverage
    ready: bool
    """Whether any take could be used, so that there is a voice."""
    base: str
    """The session's, or the one that was chosen for it."""
    closeness: Closeness | None
    """None until there are two spoken takes, or two sung ones."""
    room: Message | None
    """Says so, if the room or the microphone is what limits the voice."""


@dataclass(frozen=True, slots=True)
class PreviewKind:
    sung: bool
    adapted: bool


@dataclass(frozen=True, eq=False)
class Previews:
    samples: dict[PreviewKind, Floats]
    middle_key: int
    """Of the user's range, for the tunes."""


@dataclass(frozen=True, slots=True)
class Installed:
    name: str


@dataclass(frozen=True, slots=True)
class UnitsBuilt:
    path: Path


@dataclass(frozen=True, slots=True)
class Finished:
    error: str | None = None


Reply = Working | Ruling | Update | Previews | Installed | UnitsBuilt | Finished

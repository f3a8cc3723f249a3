"""What passes between the studio and its worker process."""

from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

from engine.constants import Floats
from engine.corpus.verdict import TakeReport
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
class Checked:
    reports: tuple[TakeReport, ...]
    coverage: Coverage
    ready: bool


@dataclass(frozen=True, slots=True)
class PreviewKind:
    sung: bool
    adapted: bool


@dataclass(frozen=True, eq=False)
class Previews:
    samples: dict[PreviewKind, Floats]


@dataclass(frozen=True, slots=True)
class Installed:
    name: str


@dataclass(frozen=True, slots=True)
class UnitsBuilt:
    path: Path


@dataclass(frozen=True, slots=True)
class Finished:
    error: str | None = None


Reply = Working | Ruling | Checked | Previews | Installed | UnitsBuilt | Finished

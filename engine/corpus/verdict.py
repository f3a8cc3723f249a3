"""What there is to say about a recording, and whether it is used."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from typing import Protocol, TypeVar

from engine.corpus.folder import CorpusItem
from engine.errors import SaezuriError
from engine.messages import Message, about
from engine.progress import Warn


class Verdict(Enum):
    GOOD = "good"
    QUIET = "too quiet"
    CLIPPED = "clipped"
    NOISY = "noisy"
    MISREAD = "misread"
    SILENT = "silent"
    TOO_LONG = "too long"
    UNREADABLE = "unreadable"


@dataclass(frozen=True, slots=True)
class TakeReport:
    name: str
    verdict: Verdict
    used: bool
    """A take that is only somewhat quiet, noisy or clipped is still learnt from."""
    detail: str = ""
    """One line that names the file and the cause; empty for a good take."""


class UnusableTake(SaezuriError):
    """The take must be left out. The message is the cause, without the file's name."""

    def __init__(self, verdict: Verdict, cause: Message) -> None:
        super().__init__(cause)
        self.verdict = verdict


class _Reported(Protocol):
    @property
    def report(self) -> TakeReport: ...


_Take = TypeVar("_Take", bound=_Reported)


def attempt(item: CorpusItem, step: Callable[..., _Take], *given: object) -> _Take | TakeReport:
    """What the step gives, or the report of why it left the item out."""
    try:
        return step(*given)
    except UnusableTake as error:
        return TakeReport(item.name, error.verdict, False, about(item.audio, error))
    except SaezuriError as error:
        return TakeReport(item.name, Verdict.UNREADABLE, False, str(error))


def usable(outcomes: Iterable[_Take | TakeReport], warn: Warn) -> list[_Take]:
    """Those that are not bare reports. Whatever a report has to say is a warning."""
    kept = []
    for each in outcomes:
        if isinstance(each, TakeReport):
            warn(Message("{problem}; left out", "take-left-out", problem=each.detail))
            continue
        if detail := each.report.detail:
            warn(Message("{problem}; used all the same", "take-used", problem=detail))
        kept.append(each)
    return kept


def check_length(length_s: float, longest_s: int) -> None:
    if length_s > longest_s:
        cause = Message("it is longer than {limit} s: split it", "take-too-long", limit=longest_s)
        raise UnusableTake(Verdict.TOO_LONG, cause)

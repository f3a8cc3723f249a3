"""What a score reader hands over: notes as the file has them, and remarks for the user."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from engine.messages import Message
from engine.project.edits import CurveKind
from engine.project.notes import Note
from engine.project.tempo import KeySignature, Meter, Tempo

Timeline = list[tuple[float, float]]
"""(tick, value) points in order, joined by straight lines."""

_COUNTED = "{things}: {count}"
"""The same in every language."""


class Report:
    """What was changed or could not be read, one line a kind."""

    def __init__(self) -> None:
        self._counts: Counter[Message] = Counter()

    def say(self, line: Message) -> None:
        self._counts[line] = 0

    def count(self, things: Message, number: int = 1) -> None:
        if number:
            self._counts[things] += number

    def lines(self) -> tuple[Message, ...]:
        return tuple(
            Message(_COUNTED, line.code, things=line, count=count) if count else line
            for line, count in self._counts.items()
        )


@dataclass
class Part:
    name: str
    notes: list[Note] = field(default_factory=list)
    """In any order, perhaps with chords. A note that has no lyric has an empty one."""
    curves: dict[CurveKind, list[Timeline]] = field(default_factory=dict)
    """For any of `CURVES`, the stretches that the file gives."""
    priority: int = 0
    """Above 0 where the file marks this part as the melody; below 0 for drums."""
    report: Report = field(default_factory=Report)

    def add_lines(self, kind: CurveKind, lines: Iterable[Timeline]) -> None:
        self.curves.setdefault(kind, []).extend(lines)


@dataclass
class Draft:
    title: str = ""
    tempos: list[Tempo] = field(default_factory=list)
    meters: list[Meter] = field(default_factory=list)
    keys: list[KeySignature] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    report: Report = field(default_factory=Report)

"""What a score reader hands over: notes as the file has them, and remarks for the user."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from engine.messages import Message
from engine.project.edits import CURVES, CurveKind
from engine.project.notes import Note
from engine.project.project import Mix
from engine.project.sentences import Sentence
from engine.project.tempo import KeySignature, Meter, Tempo

Timeline = list[tuple[float, float]]
"""(tick, value) points in order, joined by straight lines."""

BREATHINESS, FORMANT = (
    next(kind for kind in CURVES if kind.field == name)
    for name in ("breathiness", "formant_semitones")
)
AUDIO_PARTS = Message("audio parts left out", "audio-parts-left-out")
_MOST_NAMES = 12
_COUNTED = "{things}: {count}"
"""The same in every language."""


class Report:
    """What was changed or could not be read, one line a kind."""

    def __init__(self) -> None:
        self._counts: Counter[Message] = Counter()
        self._not_kept: dict[str, None] = {}

    def say(self, line: Message) -> None:
        self._counts[line] = 0

    def count(self, things: Message, number: int = 1) -> None:
        if number:
            self._counts[things] += number

    def not_kept(self, names: Iterable[str]) -> None:
        """Settings that we have no place for, by the file's own names."""
        self._not_kept |= dict.fromkeys("".join(filter(str.isprintable, n[:30])) for n in names)

    def add(self, other: "Report") -> None:
        self._counts.update(other._counts)
        self._not_kept |= other._not_kept

    def lines(self) -> tuple[Message, ...]:
        lines = [
            Message(_COUNTED, line.code, things=line, count=count) if count else line
            for line, count in self._counts.items()
        ]
        if names := list(self._not_kept):
            shown = ", ".join(names[:_MOST_NAMES]) + ", …" * (len(names) > _MOST_NAMES)
            lines.append(Message("settings not kept: {names}", "not-kept", names=shown))
        return tuple(lines)


def decibels(ratio: float) -> float:
    return 20 * math.log10(max(ratio, 0.001))


def mix_of(volume_db: float, pan: float, mute: bool, solo: bool) -> Mix:
    return Mix(round(min(max(volume_db, -60), 12), 1), round(min(max(pan, -1), 1), 2), mute, solo)


@dataclass
class Part:
    name: str
    notes: list[Note] = field(default_factory=list)
    """In any order, perhaps with chords. A note that has no lyric has an empty one.
    A note's style is what its alias has around the lyric, or its voice colour."""
    curves: dict[CurveKind, list[Timeline]] = field(default_factory=dict)
    """For any of `CURVES`, the stretches that the file gives."""
    priority: int = 0
    """Above 0 where the file marks this part as the melody; below 0 for drums."""
    report: Report = field(default_factory=Report)
    levels: dict[CurveKind, dict[int, float]] = field(default_factory=dict)
    """What is added to a curve for a whole note, by the note's start."""
    mix: Mix = field(default_factory=Mix)
    singer: str = ""
    """The name or the folder of the voicebank that the file asks for."""

    def set_level(self, kind: CurveKind, start_tick: int, value: float) -> None:
        if value:
            self.levels.setdefault(kind, {})[start_tick] = value

    def add_lines(self, kind: CurveKind, lines: Iterable[Timeline]) -> None:
        self.curves.setdefault(kind, []).extend(lines)


@dataclass
class Draft:
    title: str = ""
    tempos: list[Tempo] = field(default_factory=list)
    meters: list[Meter] = field(default_factory=list)
    keys: list[KeySignature] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    sentences: list[Sentence] = field(default_factory=list)
    report: Report = field(default_factory=Report)

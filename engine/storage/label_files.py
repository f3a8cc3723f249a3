"""Timed label files (.lab): a start, an end and a phoneme or full context on each line."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from engine.errors import FormatError
from engine.messages import Message
from engine.storage.files import write_bytes
from engine.storage.limits import MAX_NOTES, MAX_SONG_S
from engine.storage.reading import check_count, excerpt, naming, parse_number, read_bounded
from engine.storage.text_files import decode_text

_UNITS_PER_S = 10_000_000
_CENTRE_PHONEME = re.compile(r"[^-]*-([^+]+)\+")
_ROUNDING_S = 0.001


@dataclass(frozen=True, slots=True)
class Label:
    start_s: float
    end_s: float
    text: str

    @property
    def phoneme(self) -> str:
        """The text itself, or the current phoneme of a full context."""
        context = _CENTRE_PHONEME.match(self.text)
        return context[1] if context else self.text


def _rows(text: str) -> list[tuple[int, float, float, str]]:
    check_count(text.count("\n"), 3 * MAX_NOTES, Message("lines"))
    rows = []
    for number, line in enumerate(text.split("\n"), 1):
        fields = line.split(maxsplit=3)
        # Audacity puts a label's frequency range on a line that starts with a backslash.
        if not fields or fields[0].startswith(("#", "\\")):
            continue
        if len(fields) < 3:
            raise FormatError(
                "line {line} is {text}, not a start, an end and a label",
                "bad-label-line",
                line=number,
                text=excerpt(line),
            )
        start = parse_number(fields[0], Message("the start on line {line}", line=number))
        end = parse_number(fields[1], Message("the end on line {line}", line=number))
        rows.append((number, start, end, fields[2]))
    return rows


def parse_labels(text: str) -> tuple[Label, ...]:
    rows = _rows(text)
    if not rows:
        raise FormatError("holds no labels", "no-labels")
    # The longest song in seconds is a mere millisecond in units of 100 ns, so size tells which.
    units_per_s = _UNITS_PER_S if max(row[2] for row in rows) > MAX_SONG_S else 1
    labels: list[Label] = []
    for number, start, end, name in rows:
        label = Label(start / units_per_s, end / units_per_s, name)
        earliest_s = labels[-1].start_s - _ROUNDING_S if labels else 0.0
        if not earliest_s <= label.start_s <= label.end_s:
            raise FormatError(
                "the times on line {line} run backwards", "times-run-backwards", line=number
            )
        if label.end_s > MAX_SONG_S:
            raise FormatError(
                "line {line} is past the limit of {hours} hours",
                "song-too-long",
                line=number,
                hours=MAX_SONG_S // 3600,
            )
        labels.append(label)
    return tuple(labels)


def read_labels(path: Path) -> tuple[Label, ...]:
    """Times in the file may be in units of 100 ns or in seconds."""
    with naming(path):
        return parse_labels(decode_text(read_bounded(path)))


def format_labels(labels: Iterable[Label]) -> str:
    return "".join(
        f"{round(label.start_s * _UNITS_PER_S)} {round(label.end_s * _UNITS_PER_S)} {label.text}\n"
        for label in labels
    )


def write_labels(path: Path, labels: Iterable[Label]) -> None:
    """In units of 100 ns, as HTS has them."""
    write_bytes(path, format_labels(labels).encode())

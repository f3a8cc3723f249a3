"""Writes SubRip (.srt) subtitles."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from engine.storage.files import write_bytes


@dataclass(frozen=True, slots=True)
class Cue:
    start_s: float
    end_s: float
    text: str


def _clock(time_s: float) -> str:
    seconds, ms = divmod(round(1000 * time_s), 1000)
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02},{ms:03}"


def write_subtitles(path: Path, cues: Iterable[Cue]) -> None:
    """In UTF-8. An empty line would end a cue, so its text has none."""
    lines: list[str] = []
    for number, cue in enumerate((cue for cue in cues if cue.text.strip()), 1):
        lines += [str(number), f"{_clock(cue.start_s)} --> {_clock(cue.end_s)}"]
        lines += [*filter(str.strip, cue.text.splitlines()), ""]
    write_bytes(path, "".join(f"{line}\r\n" for line in lines).encode("utf-8", "replace"))

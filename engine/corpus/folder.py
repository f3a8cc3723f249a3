"""A corpus: recordings in a folder, each beside its score or transcript."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from engine.errors import FormatError
from engine.storage.extensions import (
    MONO_LABELS,
    READABLE_AUDIO,
    SCORE_EXTENSIONS,
    first_with_extension,
    stem,
)
from engine.storage.reading import naming

_MAX_DEPTH = 3


@dataclass(frozen=True, slots=True)
class CorpusItem:
    name: str
    audio: Path
    score: Path | None = None
    text: Path | None = None
    label: Path | None = None
    speaker: str = ""
    """The sub-folder that it lies in; empty at the top of the corpus."""


def _items(folder: Path, speakers: tuple[str, ...]) -> Iterator[CorpusItem]:
    # macOS leaves "._NAME.wav" files and a "__MACOSX" folder in what it copies and zips.
    paths = sorted(path for path in folder.iterdir() if not path.name.startswith((".", "__MACOSX")))
    folders = [path for path in paths if path.is_dir()]
    by_name = defaultdict(list)
    for path in sorted(set(paths) - set(folders)):
        by_name[unicodedata.normalize("NFC", stem(path)).casefold()].append(path)
    for files in by_name.values():
        if audio := first_with_extension(files, READABLE_AUDIO):
            yield CorpusItem(
                name=stem(audio),
                audio=audio,
                score=first_with_extension(files, SCORE_EXTENSIONS),
                text=first_with_extension(files, [".txt"]),
                label=first_with_extension(files, [MONO_LABELS]),
                speaker="/".join(speakers),
            )
    if len(speakers) < _MAX_DEPTH:
        for child in folders:
            yield from _items(child, (*speakers, child.name))


def read_corpus(folder: Path) -> tuple[CorpusItem, ...]:
    """Every recording in the folder and its sub-folders, in order of name. No file is opened."""
    with naming(folder):
        items = tuple(_items(folder, ()))
        if not items:
            raise FormatError(
                "holds no recordings (audio or video files, such as WAV, MP3 or M4A)",
                "no-recordings",
            )
        return items

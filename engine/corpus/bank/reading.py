"""From a bank's styles to labelled recordings, a sound each."""

import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence

from joblib import Parallel, delayed

from engine.corpus.bank.choosing import needed
from engine.corpus.bank.excerpts import Excerpt, cut_excerpts
from engine.corpus.bank.labelling import label_excerpts
from engine.corpus.recording import Recording
from engine.errors import FormatError
from engine.messages import Message
from engine.progress import Progress, Warn
from engine.storage.reading import excerpt
from engine.voices.bank.files import BankFiles
from engine.voices.bank.limits import KEPT_SAMPLES, MAX_RECORDING_BYTES
from engine.voices.bank.oto import Entry
from engine.voices.bank.sets import BankStyle

_LINES_FOR_WORKERS = 200


def _content(files: BankFiles, name: str) -> bytes:
    try:
        return files.read(name, MAX_RECORDING_BYTES)
    except (FormatError, OSError):
        return b""


def _excerpts(
    files: BankFiles, entries: Sequence[Entry], progress: Progress, damaged: set[str]
) -> dict[Entry, Excerpt]:
    by_audio = defaultdict(list)
    found: dict[Entry, Excerpt] = {}
    for each in entries:
        by_audio[each.audio].append(each)
    pool = Parallel(
        -1 if len(entries) >= _LINES_FOR_WORKERS else 1, return_as="generator", batch_size=1
    )
    stage = Message("Analysing", "analysing")
    progress(stage, 0, len(by_audio))
    results = pool(delayed(cut_excerpts)(_content(files, n), own) for n, own in by_audio.items())
    try:
        for done, (name, cut) in enumerate(zip(by_audio, results, strict=True), 1):
            if cut is None:
                damaged.add(name)
            found |= {each.entry: each for each in cut or ()}
            progress(stage, done, len(by_audio))
    finally:
        with warnings.catch_warnings(action="ignore"):  # of the work that a cancel leaves undone
            results.close()
    return found


def _report(damaged: set[str], amiss: int, warn: Warn) -> None:
    if damaged:
        warn(
            Message(
                "Recordings that cannot be read were skipped: {n}, such as {example}",
                "damaged-recordings", n=len(damaged), example=excerpt(min(damaged)),
            )
        )  # fmt: skip
    if amiss:
        warn(
            Message(
                "Lines of oto.ini that point at no sound were skipped: {n}", "silent-lines", n=amiss
            )
        )


def read_bank(
    files: BankFiles, styles: Sequence[BankStyle], progress: Progress, warn: Warn
) -> Iterator[list[list[Recording]]]:
    """For each style in turn, the recordings of each of its pitches that has any."""
    lines = sum(len(needed(each, KEPT_SAMPLES)) for style in styles for each in style.pitches)
    share = min(KEPT_SAMPLES / max(lines, 1), 1.0)
    chosen = [
        [
            kept[: int(share * len(kept))]
            for kept in (needed(each, KEPT_SAMPLES) for each in style.pitches)
        ]
        for style in styles
    ]
    damaged: set[str] = set()
    entries = list(dict.fromkeys(e for style in chosen for pitch in style for e in pitch))
    found, amiss = _excerpts(files, entries, progress, damaged), 0
    for style in chosen:
        pitches = []
        for done, pitch in enumerate(style):
            progress(Message("Aligning", "aligning"), done, len(style))
            pitches.append(label_excerpts([found[each] for each in pitch if each in found]))
            amiss += sum(each.audio not in damaged for each in pitch) - len(pitches[-1])
        yield [each for each in pitches if each]
    _report(damaged, amiss, warn)

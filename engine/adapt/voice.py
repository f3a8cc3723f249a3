"""Adapts a voice to a folder of recordings."""

from dataclasses import replace
from pathlib import Path

from engine.adapt.adaptation import adapt
from engine.corpus.folder import read_corpus
from engine.corpus.hearing import Heard
from engine.corpus.takes import hear_takes, report_of
from engine.errors import SaezuriError
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.voices.voice import Voice


def adapt_voice(
    corpus: Path,
    base: Voice,
    name: str,
    *,
    transcripts: bool = True,
    strength: float = 1.0,
    progress: Progress = no_progress,
    warn: Warn = no_warning,
) -> Voice:
    """A recording beside a score is sung, and any other is spoken.

    Without `transcripts`, no text is read or needed. A take that cannot be used is left out with
    a warning; if that leaves none, `SaezuriError` is raised.
    """
    if not 0 <= strength <= 1:
        raise SaezuriError(f"the strength is {strength}, and must be from 0 to 1")
    items = [
        item if transcripts else replace(item, text=None) for item in read_corpus(Path(corpus))
    ]
    if transcripts and (bare := [item for item in items if not (item.text or item.score)]):
        if len(bare) == len(items):
            raise SaezuriError(f"{corpus}: no recording has a text or a score; try --no-transcript")
        for item in bare:
            warn(f"{item.audio}: has no text or score beside it; left out")
        items = [item for item in items if item.text or item.score]
    heard = []
    for take in hear_takes(items, progress=progress, warn=warn):
        if (report := report_of(take)).detail:
            warn(f"{report.detail}; {'used all the same' if report.used else 'left out'}")
        if isinstance(take, Heard):
            heard.append(take)
    if not heard:
        raise SaezuriError(f"{corpus}: none of its recordings can be used")
    return adapt(base, heard, progress=progress).voice(name, strength)

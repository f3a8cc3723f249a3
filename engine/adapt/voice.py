"""Adapts a voice to a folder of recordings."""

from dataclasses import replace
from pathlib import Path

from engine.adapt.adaptation import adapt
from engine.corpus.folder import read_corpus
from engine.corpus.recording import ADAPTATION
from engine.corpus.takes import align_takes
from engine.corpus.verdict import usable
from engine.errors import SaezuriError
from engine.messages import Message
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
        raise SaezuriError(
            "the strength is {strength}, and must be from 0 to 1", "bad-strength", strength=strength
        )
    items = [
        item if transcripts else replace(item, text=None) for item in read_corpus(Path(corpus))
    ]
    if transcripts and (bare := [item for item in items if not (item.text or item.score)]):
        if len(bare) == len(items):
            raise SaezuriError(
                "{path}: no recording has a text or a score; try --no-transcript",
                "no-transcripts",
                path=corpus,
            )
        for item in bare:
            warn(
                Message(
                    "{path}: has no text or score beside it; left out",
                    "bare-recording",
                    path=item.audio,
                )
            )
        items = [item for item in items if item.text or item.score]
    if not (takes := usable(align_takes(items, ADAPTATION, progress, warn), warn)):
        raise SaezuriError(
            "{path}: none of its recordings can be used", "no-usable-recording", path=corpus
        )
    return adapt(base, takes, progress=progress).voice(name, strength)

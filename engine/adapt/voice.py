"""Adapts a voice to a folder of recordings."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from engine.adapt.adaptation import adapt
from engine.adapt.hearing import hear_takes
from engine.adapt.methods import DEFAULT_METHOD, method_named
from engine.adapt.nearest import nearest_base
from engine.adapt.rooms import room_limit
from engine.corpus.folder import CorpusItem, read_corpus
from engine.corpus.takes import AlignedTake, Outcome
from engine.corpus.verdict import usable
from engine.errors import SaezuriError
from engine.messages import Message, about
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.voices.library import load_voice
from engine.voices.voice import Voice


def adapt_voice(
    corpus: Path,
    base: Voice | None,
    name: str,
    *,
    transcripts: bool = True,
    strength: float = 1.0,
    method: str = DEFAULT_METHOD,
    progress: Progress = no_progress,
    warn: Warn = no_warning,
) -> Voice:
    """A recording beside a score is sung. Any other is spoken, unless it sounds like singing.

    Without a `base`, the nearest is chosen. `method` is "smaplr" or "act".
    Without `transcripts`, no text is read or needed. A take that cannot be used is left out with
    a warning; if that leaves none, `SaezuriError` is raised.
    """
    if not 0 <= strength <= 1:
        raise SaezuriError(
            "the strength is {strength}, and must be from 0 to 1", "bad-strength", strength=strength
        )
    chosen = method_named(method)
    items = [
        item if transcripts else replace(item, text=None) for item in read_corpus(Path(corpus))
    ]
    outcomes = list(hear_takes(items, progress, warn))
    if transcripts:
        outcomes = _without_bare_speech(corpus, items, outcomes, warn)
    if not (takes := usable(outcomes, warn)):
        raise SaezuriError(
            "{path}: none of its recordings can be used", "no-usable-recording", path=corpus
        )
    if limit := room_limit(takes):
        warn(about(corpus, limit))
    base = base or load_voice(nearest_base(takes))
    return adapt(base, takes, chosen, progress).voice(name, strength)


def _without_bare_speech(
    corpus: Path, items: Sequence[CorpusItem], outcomes: Sequence[Outcome], warn: Warn
) -> list[Outcome]:
    kept, bare = [], []
    for item, outcome in zip(items, outcomes, strict=True):
        if item.text or item.score or (isinstance(outcome, AlignedTake) and outcome.sung):
            kept.append(outcome)
        else:
            bare.append(item.audio)
    if not kept:
        raise SaezuriError(
            "{path}: no recording has a text or a score; try --no-transcript",
            "no-transcripts",
            path=corpus,
        )
    for path in bare:
        warn(
            Message("{path}: has no text or score beside it; left out", "bare-recording", path=path)
        )
    return kept

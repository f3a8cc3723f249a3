"""A corpus's recordings, read as the product reads them."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from benchmarks.common import corpus
from engine.corpus.folder import CorpusItem, read_corpus
from engine.corpus.reading import read_recordings
from engine.corpus.recording import ADAPTATION, TRAINING, Recording
from engine.corpus.singing.songs import label_songs
from engine.corpus.takes import AlignedTake, align_recordings
from engine.corpus.verdict import TakeReport
from engine.hsmm.acoustic import AcousticModel

Kept = TypeVar("Kept")


def _kept(outcomes: Iterable[Kept | TakeReport]) -> list[Kept]:
    kept = []
    for outcome in outcomes:
        if isinstance(outcome, TakeReport):
            print(f"left out: {outcome.name}, {outcome.verdict.value}\n")
        else:
            kept.append(outcome)
    return kept


def training_recordings(name: str) -> list[Recording]:
    return _kept(read_recordings(read_corpus(corpus(name)), TRAINING))


def labelled_songs(name: str) -> list[Recording]:
    return label_songs(training_recordings(name))


def usable_takes(
    items: Sequence[CorpusItem], aligner: AcousticModel | None = None
) -> list[AlignedTake]:
    """To adapt to."""
    recordings: list[Recording] = _kept(read_recordings(items, ADAPTATION, workers=False))
    return _kept(align_recordings(recordings, ADAPTATION, aligner=aligner))

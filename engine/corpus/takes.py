"""From the items of a corpus to takes that can be learnt from, or the reasons why not."""

from collections.abc import Iterator, Sequence

from joblib import Parallel, delayed

from engine.corpus.folder import CorpusItem
from engine.corpus.hearing import Heard, hear
from engine.corpus.recording import Recording, left_out, read_recording
from engine.corpus.verdict import TakeReport, UnusableTake
from engine.errors import SaezuriError
from engine.hsmm.acoustic import AcousticModel
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.voices.library import load_voice

_FEWEST_FOR_WORKERS = 8
"""Starting worker processes takes as long as analysing a few sentences."""


def default_aligner() -> AcousticModel:
    """`average` has heard many people, so it tells a misreading from an unusual voice best."""
    speech = load_voice("average").speech
    assert speech is not None
    return speech.acoustic


def hear_takes(
    items: Sequence[CorpusItem],
    aligner: AcousticModel | None = None,
    *,
    workers: bool = True,
    progress: Progress = no_progress,
    warn: Warn = no_warning,
) -> Iterator[Heard | TakeReport]:
    """One result an item: a bare report for a take that is left out."""
    aligner = aligner or default_aligner()
    jobs = -1 if workers and len(items) >= _FEWEST_FOR_WORKERS else 1
    recordings = Parallel(n_jobs=jobs, return_as="generator")(map(delayed(read_recording), items))
    progress("Listening", 0, len(items))
    for done, recording in enumerate(recordings, 1):
        yield _hear(recording, aligner, warn) if isinstance(recording, Recording) else recording
        progress("Listening", done, len(items))


def _hear(recording: Recording, aligner: AcousticModel, warn: Warn) -> Heard | TakeReport:
    try:
        return hear(recording, aligner, warn)
    except (UnusableTake, SaezuriError) as error:
        return left_out(recording.item, error)


def report_of(take: Heard | TakeReport) -> TakeReport:
    return take.recording.report if isinstance(take, Heard) else take

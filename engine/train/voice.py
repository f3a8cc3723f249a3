"""Trains a whole voice from corpus folders."""

from collections.abc import Sequence
from pathlib import Path

from engine.corpus.folder import read_corpus
from engine.errors import SaezuriError
from engine.messages import Message, about
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.train.singing.trainer import train_singing
from engine.train.speech.trainer import train_speech
from engine.voices.singing.model import PitchMethod
from engine.voices.voice import Voice

_AFTER_A_COLON = {
    stage.code: stage
    for stage in (
        Message("analysing", "analysing"),
        Message("aligning", "aligning"),
        Message("finding pauses and devoiced vowels", "finding-pauses"),
        Message("clustering and re-estimating", "clustering"),
    )
}


def _within(part: Message, progress: Progress) -> Progress:
    def report(stage: str, done: int, total: int) -> None:
        progress(about(part, _AFTER_A_COLON.get(getattr(stage, "code", ""), stage)), done, total)

    return report


def train_voice(
    corpora: Sequence[Path],
    name: str,
    *,
    credit: str = "",
    licence: str = "",
    pitch_method: PitchMethod = "relative",
    progress: Progress = no_progress,
    warn: Warn = no_warning,
) -> Voice:
    """Recordings with a score teach it to sing, and those with only a text teach it to speak."""
    items = [item for folder in corpora for item in read_corpus(Path(folder))]
    sung = [item for item in items if item.score]
    spoken = [item for item in items if item.text and not item.score]
    if not sung and not spoken:
        raise SaezuriError(
            "{path}: no recording has a score or a .txt file of its name",
            "nothing-to-train-on",
            path=corpora[0],
        )
    for item in items:
        if not item.score and not item.text:
            warn(
                Message(
                    "{path}: has no score or text beside it; left out",
                    "bare-recording",
                    path=item.audio,
                )
            )

    singing = speech = None
    if sung:
        singing = train_singing(sung, pitch_method, _within(Message("Singing"), progress), warn)
    if spoken:
        speech = train_speech(spoken, progress=_within(Message("Speech"), progress), warn=warn)
    return Voice(name, credit, licence, singing, speech)

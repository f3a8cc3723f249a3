"""Trains a whole voice from corpus folders."""

from collections.abc import Sequence
from pathlib import Path

from engine.corpus.folder import read_corpus
from engine.errors import SaezuriError
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.train.singing.trainer import train_singing
from engine.train.speech.trainer import train_speech
from engine.voices.singing.model import PitchMethod
from engine.voices.voice import Voice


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
        raise SaezuriError(f"{corpora[0]}: no recording has a score or a .txt file of its name")
    for item in items:
        if not item.score and not item.text:
            warn(f"{item.audio}: has no score or text beside it; left out")

    def part(title: str) -> Progress:
        return lambda stage, done, total: progress(f"{title}: {stage.lower()}", done, total)

    singing = train_singing(sung, pitch_method, part("Singing"), warn) if sung else None
    speech = train_speech(spoken, progress=part("Speech"), warn=warn) if spoken else None
    return Voice(name, credit, licence, singing, speech)

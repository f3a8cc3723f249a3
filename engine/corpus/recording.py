"""A recording with what it should hold, and what its uses ask of it."""

from dataclasses import dataclass, field
from pathlib import Path

from engine.corpus.bands import FULL_BAND_HZ
from engine.corpus.folder import CorpusItem
from engine.corpus.verdict import TakeReport
from engine.dsp.trajectories import Trajectories
from engine.japanese.syllables import Syllable
from engine.project.sentences import AccentPhrase
from engine.storage.label_files import Label


@dataclass(frozen=True, eq=False)
class Recording:
    item: CorpusItem
    features: Trajectories
    report: TakeReport
    band_hz: float = FULL_BAND_HZ
    """Measured only if it was inspected. The features above a low one are then a patch."""
    span: slice = field(default_factory=lambda: slice(0, None))
    """The frames of speech, without long silences at either end."""
    phrases: tuple[AccentPhrase, ...] = ()
    """Of its text."""
    syllables: tuple[Syllable, ...] = ()
    """Of its score, in the recording's time and key."""
    labels: tuple[Label, ...] = ()
    """Plain phonemes, without the pauses."""

    @property
    def speech(self) -> Trajectories:
        return self.features[self.span]

    @property
    def speaker(self) -> Path:
        return self.item.audio.parent


@dataclass(frozen=True)
class Use:
    """Where the uses of recordings differ. The defaults suit a corpus that was made with care."""

    inspects: bool = False
    """Whether level, noise and clipping are judged, and a missing top band is patched."""
    denoises: bool = False
    """Whether noise is subtracted for aligning a text."""
    samples_aperiodicity: bool = False
    """Whether only its mean is wanted, which takes far less time to find."""
    margin_frames: int = 50
    """Of silence, kept at either end of speech."""
    trims_to_loud_voice: bool = False
    """Whether speech starts and ends where it is both loud and voiced, or where it is either."""
    together: bool = True
    """Whether songs are aligned, and readings judged, by what all of them have in common."""
    labels_suffice: bool = False
    """Whether timed phonemes are all that is wanted, and no states."""


TRAINING = Use()
UNITS = Use(labels_suffice=True)
ADAPTATION = Use(
    inspects=True,
    denoises=True,
    samples_aperiodicity=True,
    margin_frames=70,
    trims_to_loud_voice=True,
    together=False,
)
"""A few takes from any room, with enough silence to measure it by. None depends on another."""

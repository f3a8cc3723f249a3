"""The speaking half of a voice."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.errors import FormatError
from engine.hsmm.acoustic import AcousticModel
from engine.project.sentences import Prosody
from engine.voices.speech.compass import Compass
from engine.voices.speech.durations import DurationModel
from engine.voices.speech.qt1 import Qt1
from engine.voices.speech.script import MORA_FIELDS


@dataclass(frozen=True, eq=False)
class SpeechModel:
    acoustic: AcousticModel
    """Its pitch is absolute."""
    durations: DurationModel | None = None
    pitch: Qt1 | None = None
    """Each mora's MIDI pitch, from `pitch_factors`."""
    prosody: Prosody = "qt1"
    """What a sentence gets unless it asks otherwise. Without QT1 models it is the HSMM's."""
    pitch_variance: float | None = None
    """The global variance of the HSMM's F0, in squared semitones."""
    compass: Compass | None = None

    def __post_init__(self) -> None:
        if self.pitch_variance is not None and not 0 <= self.pitch_variance < np.inf:
            raise FormatError("the variance of its F0 is impossible", "bad-model")
        if self.acoustic.labels == "sinsy":
            raise FormatError("its speech model is one for singing", "bad-model")
        self.acoustic.check_fields(MORA_FIELDS)

    @property
    def has_qt1(self) -> bool:
        return self.durations is not None or self.pitch is not None

    @cached_property
    def mean_pitch_midi(self) -> float:
        if self.pitch is not None:
            return self.pitch.mean
        stream = self.acoustic.pitch
        assert stream.voiced is not None
        weights = stream.voiced * (stream.voiced > 0.5) + 1e-9
        return float(weights @ stream.means[:, 0] / weights.sum())

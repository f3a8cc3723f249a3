"""The speaking half of a voice."""

from dataclasses import dataclass
from functools import cached_property

from engine.model.acoustic import AcousticModel
from engine.model.contexts import PHONEME_FIELDS
from engine.model.qt1 import Qt1
from engine.model.questions import FieldQuestions
from engine.model.speech_contexts import MORA_FIELDS
from engine.model.speech_durations import DurationModel
from engine.score.speech import Prosody


@dataclass(frozen=True, eq=False)
class SpeechModel:
    acoustic: AcousticModel
    """Its pitch is absolute."""
    durations: DurationModel | None = None
    pitch: Qt1 | None = None
    """Each mora's MIDI pitch, from `pitch_factors`."""
    prosody: Prosody = "qt1"
    """What a sentence gets unless it asks otherwise. Without QT1 models it is the HSMM's."""

    def __post_init__(self) -> None:
        if self.acoustic.labels == "sinsy":
            raise ValueError("its speech model is one for singing")
        if isinstance(questions := self.acoustic.questions, FieldQuestions):
            asked = {question.field for question in questions.questions}
            if unknown := asked - {*PHONEME_FIELDS, *MORA_FIELDS}:
                raise ValueError(f"its speech model asks about the unknown “{min(unknown)[:40]}”")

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

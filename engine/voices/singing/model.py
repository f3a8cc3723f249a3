"""The singing half of a voice."""

from dataclasses import dataclass
from typing import Literal

from engine.errors import FormatError
from engine.hsmm.acoustic import AcousticModel, Stream
from engine.voices.singing.contexts import SINGING_FIELDS
from engine.voices.singing.gestures import Gestures

PitchMethod = Literal["relative", "a", "b"]
"""F0 relative to the note, or absolute as in methods A and B of Sako et al. (2004)."""


@dataclass(frozen=True, eq=False)
class SingingModel:
    acoustic: AcousticModel
    pitch_method: PitchMethod
    lowest_key: int
    highest_key: int
    """The keys that it was trained on."""
    time_lag: Stream | None = None
    """One tree, asked about a note's first vowel: frames from the note's start to the vowel's."""
    vibrato: Stream | None = None
    """One tree, asked about a long note's vowel: depth in cents, rate in Hz, onset as a share."""
    gestures: Gestures | None = None

    def __post_init__(self) -> None:
        if not 0 <= self.lowest_key <= self.highest_key <= 127:
            raise FormatError("the range of keys is not a range", "bad-model")
        if self.acoustic.labels == "openjtalk":
            raise FormatError("its singing model is one for speech", "bad-model")
        self.acoustic.check_fields(SINGING_FIELDS)
        for stream, size in ((self.time_lag, 1), (self.vibrato, 3)):
            if stream is not None:
                stream.check_questions(len(self.acoustic.questions))
                if stream.size != size:
                    raise FormatError(
                        "the time-lag or vibrato model has the wrong size", "bad-model"
                    )

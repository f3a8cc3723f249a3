"""A voice."""

from dataclasses import dataclass

from engine.voices.singing.model import SingingModel
from engine.voices.speech.model import SpeechModel


@dataclass(frozen=True, eq=False)
class Voice:
    name: str
    credit: str
    licence: str
    singing: SingingModel | None = None
    speech: SpeechModel | None = None

    def __post_init__(self) -> None:
        if self.singing is None and self.speech is None:
            raise ValueError("it has neither a singing nor a speech model")

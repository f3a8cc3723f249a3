"""A voice."""

from dataclasses import dataclass

from engine.model.singing import SingingModel
from engine.model.speech import SpeechModel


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

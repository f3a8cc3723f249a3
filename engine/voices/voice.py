"""A voice, and the one way in which it is asked to perform."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from engine.errors import FormatError
from engine.project.sentences import Sentence
from engine.voices.performance import Performance
from engine.voices.singing.melody import Melody
from engine.voices.singing.model import SingingModel
from engine.voices.speech.model import SpeechModel

Part = Melody | Sentence
"""What a voice performs: all that decides a phrase before the user's curves."""


class Singer(Protocol):
    def sing(self, melody: Melody) -> Performance:
        """With an anchor and a vibrato for each syllable."""


class Speaker(Protocol):
    def speak(self, sentence: Sentence) -> Performance:
        """With an anchor for each mora. The origin is the first phoneme's start."""

    def length_s(self, sentence: Sentence) -> float:
        """From the first phoneme's start to the last one's end, at less cost than speaking."""


@dataclass(frozen=True, eq=False)
class Voice:
    name: str
    credit: str
    licence: str
    singing: SingingModel | None = None
    speech: SpeechModel | None = None

    def __post_init__(self) -> None:
        if self.singing is None and self.speech is None:
            raise FormatError("it has neither a singing nor a speech model", "bad-model")

    # Synthesis is imported when it is first needed, because the window comes first.

    @cached_property
    def singer(self) -> Singer:
        from engine.voices.singing.singer import HsmmSinger

        if self.singing is None:
            raise FormatError("this voice speaks but does not sing", "does-not-sing")
        return HsmmSinger(self.singing)

    @cached_property
    def speaker(self) -> Speaker:
        from engine.voices.speech.speaker import HsmmSpeaker

        return HsmmSpeaker(self.require_speech())

    def require_speech(self) -> SpeechModel:
        if self.speech is None:
            raise FormatError("this voice sings but does not speak", "does-not-speak")
        return self.speech

    def perform(self, part: Part) -> Performance:
        """Raises `FormatError` for what the voice cannot do. The caller knows what to call it."""
        return self.singer.sing(part) if isinstance(part, Melody) else self.speaker.speak(part)

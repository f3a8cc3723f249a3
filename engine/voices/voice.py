"""A voice, and the one way in which it is asked to perform."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

from engine.errors import FormatError
from engine.project.sentences import Sentence
from engine.voices.performance import Performance
from engine.voices.singing.melody import Melody
from engine.voices.singing.model import SingingModel
from engine.voices.speech.model import SpeechModel
from engine.voices.units.bank import Bank, clarified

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
class Style:
    """Another way that a voice can sound. A model that it lacks is the voice's own."""

    name: str
    singing: SingingModel | None = None
    speech: SpeechModel | None = None
    aliases: tuple[str, ...] = ()
    """The suffixes and prefixes by which a lyric in UTAU's files asks for it."""
    bank: Bank | None = None


@dataclass(frozen=True)
class Profile:
    """What people are shown of a voice."""

    title: str = ""
    author: str = ""
    terms: str = ""
    """The conditions that came with its recordings, which bind whoever uses it."""
    picture: str = ""
    """An image file, in Base64."""
    known_as: tuple[str, ...] = ()
    """The names by which other programs' files may ask for it."""


NO_PROFILE = Profile()


@dataclass(frozen=True, eq=False)
class Voice:
    name: str
    credit: str
    licence: str
    singing: SingingModel | None = None
    speech: SpeechModel | None = None
    styles: tuple[Style, ...] = ()
    """Besides its usual one, which has no name."""
    profile: Profile = NO_PROFILE
    bank: Bank | None = None
    """The recordings that it sings with, if it was made from an UTAU bank."""

    def __post_init__(self) -> None:
        if self.singing is None and self.speech is None:
            raise FormatError("it has neither a singing nor a speech model", "bad-model")
        for each in (Style(""), *self.styles):
            if bank := each.bank or self.bank:
                bank.check(each.singing or self.singing, each.speech or self.speech)

    def cast(self, style: str = "", clarity: float | None = None) -> "Voice":
        """As it sounds in that style; in its usual one, if it has no such style.

        `clarity` is as `Bank` has it, and by default the bank's own. Other voices have none.
        """
        chosen = next((each for each in self.styles if each.name == style), Style(""))
        singing, speech = chosen.singing or self.singing, chosen.speech or self.speech
        bank = chosen.bank or self.bank
        if bank and clarity is not None:
            clarity = min(max(clarity, 0.0), 1.0)
            singing = singing and clarified(singing, bank.clearer_singing, clarity - bank.clarity)
            speech = speech and clarified(speech, bank.clearer_speech, clarity - bank.clarity)
            bank = replace(bank, clarity=clarity)
        if (singing, speech, bank) == (self.singing, self.speech, self.bank):
            return self
        return replace(self, singing=singing, speech=speech, bank=bank)

    # Synthesis is imported when it is first needed, because the window comes first.

    @cached_property
    def singer(self) -> Singer:
        from engine.voices.singing.singer import HsmmSinger

        if self.singing is None:
            raise FormatError("this voice speaks but does not sing", "does-not-sing")
        if self.bank is None:
            return HsmmSinger(self.singing)
        from engine.voices.units.bank_singer import BankSinger

        return BankSinger(HsmmSinger(self.singing), self.bank)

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

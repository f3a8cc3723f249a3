"""Who performs a phrase: a voice, in a style, perhaps in another singer's manner."""

from dataclasses import dataclass, replace
from functools import lru_cache

from engine.errors import SaezuriError
from engine.project.sentences import DEFAULT_VOICE
from engine.storage.files import Stamp, file_stamp
from engine.voices.learning import learn_to_sing
from engine.voices.library import load_voice, voice_path
from engine.voices.voice import Voice


@dataclass(frozen=True, slots=True)
class Source:
    """A voice's name and the state of its file, so that a changed file makes a different phrase."""

    name: str
    stamp: Stamp | None = None

    @staticmethod
    def of(name: str) -> "Source":
        try:
            return Source(name, file_stamp(voice_path(name)))
        except SaezuriError:
            return Source(name)


@dataclass(frozen=True, slots=True)
class Role:
    voice: Source
    style: str = ""
    clarity: float | None = None
    manner_of: Source | None = None


@lru_cache(maxsize=8)
def cast(role: Role, to_sing: bool = False) -> Voice:
    """A singer that has learnt no gestures of its own takes the default voice's.

    Only `to_sing` makes a speaker learn to, which takes seconds the first time.
    """
    voice = load_voice(role.voice.name).cast(role.style, role.clarity)
    if to_sing and voice.singing is None:
        voice = learn_to_sing(role.voice.name, role.style)
    if voice.singing is None or (voice.singing.gestures and not role.manner_of):
        return voice
    lenders = (role.manner_of.name if role.manner_of else DEFAULT_VOICE, DEFAULT_VOICE)
    models = (load_voice(name).singing for name in lenders)
    gestures = next((model.gestures for model in models if model and model.gestures), None)
    return replace(voice, singing=replace(voice.singing, gestures=gestures))

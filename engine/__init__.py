"""Saezuri without its window. These names are the public API, and stay; see docs/api.md.

Each is imported when it is first used, so that a command pays only for what it needs.
"""

# ruff: noqa: F401
import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from engine.adapt.voice import adapt_voice
    from engine.constants import SAMPLE_RATE
    from engine.errors import Cancelled, SaezuriError
    from engine.formats.project_file import read_project, save_project
    from engine.formats.scores import read_score, write_score
    from engine.formats.voice_file import save_voice
    from engine.formats.voices import list_voices, load_voice
    from engine.model.voice import Voice
    from engine.score.edits import Edits
    from engine.score.notes import TICKS_PER_QUARTER, Note, Vibrato
    from engine.score.project import AudioTrack, Mix, Project, SingingTrack, Sound, SpeechTrack
    from engine.score.speech import Sentence
    from engine.score.tempo import Meter, Tempo, TempoMap
    from engine.synth.export import export_audio, render_audio
    from engine.synth.renderer import Renderer
    from engine.text.reading import read_sentences
    from engine.train.voice import train_voice

_NAMES_IN = {
    "adapt.voice": ("adapt_voice",),
    "constants": ("SAMPLE_RATE",),
    "errors": ("Cancelled", "SaezuriError"),
    "formats.project_file": ("read_project", "save_project"),
    "formats.scores": ("read_score", "write_score"),
    "formats.voice_file": ("save_voice",),
    "formats.voices": ("list_voices", "load_voice"),
    "model.voice": ("Voice",),
    "score.edits": ("Edits",),
    "score.notes": ("TICKS_PER_QUARTER", "Note", "Vibrato"),
    "score.project": ("AudioTrack", "Mix", "Project", "SingingTrack", "Sound", "SpeechTrack"),
    "score.speech": ("Sentence",),
    "score.tempo": ("Meter", "Tempo", "TempoMap"),
    "synth.export": ("export_audio", "render_audio"),
    "synth.renderer": ("Renderer",),
    "text.reading": ("read_sentences",),
    "train.voice": ("train_voice",),
}
__all__ = [name for names in _NAMES_IN.values() for name in names]


def __getattr__(name: str) -> object:
    for module, names in _NAMES_IN.items():
        if name in names:
            return getattr(importlib.import_module(f"engine.{module}"), name)
    raise AttributeError(f"module 'engine' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__

"""Saezuri without its window. These names are the public API, and stay; see docs/api.md.

Each is imported when it is first used, so that a command pays only for what it needs.
"""

# ruff: noqa: F401
import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from engine.adapt.adding import add_voice
    from engine.adapt.voice import adapt_voice
    from engine.constants import SAMPLE_RATE
    from engine.errors import Cancelled, SaezuriError
    from engine.guide.follow import follow
    from engine.guide.guide import Guide, make_guide, read_guide
    from engine.guide.speech import follow_speech
    from engine.guide.strokes import Amounts
    from engine.guide.transcribe import transcribe
    from engine.japanese.text.reading import read_sentences
    from engine.project.edits import Edits
    from engine.project.notes import TICKS_PER_QUARTER, Delivery, Note, Vibrato
    from engine.project.project import (
        AudioTrack,
        Blend,
        Marker,
        Mix,
        Project,
        SingingTrack,
        Sound,
        SpeechTrack,
    )
    from engine.project.sentences import Sentence
    from engine.project.takes import Take
    from engine.project.tempo import Meter, Tempo, TempoMap
    from engine.render.export import export_audio, render_audio
    from engine.render.renderer import Renderer
    from engine.render.sentence_export import export_subtitles
    from engine.scores.score_files import read_score
    from engine.scores.writing import write_score
    from engine.storage.project_file import read_project, save_project
    from engine.train.voice import train_voice
    from engine.voices.library import list_voices, load_voice
    from engine.voices.voice import Voice
    from engine.voices.voice_file import save_voice

_NAMES_IN = {
    "adapt.adding": ("add_voice",),
    "adapt.voice": ("adapt_voice",),
    "constants": ("SAMPLE_RATE",),
    "errors": ("Cancelled", "SaezuriError"),
    "guide.follow": ("follow",),
    "guide.guide": ("Guide", "make_guide", "read_guide"),
    "guide.speech": ("follow_speech",),
    "guide.strokes": ("Amounts",),
    "guide.transcribe": ("transcribe",),
    "japanese.text.reading": ("read_sentences",),
    "project.edits": ("Edits",),
    "project.notes": ("TICKS_PER_QUARTER", "Delivery", "Note", "Vibrato"),
    "project.project": (
        "AudioTrack",
        "Blend",
        "Marker",
        "Mix",
        "Project",
        "SingingTrack",
        "Sound",
        "SpeechTrack",
    ),
    "project.sentences": ("Sentence",),
    "project.takes": ("Take",),
    "project.tempo": ("Meter", "Tempo", "TempoMap"),
    "render.export": ("export_audio", "render_audio"),
    "render.renderer": ("Renderer",),
    "render.sentence_export": ("export_subtitles",),
    "scores.score_files": ("read_score",),
    "scores.writing": ("write_score",),
    "storage.project_file": ("read_project", "save_project"),
    "train.voice": ("train_voice",),
    "voices.library": ("list_voices", "load_voice"),
    "voices.voice": ("Voice",),
    "voices.voice_file": ("save_voice",),
}
__all__ = [name for names in _NAMES_IN.values() for name in names]


def __getattr__(name: str) -> object:
    for module, names in _NAMES_IN.items():
        if name in names:
            return getattr(importlib.import_module(f"engine.{module}"), name)
    raise AttributeError(f"module 'engine' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__

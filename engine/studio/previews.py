"""The sentence and the tune on which a voice is tried, and the keys that suit it."""

from collections.abc import Sequence

from engine.adapt.models import median_pitch
from engine.constants import Floats
from engine.corpus.takes import AlignedTake
from engine.japanese.text.reading import read_phrases
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack, SpeechTrack
from engine.project.sentences import Sentence
from engine.render.export import render_audio
from engine.studio.tunes import USUAL_MIDDLE_KEY
from engine.voices.library import load_voice

_SONG_ABOVE_SPEECH_SEMITONES = 5
"""People speak near the bottom of their range."""
_TEXT = "こんにちは。この声は、どう聞こえますか？"
# The opening of "Sakura Sakura": (lyric, start tick, length in ticks, semitones above the first).
_TUNE = (
    ("さ", 160, 360, 0),
    ("く", 520, 360, 0),
    ("ら", 880, 720, 2),
    ("や", 1600, 360, 0),
    ("よ", 1960, 360, 2),
    ("い", 2320, 360, 3),
    ("の", 2680, 900, 2),
)


def spoken_preview(voice: str) -> Floats:
    sentence = Sentence(_TEXT, read_phrases(_TEXT), voice)
    return render_audio(Project(tracks=(SpeechTrack(sentences=(sentence,)),)))


def sung_preview(voice: str, first_key: int) -> Floats:
    notes = tuple(Note(start, length, first_key + up, lyric) for lyric, start, length, up in _TUNE)
    return render_audio(Project(tracks=(SingingTrack(notes=notes, voice=voice),)))


def singers_middle_key(takes: Sequence[AlignedTake], base: str) -> int:
    """From the spoken takes, or else the base. Sung takes would only repeat the key given."""
    if spoken := [take for take in takes if take.spoken]:
        return round(median_pitch(spoken)) + _SONG_ABOVE_SPEECH_SEMITONES
    return comfortable_key(base) or USUAL_MIDDLE_KEY


def comfortable_key(voice: str) -> int | None:
    """A little under the middle of the voice's range. None if it does not sing."""
    singing = load_voice(voice).singing
    return (singing.lowest_key + singing.highest_key) // 2 - 2 if singing else None

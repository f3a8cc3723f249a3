"""Helps to choose a voice: its title, the one that a file means, a range that fits, a sample."""

import re
import unicodedata
from collections.abc import Sequence

from engine.messages import Message
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack, SpeechTrack, Track
from engine.project.sentences import Sentence
from engine.voices.library import VoiceInfo, list_voices

_TITLES = {
    "pjs": Message("Male singer (PJS)"),
    "nit": Message("Female singer (NIT)"),
    "imagawa": Message("High singer (Imagawa)"),
    "mei": Message("Female speaker (Mei)"),
    "average": Message("Average of many speakers"),
}
_OCTAVE_COST = 0.25
"""The mean semitones out of range that a move by an octave must save."""
_SAMPLE_TEXT = "こんにちは。こんな声です。"
_SAMPLE_TUNE = (("こ", -3, 300), ("ん", -1, 300), ("に", 1, 300), ("ち", 4, 300), ("わ", 1, 900))
"""Lyric, semitones from the middle of the range, and ticks."""
_SAMPLE_REST_TICKS = 240


def title_of(voice: VoiceInfo) -> str:
    """A `Message` for a built-in voice. Any other has the name that its user knows it by."""
    return _TITLES[voice.name] if voice.built_in else voice.name


def _folded(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def voice_known_as(name: str, voices: Sequence[VoiceInfo] | None = None) -> VoiceInfo | None:
    """The user's voice that another program's file means by a name, or by a bank's path."""
    own = [each for each in (list_voices() if voices is None else voices) if not each.built_in]
    whole = _folded(name)
    # A Japanese Windows shows its separator as a yen sign, and UTAU writes %VOICE%name.
    last = re.split(r"[/\\¥]|%voice%", whole.rstrip("/\\¥"))[-1]
    for wanted in filter(None, (whole, last, re.sub(r"\.(zip|uar)$", "", last))):
        for voice in sorted(own, key=lambda each: _folded(each.name) != wanted):
            if wanted in map(_folded, (voice.name, voice.profile.title, *voice.profile.known_as)):
                return voice
    return None


def misfit_semitones(notes: Sequence[Note], voice: VoiceInfo, shift: int = 0) -> float:
    """How far the notes lie outside the voice's range, on average; 0 if all are inside."""
    low, high = voice.keys or (0, 127)
    keys = [note.key + shift for note in notes]
    return sum(max(low - key, key - high, 0) for key in keys) / max(len(keys), 1)


def best_singer(
    notes: Sequence[Note], voices: Sequence[VoiceInfo] | None = None
) -> VoiceInfo | None:
    """Of those with a singing model of their own; the first listed, where several fit as well."""
    singers = [each for each in (list_voices() if voices is None else voices) if each.sings]
    return min(singers, key=lambda each: misfit_semitones(notes, each), default=None)


def fitting_octaves(notes: Sequence[Note], voice: VoiceInfo) -> int:
    """The octaves up (or down, if negative) that bring the notes into the voice's range."""
    possible = [n for n in range(-8, 9) if all(0 <= note.key + 12 * n <= 127 for note in notes)]
    return min(
        possible,
        key=lambda n: misfit_semitones(notes, voice, 12 * n) + _OCTAVE_COST * abs(n),
        default=0,
    )


def sample_project(voice: VoiceInfo, style: str = "", *, sung: bool | None = None) -> Project:
    """A few seconds to render. By default it sings if it need not learn to, and then speaks.

    `sung` asks for song alone, or for speech alone.
    """
    tracks: list[Track] = []
    tick = 0
    if sung or not voice.speaks or (sung is None and voice.sings):
        middle, notes, tick = sum(voice.keys or (60, 60)) // 2, [], _SAMPLE_REST_TICKS
        for lyric, step, length in _SAMPLE_TUNE:
            notes.append(Note(tick, length, min(max(middle + step, 0), 127), lyric))
            tick += length
        tracks.append(SingingTrack(notes=tuple(notes), voice=voice.name, style=style))
    if voice.speaks and not sung:
        from engine.japanese.text.reading import read_phrases

        sentence = Sentence(_SAMPLE_TEXT, read_phrases(_SAMPLE_TEXT), voice.name, style=style)
        tracks.append(SpeechTrack(sentences=(sentence,), start_tick=tick + _SAMPLE_REST_TICKS))
    return Project(tracks=tuple(tracks))

"""Finds a voice for an imported song by its range. The editor does; commands keep the default."""

from collections.abc import Sequence
from dataclasses import replace

from engine.project.project import SingingTrack, Track
from engine.project.sentences import DEFAULT_VOICE
from engine.voices.choosing import best_singer, fitting_octaves
from engine.voices.library import VoiceInfo


def with_fitting_voice(track: Track, voices: Sequence[VoiceInfo]) -> Track:
    """A track that has a voice of its own keeps it."""
    if not isinstance(track, SingingTrack) or track.voice != DEFAULT_VOICE:
        return track
    best = best_singer(track.notes, voices)
    return replace(track, voice=best.name) if best else track


def octaves_to_fit(track: Track, voices: Sequence[VoiceInfo]) -> int:
    if not isinstance(track, SingingTrack):
        return 0
    voice = next((voice for voice in voices if voice.name == track.voice), None)
    return fitting_octaves(track.notes, voice) if voice else 0


def moved_into_range(track: Track, voices: Sequence[VoiceInfo]) -> Track:
    if not isinstance(track, SingingTrack):
        return track
    semitones = 12 * octaves_to_fit(track, voices)
    return replace(track, notes=tuple(replace(n, key=n.key + semitones) for n in track.notes))

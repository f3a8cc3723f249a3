"""The voices that a track uses."""

from dataclasses import replace

from engine.project.project import AudioTrack, SingingTrack, SpeechTrack, Track
from gui.voices.facts import is_missing, voice_info


def own_voices(track: SingingTrack | SpeechTrack) -> list[str]:
    if isinstance(track, SingingTrack):
        return [track.voice]
    return list(dict.fromkeys(sentence.voice for sentence in track.sentences))


def missing_voices(track: Track) -> list[str]:
    if isinstance(track, AudioTrack):
        return []
    names = {*own_voices(track)}
    if track.sound.blend and track.sound.blend.amount:
        names.add(track.sound.blend.voice)
    if isinstance(track, SingingTrack) and track.manner_of:
        names.add(track.manner_of)
    return sorted(filter(is_missing, names))


def with_voice(track: SingingTrack | SpeechTrack, name: str) -> SingingTrack | SpeechTrack:
    """The track as it is, unless that voice is installed and can perform it."""
    voice = voice_info(name) if name else None
    if voice is None or own_voices(track) == [name]:
        return track
    sound = replace(track.sound, clarity=None)  # each bank needs its own
    if isinstance(track, SingingTrack):
        return replace(track, voice=name, sound=sound) if voice.can_sing else track
    sentences = tuple(replace(sentence, voice=name) for sentence in track.sentences)
    return replace(track, sentences=sentences, sound=sound) if voice.speaks else track

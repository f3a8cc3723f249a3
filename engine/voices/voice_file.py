"""The .voice file. Its fields are those of `Voice` and of the classes under it."""

from dataclasses import dataclass
from pathlib import Path

from engine.storage.archive import read_archive, save_archive
from engine.voices.voice import Voice

VERSION = 1


@dataclass(frozen=True)
class VoiceHeader:
    """What a voice file says of itself, read without its arrays."""

    name: str
    credit: str
    licence: str
    singing: object = None
    speech: object = None


def save_voice(voice: Voice, path: Path) -> None:
    save_archive(voice, Path(path), "voice", VERSION)


def read_voice(path: Path) -> Voice:
    return read_archive(Voice, Path(path), "voice", VERSION)


def read_voice_header(path: Path) -> VoiceHeader:
    return read_archive(VoiceHeader, path, "voice", VERSION)

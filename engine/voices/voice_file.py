"""The .voice file. Its fields are those of `Voice` and of the classes under it."""

from dataclasses import dataclass
from pathlib import Path

from engine.messages import Message
from engine.storage.array_files import read_archive, read_summary, save_archive, untagged
from engine.storage.versions import Plain, StoredFormat
from engine.voices.voice import Voice

_VERSION_1_PHONEMES = """
    pau sil br cl N a i u e o A I U E O k ky kw s sh t ty ts ch h hy f fy p py
    g gy gw z j d dy b by v m my n ny r ry w y
"""


def _with_phoneme_tables(voice: Plain) -> Plain:
    """Version 1 numbered phonemes by a table that was in the program."""
    for model in filter(None, (voice.get("singing"), voice.get("speech"))):
        acoustic = model["acoustic"]
        acoustic["phoneme_table"] = _VERSION_1_PHONEMES.split()
        acoustic["questions"]["type"] = acoustic["questions"]["$type"]
    return untagged(voice)


_FORMAT = StoredFormat(Message("voice"), Voice, migrations=(_with_phoneme_tables,))


@dataclass(frozen=True)
class VoiceHeader:
    """What a voice file says of itself."""

    credit: str
    licence: str
    sings: bool
    speaks: bool


def save_voice(voice: Voice, path: Path) -> None:
    save_archive(_FORMAT, voice, Path(path))


def read_voice(path: Path) -> Voice:
    return read_archive(_FORMAT, Path(path))


def _header(voice: Plain) -> Plain:
    abilities = {"sings": bool(voice.get("singing")), "speaks": bool(voice.get("speech"))}
    return {name: voice.get(name) for name in ("credit", "licence")} | abilities


def read_voice_header(path: Path) -> VoiceHeader:
    """Without reading its arrays."""
    return read_summary(_FORMAT, path, VoiceHeader, _header)

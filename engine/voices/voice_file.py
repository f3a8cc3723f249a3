"""The .voice file. Its fields are those of `Voice` and of the classes under it."""

from dataclasses import dataclass
from pathlib import Path

from engine.hsmm.acoustic import AcousticModel
from engine.messages import Message
from engine.storage.array_files import read_archive, read_summary, save_archive, untagged
from engine.storage.codec import Omitted
from engine.storage.versions import Plain, StoredFormat
from engine.voices.singing.model import SingingModel
from engine.voices.speech.model import SpeechModel
from engine.voices.voice import Profile, Style, Voice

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


_OMITTED: Omitted = {
    Voice: {"styles": [], "profile": {}, "bank": None},
    Style: {"aliases": [], "bank": None},
    Profile: {"title": "", "author": "", "terms": "", "picture": "", "known_as": []},
    SingingModel: {"gestures": None},
    SpeechModel: {"compass": None},
    AcousticModel: {"register": None},
}
_FORMAT = StoredFormat(Message("voice"), Voice, _OMITTED, (_with_phoneme_tables,))


@dataclass(frozen=True)
class VoiceHeader:
    """What a voice file says of itself."""

    credit: str
    licence: str
    sings: bool
    speaks: bool
    styles: tuple[str, ...]
    keys: tuple[int, int] | None
    """The range that it sings in."""
    profile: Profile
    style_aliases: tuple[tuple[str, ...], ...] = ()
    """Each style's."""
    has_gestures: bool = False

    @staticmethod
    def of(voice: Voice) -> "VoiceHeader":
        singing, styles = voice.singing, tuple(style.name for style in voice.styles)
        keys = (singing.lowest_key, singing.highest_key) if singing else None
        return VoiceHeader(
            voice.credit,
            voice.licence,
            bool(singing),
            bool(voice.speech),
            styles,
            keys,
            voice.profile,
            tuple(style.aliases for style in voice.styles),
            bool(singing and singing.gestures),
        )


def save_voice(voice: Voice, path: Path, *, packed: bool = True) -> None:
    """Packing makes the file a third of the size, and takes most of the time."""
    save_archive(_FORMAT, voice, Path(path), packed)


def read_voice(path: Path) -> Voice:
    return read_archive(_FORMAT, Path(path))


def _header(voice: Plain) -> Plain:
    singing = voice.get("singing")
    return {
        "credit": voice["credit"],
        "licence": voice["licence"],
        "sings": bool(singing),
        "speaks": bool(voice.get("speech")),
        "styles": [style["name"] for style in voice.get("styles", ())],
        "style_aliases": [style.get("aliases", []) for style in voice.get("styles", ())],
        "keys": singing and [singing["lowest_key"], singing["highest_key"]],
        "profile": voice.get("profile", {}),
        "has_gestures": bool(singing and singing.get("gestures")),
    }


def read_voice_header(path: Path) -> VoiceHeader:
    """Without reading its arrays."""
    return read_summary(_FORMAT, path, VoiceHeader, _header)

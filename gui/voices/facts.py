"""What the editor says of a voice."""

from functools import lru_cache
from pathlib import Path

from engine.errors import SaezuriError
from engine.storage.files import Stamp, file_stamp
from engine.voices.bank.files import ARCHIVE_SUFFIXES
from engine.voices.choosing import title_of
from engine.voices.library import VOICE_SUFFIXES, VoiceInfo, describe_voice, voice_path
from gui.i18n import tr, translated
from gui.timeline.painting import key_name

VOICE_FILES = (*ARCHIVE_SUFFIXES, *VOICE_SUFFIXES)


def is_missing(name: str) -> bool:
    return file_stamp(voice_path(name)) is None


def voice_info(name: str) -> VoiceInfo | None:
    """None if it is missing or cannot be read. Cheap enough to ask at every edit."""
    stamp = file_stamp(voice_path(name))
    return _described(name, stamp) if stamp else None


@lru_cache(maxsize=64)
def _described(name: str, _stamp: Stamp) -> VoiceInfo | None:
    try:
        return describe_voice(name)
    except SaezuriError:
        return None


def _short(name: str) -> str:
    return Path(name).name if voice_path(name) == Path(name) else name


def title(voice: VoiceInfo) -> str:
    return translated(title_of(voice)) if voice.built_in else _short(voice.name)


def title_by_name(name: str) -> str:
    if voice := voice_info(name):
        return title(voice)
    return tr("{name} (missing)", name=_short(name)) if is_missing(name) else _short(name)


def abilities(voice: VoiceInfo) -> str:
    said = (
        (voice.sings, tr("Sings")),
        (voice.speaks, tr("Speaks")),
        (voice.can_sing and not voice.sings, tr("Learns to sing")),
    )
    return " / ".join(text for able, text in said if able)


def range_text(voice: VoiceInfo) -> str:
    return "–".join(map(key_name, voice.keys or ()))


def summary(voice: VoiceInfo) -> str:
    return " · ".join(filter(None, (abilities(voice), range_text(voice))))

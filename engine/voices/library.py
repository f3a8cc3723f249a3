"""Finds voices by name: those that ship with Saezuri and the user's own."""

import os
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import filterfalse
from pathlib import Path
from urllib.parse import quote, unquote

import resources
from engine.errors import SaezuriError
from engine.messages import system_cause
from engine.progress import Warn, no_warning
from engine.storage.files import ON_WINDOWS, Stamp, data_folder, file_stamp, make_folder
from engine.storage.reading import naming
from engine.storage.windows_names import is_device_name
from engine.voices.lessons import lesson_path, singing_keys
from engine.voices.speech.model import SpeechModel
from engine.voices.voice import NO_PROFILE, Profile, Voice
from engine.voices.voice_file import VoiceHeader, read_voice, read_voice_header, save_voice

BUILT_IN = ("pjs", "nit", "imagawa", "mei", "average")
_YIELDING = ("imagawa",)
"""Names that an earlier version let a user's voice have. Such a voice hides the built-in one."""
VOICE_SUFFIXES = (".voice", ".htsvoice")
_MAX_FILE_NAME_BYTES = 200


@dataclass(frozen=True)
class VoiceInfo:
    name: str
    """What `load_voice` takes."""
    credit: str
    licence: str
    sings: bool
    """Whether it has a singing model of its own. One that only speaks learns to: `can_sing`."""
    speaks: bool
    built_in: bool
    path: Path
    styles: tuple[str, ...] = ()
    keys: tuple[int, int] | None = None
    """The range that it sings in. For a speaker, it is estimated from its speech."""
    profile: Profile = NO_PROFILE
    style_aliases: tuple[tuple[str, ...], ...] = ()
    """For each style, as `Style.aliases`."""
    must_learn: bool = False
    """Whether its usual style has yet to learn to sing, which takes some seconds."""
    has_gestures: bool = False
    """Whether it has a manner of its own, which another singer can borrow."""

    @property
    def can_sing(self) -> bool:
        return self.keys is not None


def _user_folder() -> Path:
    return data_folder() / "voices"


def _user_path(name: str) -> Path:
    """Escapes what some file system forbids, so that any name stays inside the folder."""
    name = unicodedata.normalize("NFC", name)
    safe = "".join(quote(c, safe="") if c in '%/\\:*?"<>|' or c < " " else c for c in name)
    if ON_WINDOWS and is_device_name(safe):
        safe = f"%{ord(safe[0]):02X}{safe[1:]}"
    return _user_folder() / f"{safe}.voice"


def _kept_by_user(name: str) -> bool:
    return name.lower() in _YIELDING and os.path.isfile(_user_path(name))


def _is_built_in(name: str) -> bool:
    return name in BUILT_IN and not _kept_by_user(name)


def voice_path(name: str | Path) -> Path:
    """Where the voice would be, whether or not it is there."""
    if name == "mei":
        from engine.voices.htsvoice.reader import mei_path

        return mei_path()
    if isinstance(name, str) and _is_built_in(name):
        return resources.FOLDER / "voices" / f"{name}.voice"
    if isinstance(name, Path) or name.lower().endswith(VOICE_SUFFIXES):
        return Path(name)
    return _user_path(name)


def load_voice(name: str | Path) -> Voice:
    """A voice by its name, or by the path of a .voice or .htsvoice file."""
    stamp = file_stamp(voice_path(name))
    if stamp is None:
        raise SaezuriError(
            "{name}: no such voice (`saezuri voices` lists them)", "no-voice", name=name
        )
    return _read_once(stamp)


@lru_cache(maxsize=8)
def _read_once(stamp: Stamp) -> Voice:
    path = Path(stamp[0])
    if path.suffix.lower() == ".htsvoice":
        from engine.voices.htsvoice.reader import read_htsvoice

        return read_htsvoice(path)
    return read_voice(path)


def list_voices(warn: Warn = no_warning) -> tuple[VoiceInfo, ...]:
    """The built-in voices, then the user's. One that cannot be read is left out with a warning."""
    own = [unquote(path.stem) for path in sorted(_user_folder().glob("*.voice"))]
    found = []
    for name in (*filter(_is_built_in, BUILT_IN), *filterfalse(_is_built_in, own)):
        try:
            found.append(describe_voice(name))
        except SaezuriError as error:
            if not name.startswith("."):  # else a file that is still being written
                warn(str(error))
    return tuple(found)


def describe_voice(name: str) -> VoiceInfo:
    path = voice_path(name)
    stored = path.suffix == ".voice" and file_stamp(path)
    header = read_voice_header(path) if stored else VoiceHeader.of(load_voice(name))
    info = VoiceInfo(name=name, built_in=_is_built_in(name), path=path, **vars(header))
    if info.sings:
        return info
    keys = singing_keys(speech_model(name))
    return replace(info, keys=keys, must_learn=not os.path.isfile(lesson_path(path)))


def check_voice_name(name: str) -> None:
    """Raises if a user's voice cannot have this name."""
    if not name.strip():
        raise SaezuriError("a voice needs a name", "no-name")
    if name.strip().lower() in BUILT_IN and not _kept_by_user(name.strip()):
        raise SaezuriError("{name}: a built-in voice has that name", "built-in-name", name=name)
    if name.strip().startswith(".") or name.strip().lower().endswith(VOICE_SUFFIXES):
        raise SaezuriError(
            "{name}: a voice's name cannot look like a file's", "name-like-file", name=name
        )
    if len(_user_path(name).name.encode()) > _MAX_FILE_NAME_BYTES:
        raise SaezuriError("{name}…: the name is too long", "name-too-long", name=name[:20])


def install_voice(voice: Voice) -> Path:
    """Adds it to the user's voices under its name, in place of any that has that name."""
    check_voice_name(voice.name)
    name = voice.name.strip()
    make_folder(_user_folder())
    save_voice(replace(voice, name=name), _user_path(name))
    return _user_path(name)


def delete_voice(name: str) -> None:
    if _is_built_in(name):
        raise SaezuriError(
            "{name}: a built-in voice cannot be deleted", "built-in-voice", name=name
        )
    try:
        _user_path(name).unlink()
    except OSError as error:
        raise SaezuriError(
            "{name}: cannot delete the voice: {cause}",
            "cannot-delete",
            name=name,
            cause=system_cause(error),
        ) from error


def speech_model(name: str) -> SpeechModel:
    with naming(name):
        return load_voice(name).require_speech()

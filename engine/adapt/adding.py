"""Brings banks and voice files into the library, as a new voice or as styles of one."""

import contextlib
import dataclasses
import os
import re
from collections.abc import Sequence
from itertools import count, takewhile
from pathlib import Path

from engine.adapt.bank import bank_voice
from engine.adapt.teaching import taught
from engine.errors import SaezuriError
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.storage.reading import naming
from engine.voices.bank.files import ARCHIVE_SUFFIXES
from engine.voices.htsvoice.terms import terms_beside
from engine.voices.joining import with_style
from engine.voices.library import (
    VOICE_SUFFIXES,
    VoiceInfo,
    check_voice_name,
    describe_voice,
    install_voice,
    load_voice,
    voice_path,
)
from engine.voices.voice import Profile, Voice

_USUAL = re.compile("normal|neutral|ノーマル|通常|標準", re.IGNORECASE)
_SEPARATORS = " _-.　"
_LONGEST_NAME = 45
"""Characters, of up to four bytes each, that leave room for a number in a file's name."""


def add_voice(
    path: Path | str | Sequence[Path | str],
    *,
    name: str | None = None,
    style: str | None = None,
    replace: bool = False,
    progress: Progress = no_progress,
    warn: Warn = no_warning,
) -> VoiceInfo:
    """Adds an UTAU bank, a .voice or an .htsvoice. A voice that only speaks learns to sing.

    Several paths become the styles of one voice; with `style`, one path becomes that style of the
    voice `name`. Without `name` a free one is taken. Only `replace` overwrites a voice or a style.
    The library changes in one step at the end, so a failure or a cancel leaves it as it was.
    """
    paths = [Path(each) for each in ([path] if isinstance(path, Path | str) else path)]
    _check_paths(paths)
    if name is not None:
        check_voice_name(name := name.strip())
    if style is not None:
        voice = _with_added_style(paths, name, style.strip(), replace, progress, warn)
    else:
        _check_free(name, replace)
        voice = _joined(paths, progress, warn)
        _check_free(name, replace)  # again, since reading a bank takes minutes
    name = name or _usable_name(voice.name, replace)
    install_voice(dataclasses.replace(voice, name=name))
    return describe_voice(name)


def _check_paths(paths: Sequence[Path]) -> None:
    if not paths:
        raise SaezuriError("there is no file to add", "nothing-to-add")
    for path in paths:
        with naming(path):
            path.stat()
        if not path.is_dir() and path.suffix.lower() not in (*VOICE_SUFFIXES, *ARCHIVE_SUFFIXES):
            raise SaezuriError(
                "{path}: is not an UTAU bank (a folder, .zip or .uar), a .voice or an .htsvoice",
                "not-a-voice",
                path=path,
            )


def _check_free(name: str | None, replace: bool) -> None:
    if name and not replace and voice_path(name).exists():
        raise SaezuriError(
            "{name}: a voice has that name already; choose another, or replace it (--replace)",
            "name-taken",
            name=name,
        )


def _usable_name(wanted: str, replace: bool) -> str:
    plain = " ".join("".join(c if c.isprintable() else " " for c in wanted).split())
    plain = plain[:_LONGEST_NAME].strip(" .") or "voice"
    names = (plain if number == 1 else f"{plain} {number}" for number in count(1))
    return next(name for name in names if _is_usable(name, replace))


def _is_usable(name: str, replace: bool) -> bool:
    with contextlib.suppress(SaezuriError):
        check_voice_name(name)
        return replace or not os.path.exists(voice_path(name))
    return False


def _read(path: Path, progress: Progress, warn: Warn) -> Voice:
    if path.is_dir() or path.suffix.lower() in ARCHIVE_SUFFIXES:
        return bank_voice(path, progress=progress, warn=warn)
    voice = load_voice(path)
    if path.suffix.lower() == ".htsvoice":
        profile = Profile(terms=terms_beside(path))
        voice = dataclasses.replace(voice, name=path.stem, profile=profile)
    with naming(path):
        return taught(dataclasses.replace(voice, name=voice.name or path.stem), progress)


def _joined(paths: Sequence[Path], progress: Progress, warn: Warn) -> Voice:
    """The words that their names share name the voice, and the rest each style."""
    paths = sorted(dict.fromkeys(paths), key=lambda path: not _USUAL.search(path.stem))
    voice = _read(paths[0], progress, warn)
    if len(paths) == 1:
        return voice
    stems = [path.resolve().name if path.is_dir() else path.stem for path in paths]
    words = zip(*(re.findall(r"[^\W_]+|.", stem) for stem in stems), strict=False)
    shared = "".join(each[0] for each in takewhile(lambda each: len(set(each)) == 1, words))
    for path, stem in zip(paths[1:], stems[1:], strict=True):
        wanted = stem[len(shared) :].strip(_SEPARATORS) or stem
        styles = (wanted if number == 1 else f"{wanted} {number}" for number in count(1))
        style = next(each for each in styles if all(each != own.name for own in voice.styles))
        with naming(path):
            voice = with_style(voice, style, _read(path, progress, warn))
    return dataclasses.replace(voice, name=shared.strip(_SEPARATORS) or voice.name)


def _with_added_style(
    paths: Sequence[Path],
    name: str | None,
    style: str,
    replace: bool,
    progress: Progress,
    warn: Warn,
) -> Voice:
    if not name or not style or len(paths) != 1:
        raise SaezuriError(
            "a style needs a name, one file, and the name of the voice that gets it (--name)",
            "bad-style",
        )
    if style in describe_voice(name).styles and not replace:
        raise SaezuriError(
            "{name}: has a style “{style}” already; choose another name, or replace it (--replace)",
            "style-taken",
            name=name,
            style=style,
        )
    other = _read(paths[0], progress, warn)
    with naming(paths[0]):
        return with_style(load_voice(name), style, other)

"""Gives an imported track the voicebank that its file names, and its notes that bank's styles."""

import re
import unicodedata
from dataclasses import replace
from typing import TYPE_CHECKING

from engine.messages import Message
from engine.project.project import SingingTrack
from engine.scores.draft import Report
from engine.storage.files import data_folder
from engine.storage.reading import excerpt

if TYPE_CHECKING:
    from engine.voices.library import VoiceInfo

_PITCH_OR_TAKE = re.compile(r"[A-G][#b♯♭]?\d|[\d_\-\s↑↓()、。!?]")


def _tag(affix: str) -> str:
    """What tells one set of a bank from another."""
    return _PITCH_OR_TAKE.sub("", unicodedata.normalize("NFKC", affix))


def _installed(name: str) -> "VoiceInfo | None":
    """The library is slow to load, and most users have no voice of their own in it."""
    if not name.strip() or not any(data_folder().glob("*/*.voice")):
        return None
    from engine.voices.choosing import voice_known_as

    # The path may lead to one pitch's folder within the bank.
    return voice_known_as(name) or voice_known_as(re.sub(r"[/\\¥][^/\\¥]*[/\\¥]?$", "", name))


def _styles(voice: "VoiceInfo | None") -> dict[str, str]:
    """By tag, and by name in lower case."""
    if voice is None:
        return {}
    rows = zip(voice.styles, voice.style_aliases, strict=False)
    by_tag = {_tag(alias): style for style, aliases in rows for alias in aliases if _tag(alias)}
    return {_tag(style).lower(): style for style in voice.styles if _tag(style)} | by_tag


def _style(tag: str, styles: dict[str, str]) -> str | None:
    """A bank's "Power" was named strong when it was added."""
    if not styles:
        return None
    from engine.voices.bank.sets import plain_word

    return styles.get(tag) or styles.get(tag.lower()) or styles.get(plain_word(tag))


def with_named_singer(track: SingingTrack, singer: str, report: Report) -> SingingTrack:
    """The notes come with their aliases' affixes or their voice colours for styles."""
    voice = _installed(singer)
    if voice:
        report.say(Message("sung by {voice}, as the file asks", "singer-found", voice=voice.name))
        track = replace(track, voice=voice.name)
    elif name := re.split(r"[/\\¥]|%VOICE%", singer.strip("/\\¥ "))[-1]:
        report.say(
            Message("its voicebank {name} is not installed", "singer-missing", name=excerpt(name))
        )
    styles, notes = _styles(voice), list(track.notes)
    found = Message("notes given a style by their alias or colour", "styles-found")
    missing = Message("notes that ask for a style which the voice lacks", "styles-missing")
    for index, note in enumerate(notes):
        if note.style:
            tag = _tag(note.style)
            style = _style(tag, styles)
            report.count(found if style else missing, bool(tag))
            notes[index] = replace(note, style=style)
    return replace(track, notes=tuple(notes))

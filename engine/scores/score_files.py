"""Any score file to a project.

Each format's module is imported only when a file needs it: start-up time counts.
"""

import contextlib
import re
from pathlib import Path

from engine.errors import FormatError
from engine.messages import Message
from engine.project.notes import DEFAULT_LYRIC
from engine.project.project import Project, SingingTrack
from engine.scores.draft import Draft
from engine.scores.importing import Imported, finish
from engine.storage import extensions
from engine.storage.extensions import FULL_LABELS, MIDI, MONO_LABELS, MUSICXML, PROJECT
from engine.storage.reading import naming, read_bounded
from engine.storage.text_files import codec_name

_KANA = re.compile("[ぁ-ー]")
_SIGNATURES = {
    ".mid": re.compile(rb"MThd\0\0\0"),
    ".musicxml": re.compile(rb"\s*<.*<score-(partwise|timewise)", re.DOTALL),
    ".ust": re.compile(rb"\s*\[#(VERSION|SETTING)\]"),
}


def singing_tracks(project: Project) -> list[int]:
    """The indices of the tracks that have notes."""
    tracks = enumerate(project.tracks)
    return [index for index, track in tracks if isinstance(track, SingingTrack) and track.notes]


def _main_track(project: Project) -> int | None:
    """The first with words of its own, or else the first with notes."""
    with_words = (
        index
        for index, track in enumerate(project.tracks)
        if isinstance(track, SingingTrack) and any(n.lyric != DEFAULT_LYRIC for n in track.notes)
    )
    return next(iter([*with_words, *singing_tracks(project)]), None)


def _draft(data: bytes, extension: str, encoding: str | None) -> Draft:
    if extension in MUSICXML:
        from engine.scores.musicxml.reader import read_musicxml as read
    elif extension in MIDI:
        from engine.scores.midi.reader import read_midi as read
    elif extension == ".ust":
        from engine.scores.utau.ust import read_ust as read
    elif extension == ".ustx":
        from engine.scores.utau.ustx import read_ustx as read
    elif extension in extensions.CEVIO:
        from engine.scores.cevio.reader import read_cevio as read
    elif extension in extensions.VOISONA:
        from engine.scores.cevio.reader import read_voisona as read
    elif extension == ".vsqx":
        from engine.scores.vocaloid.vsqx import read_vsqx as read
    elif extension == ".vpr":
        from engine.scores.vocaloid.vpr import read_vpr as read
    elif extension == ".svp":
        from engine.scores.synthv.reader import read_svp as read
    elif extension == ".vvproj":
        from engine.scores.voicevox.reader import read_vvproj as read
    elif extension in extensions.MUSESCORE:
        from engine.scores.musicxml.musescore import read_musescore as read
    elif extension in (FULL_LABELS, MONO_LABELS):
        from engine.scores.sinsy.reader import read_sinsy_score as read
    else:
        raise FormatError(
            "is not a score that Saezuri reads (MIDI, MusicXML, UST, USTX, VSQX, VPR, SVP, CCS…)",
            "not-a-score",
        )
    return read(data, encoding)


def _kana_share(draft: Draft) -> float:
    """Of the lyrics that depend on the encoding. Without any, it speaks for neither side."""
    lyrics = [n.lyric for part in draft.parts for n in part.notes if not n.lyric.isascii()]
    return sum(bool(_KANA.search(lyric)) for lyric in lyrics) / len(lyrics) if lyrics else 0.5


def _in_likeliest_encoding(data: bytes, extension: str) -> Draft:
    """Korean and Chinese Windows save kana in their own code pages, which only the lyrics show."""
    draft = _draft(data, extension, None)
    if extension in extensions.ANY_ENCODING and _kana_share(draft) < 0.3:
        for encoding in ("cp949", "gb18030", "big5hkscs"):
            with contextlib.suppress(FormatError):
                other = _draft(data, extension, encoding)
                if _kana_share(other) > 0.8:
                    other.report.say(
                        Message("lyrics read as {encoding}", "lyric-encoding", encoding=encoding)
                    )
                    return other
    return draft


def _true_extension(data: bytes, extension: str) -> str:
    """The content wins over the name, where it is unmistakable."""
    head = data[:1000].removeprefix(b"\xef\xbb\xbf")
    return next((name for name, start in _SIGNATURES.items() if start.match(head)), extension)


def read_score(path: Path, *, encoding: str | None = None) -> Imported:
    """`encoding` overrides the detected encoding of the file's text."""
    if extensions.extension(path) == PROJECT:
        from engine.storage.project_file import read_project

        project = read_project(path)
        return Imported(project, main_track=_main_track(project))
    with naming(path):
        encoding = encoding and codec_name(encoding)
        data = read_bounded(path)
        if not data:
            raise FormatError("is empty", "empty")
        extension = _true_extension(data, extensions.extension(path))
        if extension in extensions.THROUGH_LIBRESVIP:
            from engine.scores.foreign.reader import read_other_editor

            return read_other_editor(data, extensions.stem(path), extension, encoding)
        if encoding:
            return finish(_draft(data, extension, encoding), extensions.stem(path))
        return finish(_in_likeliest_encoding(data, extension), extensions.stem(path))

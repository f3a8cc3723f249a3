"""Any score file to a project, and a project to any score file.

Each format's module is imported only when a file needs it: start-up time counts.
"""

import re
from pathlib import Path

from engine.errors import FormatError, SaezuriError
from engine.messages import Message
from engine.progress import Progress, no_progress
from engine.project.edits import NO_EDITS
from engine.project.notes import DEFAULT_LYRIC
from engine.project.project import Project, SingingTrack
from engine.scores.draft import Draft
from engine.scores.importing import Imported, finish
from engine.storage import extensions
from engine.storage.extensions import FULL_LABELS, MIDI, MONO_LABELS, MUSICXML, PROJECT
from engine.storage.files import write_bytes
from engine.storage.project_checks import check_project
from engine.storage.reading import excerpt, naming, read_bounded
from engine.storage.text_files import codec_name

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
    elif extension == ".ccs":
        from engine.scores.cevio.reader import read_cevio as read
    elif extension in (FULL_LABELS, MONO_LABELS):
        from engine.scores.sinsy.reader import read_sinsy_score as read
    else:
        raise FormatError(
            "is not a score that Saezuri reads (MIDI, MusicXML, UST, USTX, VSQX, VPR, SVP, CCS…)",
            "not-a-score",
        )
    return read(data, encoding)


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
        return finish(_draft(data, extension, encoding), extensions.stem(path))


def _content(
    project: Project, tracks: list[SingingTrack], extension: str, encoding: str | None
) -> bytes:
    if extension in MIDI:
        from engine.scores.midi.writer import midi_bytes

        return midi_bytes(project, tracks, encoding)
    if extension in MUSICXML:
        from engine.scores.musicxml.writer import compressed, musicxml_bytes

        plain = musicxml_bytes(project, tracks)
        return compressed(plain) if extension == ".mxl" else plain
    if extension == ".ust":
        from engine.scores.utau.ust import ust_bytes

        return ust_bytes(project, tracks[0], encoding)
    if extension == ".ustx":
        from engine.scores.utau.ustx import ustx_bytes

        return ustx_bytes(project, tracks)
    from engine.scores.sinsy.writer import label_text

    return label_text(tracks[0], project.tempo_map, full=extension == FULL_LABELS).encode()


def _losses(project: Project, written: list[SingingTrack]) -> tuple[Message, ...]:
    losses = []
    if len(written) < len(singing_tracks(project)):
        losses.append(
            Message(
                "the format holds one track, so only {track} is written",
                "one-track-written",
                track=excerpt(written[0].name),
            )
        )
    if any(not isinstance(track, SingingTrack) for track in project.tracks):
        losses.append(Message("speech and audio tracks are not written", "tracks-not-written"))
    if any(note.edits != NO_EDITS for track in written for note in track.notes):
        losses.append(Message("drawn curves are not written", "curves-not-written"))
    return tuple(losses)


def check_writable(path: Path) -> None:
    endings = [ending for group in extensions.WRITABLE_SCORES.values() for ending in group]
    if extensions.extension(path) not in endings:
        raise SaezuriError(
            "{path}: the name must end in one of {endings}",
            "unknown-score-ending",
            path=path,
            endings=", ".join(endings),
        )


def write_score(
    project: Project, path: Path, *, encoding: str | None = None, progress: Progress = no_progress
) -> tuple[str, ...]:
    """Writes the format that the name ends in, and returns what that format could not keep.

    `encoding` is for the text of MIDI (default UTF-8) and UST (default Shift-JIS).
    """
    check_writable(path)
    extension = extensions.extension(path)
    if extension == PROJECT:
        from engine.storage.project_file import save_project

        save_project(project, path)
        return ()
    with naming(path):
        tracks = [
            track for track in project.tracks if isinstance(track, SingingTrack) and track.notes
        ]
        if not tracks:
            raise FormatError("there are no notes to write", "no-notes-to-write")
        check_project(project)
        tracks = tracks[:1] if extension in extensions.ONE_TRACK else tracks
        content = _content(project, tracks, extension, encoding)
        progress(Message("writing", "writing"), 1, 1)  # the last chance to cancel
        write_bytes(path, content)
    return _losses(project, tracks)

"""A project to any score file. A format's module is imported only when a file needs it."""

from pathlib import Path

from engine.errors import FormatError, SaezuriError
from engine.messages import Message
from engine.progress import Progress, no_progress
from engine.project.project import Project, SingingTrack
from engine.scores.draft import Report
from engine.scores.losses import losses
from engine.storage import extensions
from engine.storage.extensions import FULL_LABELS, MIDI, MUSICXML, PROJECT
from engine.storage.files import write_bytes
from engine.storage.project_checks import check_project
from engine.storage.reading import naming


def _content(
    project: Project,
    tracks: list[SingingTrack],
    extension: str,
    encoding: str | None,
    report: Report,
) -> bytes:
    if extension in MIDI:
        from engine.scores.midi.writer import midi_bytes

        return midi_bytes(project, tracks, encoding, report)
    if extension in MUSICXML:
        from engine.scores.musicxml.writer import compressed, musicxml_bytes

        plain = musicxml_bytes(project, tracks, report)
        return compressed(plain) if extension == ".mxl" else plain
    if extension == ".ust":
        from engine.scores.utau.ust_writer import ust_bytes

        return ust_bytes(project, tracks[0], encoding, report)
    if extension == ".ustx":
        from engine.scores.utau.ustx_writer import ustx_bytes

        return ustx_bytes(project, tracks, report)
    from engine.scores.sinsy.writer import label_text

    return label_text(tracks[0], project.tempo_map, full=extension == FULL_LABELS).encode()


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
    """Writes the format that the name ends in, and returns what that format changed or left out.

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
        report = Report()
        content = _content(project, tracks, extension, encoding, report)
        progress(Message("writing", "writing"), 1, 1)  # the last chance to cancel
        write_bytes(path, content)
    return (*losses(project, tracks, extension), *report.lines())

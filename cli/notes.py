"""saezuri notes"""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from cli.score_options import EncodingOption, TrackOption, load_score
from engine.errors import SaezuriError
from engine.japanese.sung_notes import sung_notes
from engine.project.project import SingingTrack, SpeechTrack


def _on_one_line(lyric: str) -> str:
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in lyric)


def command(
    score: Annotated[Path, typer.Argument(help="A score or project.")],
    track: TrackOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Print start_s, end_s, MIDI key and lyric of each note as it will be sung, tab-separated."""
    project = load_score(score, track, encoding)
    chosen = project.tracks[0]
    if isinstance(chosen, SpeechTrack):
        raise SaezuriError(f"{score}: has no notes: it is talk, which `saezuri sing` speaks")
    if not isinstance(chosen, SingingTrack) or not chosen.notes:
        raise SaezuriError(f"{score}: nothing to sing: track {track} has no notes")
    # Kana must survive a pipe whose locale has none.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    for note in sung_notes(chosen, project.tempo_map):
        print(f"{note.start_s:.4f}\t{note.end_s:.4f}\t{note.key}\t{_on_one_line(note.lyric)}")

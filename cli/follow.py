"""saezuri follow"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from cli.console import progress_bars
from cli.guide_options import (
    AsSungOption,
    LoudnessOption,
    PitchOption,
    TimingOption,
    check_number,
    tell_unfollowed,
)
from cli.outputs import check_output, protect_inputs
from cli.score_options import EncodingOption, TrackOption, load_score
from cli.sound_options import VoiceOption
from engine.errors import SaezuriError
from engine.guide.follow import follow
from engine.guide.guide import read_guide
from engine.guide.strokes import Amounts
from engine.project.project import SingingTrack
from engine.scores.score_files import read_score
from engine.storage.extensions import PROJECT
from engine.storage.project_file import save_project


def command(
    score: Annotated[Path, typer.Argument(help="A score or project.")],
    audio: Annotated[
        Path, typer.Argument(help="One voice that sings or hums it, without backing.")
    ],
    out: Annotated[Path, typer.Option("-o", "--out", help="A .saezuri file.")],
    track: TrackOption = None,
    as_sung: AsSungOption = False,
    pitch: PitchOption = 1.0,
    timing: TimingOption = 1.0,
    loudness: LoudnessOption = 1.0,
    offset: Annotated[
        float | None,
        typer.Option(metavar="S", help="About where AUDIO starts in the score. Default: sought."),
    ] = None,
    voice: VoiceOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Give a score a recording's pitch, timing and loudness. Its other tracks are kept."""
    check_output(out, PROJECT)
    protect_inputs(out, [score, audio])
    check_number(offset=offset, pitch=pitch, timing=timing, loudness=loudness)
    load_score(score, track, encoding)  # for its checks and warnings
    imported = read_score(score, encoding=encoding)
    tracks, index = list(imported.project.tracks), track - 1 if track else imported.main_track or 0
    if not isinstance(chosen := tracks[index], SingingTrack) or not chosen.notes:
        raise SaezuriError(f"{score}: track {index + 1} has no notes")
    with progress_bars() as progress:
        followed = follow(
            imported.project,
            replace(chosen, voice=voice or chosen.voice),
            read_guide(audio, progress=progress),
            offset_s=offset,
            amounts=Amounts(pitch, timing, loudness),
            in_tune=not as_sung,
            progress=progress,
        )
    tracks[index] = followed.track
    save_project(replace(imported.project, tracks=tuple(tracks)), out)
    tell_unfollowed(audio, followed)

"""saezuri convert"""

from pathlib import Path
from typing import Annotated

import typer

from cli.console import warn
from cli.outputs import protect_inputs
from cli.score_options import TrackOption, load_score
from engine.scores.writing import check_writable, write_score
from engine.storage.extensions import ANY_ENCODING, ONE_TRACK, extension


def command(
    source: Annotated[Path, typer.Argument(metavar="IN", help="A score or project.")],
    target: Annotated[
        Path,
        typer.Argument(
            metavar="OUT", help=".mid, .musicxml, .mxl, .ust, .ustx, .lab, .full.lab or .saezuri"
        ),
    ],
    track: TrackOption = None,
    encoding: Annotated[
        str | None,
        typer.Option(
            help="The encoding of a MIDI (default utf-8) or UST (default shift_jis) OUT. "
            "With any other OUT, that of IN."
        ),
    ] = None,
    input_encoding: Annotated[
        str | None, typer.Option(help="The encoding of IN. Default: detected.")
    ] = None,
) -> None:
    """Convert between score formats, by extension. Without --track, every track is converted
    if OUT can hold several."""
    check_writable(target)
    protect_inputs(target, [source])
    if extension(target) not in ANY_ENCODING:
        input_encoding, encoding = input_encoding or encoding, None
    project = load_score(
        source, track, input_encoding, all_tracks=extension(target) not in ONE_TRACK
    )
    for loss in write_score(project, target, encoding=encoding):
        warn(f"{target}: {loss}")

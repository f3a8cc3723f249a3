"""saezuri train"""

from pathlib import Path
from typing import Annotated

import typer

from cli.console import progress_bars, warn
from cli.outputs import check_output
from engine.voices.singing.model import PitchMethod
from engine.voices.voice_file import save_voice


def command(
    corpora: Annotated[
        list[Path], typer.Argument(help="Folders of recordings, each beside its score or text.")
    ],
    out: Annotated[Path, typer.Option("-o", "--out", help="The .voice file to write.")],
    name: Annotated[str | None, typer.Option(help="Default: the file's.")] = None,
    credit: Annotated[str, typer.Option(help="Whose recordings these are.")] = "",
    licence: Annotated[str, typer.Option(help="The terms of the recordings.")] = "",
    f0: Annotated[
        PitchMethod,
        typer.Option(
            "--f0",
            case_sensitive=False,
            help="Sung F0: relative to the note, or absolute by method a or b (trees per key).",
        ),
    ] = "relative",
) -> None:
    """Train a voice. Recordings with a score teach it to sing, and those with a text to speak."""
    check_output(out, ".voice")
    from engine.train.voice import train_voice

    with progress_bars() as progress:
        voice = train_voice(
            corpora, name or out.stem, credit=credit, licence=licence, pitch_method=f0,
            progress=progress, warn=warn,
        )  # fmt: skip
    save_voice(voice, out)

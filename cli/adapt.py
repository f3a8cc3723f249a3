"""saezuri adapt"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from cli.console import progress_bars, warn
from cli.outputs import check_output
from engine.adapt.methods import AUTO_BASE, DEFAULT_METHOD
from engine.voices.library import load_voice
from engine.voices.voice_file import save_voice


def command(
    corpus: Annotated[
        Path, typer.Argument(help="A folder of one person's takes, each beside its text or score.")
    ],
    out: Annotated[Path, typer.Option("-o", "--out", help="The .voice file to write.")],
    base: Annotated[
        str,
        typer.Option(
            help="The voice to start from: a name, a .voice or an .htsvoice file, "
            "or auto for the nearest built-in one."
        ),
    ] = AUTO_BASE,
    method: Annotated[
        str, typer.Option(help="What follows REALISE: smaplr, or act as in Takagi et al.")
    ] = DEFAULT_METHOD,
    no_transcript: Annotated[
        bool, typer.Option("--no-transcript", help="Decode the speech, and read no text.")
    ] = False,
    strength: Annotated[float, typer.Option(help="From 0, the base, to 1.")] = 1.0,
    name: Annotated[str | None, typer.Option(help="Default: the file's.")] = None,
    credit: Annotated[str, typer.Option(help="Whose takes these are; added to the base's.")] = "",
) -> None:
    """Adapt a voice to a few recordings. It speaks and sings if its base does.

    Record only people who agree to it.
    """
    check_output(out, ".voice")
    from engine.adapt.nearest import is_automatic
    from engine.adapt.voice import adapt_voice

    start = None if is_automatic(base) else load_voice(base)
    with progress_bars() as progress:
        voice = adapt_voice(
            corpus, start, name or out.stem, transcripts=not no_transcript, strength=strength,
            method=method, progress=progress, warn=warn,
        )  # fmt: skip
    if credit:
        source = voice.credit or (start.name if start else base)
        voice = replace(voice, credit=f"{credit}; adapted from {source}")
    save_voice(voice, out)

"""saezuri add-voice"""

from pathlib import Path
from typing import Annotated

import typer

from cli.console import progress_bars, warn
from cli.voices import key_range, one_line


def command(
    paths: Annotated[
        list[Path],
        typer.Argument(
            help="An UTAU bank (a folder, .zip or .uar), a .voice or an .htsvoice. "
            "Several become the styles of one voice."
        ),
    ],
    name: Annotated[
        str | None, typer.Option(metavar="N", help="What --voice takes. Default: its own name.")
    ] = None,
    style: Annotated[
        str | None, typer.Option(metavar="S", help="Add it to the voice --name, as this style.")
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Overwrite a voice or style of that name.")
    ] = False,
) -> None:
    """Add a voice to the library, and print its name, author and terms."""
    from engine.adapt.adding import add_voice

    with progress_bars() as progress:
        voice = add_voice(
            paths, name=name, style=style, replace=replace, progress=progress, warn=warn
        )
    facts = {
        "Name": voice.name, "Title": voice.profile.title, "Author": voice.profile.author,
        "Styles": ", ".join(voice.styles), "Range": key_range(voice), "Credit": voice.credit,
        "Licence": voice.licence,
    }  # fmt: skip
    for label, text in facts.items():
        if text:
            print(f"{label}: {one_line(text)}")
    if voice.profile.terms:
        print("Terms, which bind whoever uses this voice:")
        print(*map(one_line, voice.profile.terms.splitlines()), sep="\n")

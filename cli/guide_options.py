"""What the commands that follow a recording share."""

import math
from pathlib import Path
from typing import Annotated

import typer

from cli.console import warn
from engine.errors import SaezuriError
from engine.guide.follow import Followed

AsSungOption = Annotated[
    bool,
    typer.Option(
        "--as-sung", help="Keep the singer's tuning. Default: centre notes on their keys."
    ),
]
PitchOption = Annotated[
    float, typer.Option("--pitch", min=0, max=1, help="How much of the pitch to take.")
]
TimingOption = Annotated[
    float, typer.Option("--timing", min=0, max=1, help="How much of the timing to take.")
]
LoudnessOption = Annotated[
    float, typer.Option("--loudness", min=0, max=1, help="How much of the loudness to take.")
]

_LISTED_NOTES = 12


def check_number(**options: float | None) -> None:
    """A range lets "nan" through."""
    for name, value in options.items():
        if value is not None and not math.isfinite(value):
            raise SaezuriError(f"--{name} {value}: not a number")


def tell_unfollowed(audio: Path, followed: Followed) -> None:
    if notes := followed.unfollowed:
        listed = ", ".join(str(index + 1) for index in notes[:_LISTED_NOTES])
        more = f" and {len(notes) - _LISTED_NOTES} more" * (len(notes) > _LISTED_NOTES)
        warn(
            f"{audio}: is silent or does not fit at {'notes' if notes[1:] else 'note'} "
            f"{listed}{more}; the voice sings there in its own way"
        )

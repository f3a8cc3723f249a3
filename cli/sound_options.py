"""What the commands that make sound share: the voice, the vocoder and units."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from engine.errors import SaezuriError
from engine.project.project import Selection, Sound, VocoderName
from engine.voices.library import load_voice

VoiceOption = Annotated[
    str | None,
    typer.Option("--voice", metavar="V", help="A voice's name, or a .voice or .htsvoice file."),
]
StyleOption = Annotated[
    str | None, typer.Option(metavar="S", help="One of the voice's styles; see `saezuri voices`.")
]
VocoderOption = Annotated[VocoderName | None, typer.Option("--vocoder", help="Default: fast.")]
UnitsOption = Annotated[
    Path | None,
    typer.Option("--units", help="Take the spectrum from this inventory of recordings."),
]
SelectOption = Annotated[
    Selection | None,
    typer.Option(
        "--select", help="Choose units by their joins (mld, the default) or contexts (per)."
    ),
]


def chosen_sound(
    sound: Sound, vocoder: VocoderName | None, units: Path | None, select: Selection | None
) -> Sound:
    """`sound`, with whichever options were given."""
    if select and not (units or sound.units):
        raise SaezuriError(f"--select {select} chooses among recorded units, so it needs --units")
    return replace(
        sound,
        vocoder=vocoder or sound.vocoder,
        units=str(units) if units else sound.units,
        selection=select or sound.selection,
    )


def check_style(voice: str, style: str | None) -> None:
    if style and style not in (styles := [each.name for each in load_voice(voice).styles]):
        known = f"it has {', '.join(styles)}" if styles else "it has none"
        raise SaezuriError(f"{voice}: has no style “{style}” ({known})")

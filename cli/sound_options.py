"""What the commands that make sound share: the voice, the vocoder, units and the output."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from engine.errors import SaezuriError
from engine.files import make_folder
from engine.formats.extensions import stem
from engine.score.project import Selection, Sound, VocoderName

VoiceOption = Annotated[
    str | None,
    typer.Option("--voice", metavar="V", help="A voice's name, or a .voice or .htsvoice file."),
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
    return replace(
        sound,
        vocoder=vocoder or sound.vocoder,
        units=str(units) if units else sound.units,
        selection=select or sound.selection,
    )


def output_paths(inputs: Sequence[Path], out: Path) -> list[Path]:
    """OUT itself for one input; STEM.wav in it for several, or if it is a folder already."""
    if len(inputs) == 1 and out.suffix and not out.is_dir():
        return [out]
    name, count = Counter(map(stem, inputs)).most_common(1)[0]
    if count > 1:
        raise SaezuriError(f"{out / name}.wav: {count} of the inputs would be written there")
    return [make_folder(out) / f"{stem(each)}.wav" for each in inputs]

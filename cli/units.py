"""saezuri units"""

from pathlib import Path
from typing import Annotated

import typer

from cli.console import progress_bars, warn
from cli.outputs import check_output
from engine.constants import FRAME_S
from engine.corpus.folder import read_corpus
from engine.voices.units.inventory_file import save_units


def command(
    corpora: Annotated[
        list[Path],
        typer.Argument(
            help="Folders of one person's recordings, with any texts, scores or labels."
        ),
    ],
    out: Annotated[Path, typer.Option("-o", "--out", help="The .units file to write.")],
) -> None:
    """Cut recordings into vowel-consonant-vowel units, for --units."""
    check_output(out, ".units")
    from engine.train.units.cutting import build_inventory

    items = [item for folder in corpora for item in read_corpus(folder)]
    with progress_bars() as progress:
        inventory = build_inventory(items, progress=progress, warn=warn)
    save_units(inventory, out)
    print(
        f"{out}: {len(inventory.spans)} units of {len(inventory.units_by_name)} kinds,"
        f" from {len(inventory.voiced) * FRAME_S:.0f} s"
    )

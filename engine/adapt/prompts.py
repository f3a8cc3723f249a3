"""The sentences that a voice learns from. The first five hold every sound of the twenty."""

from dataclasses import dataclass

import resources


@dataclass(frozen=True, slots=True)
class Prompt:
    name: str
    """What its take is called in a session, so the order of the file is fixed for good."""
    text: str
    reading: str


def _read_prompts() -> tuple[Prompt, ...]:
    rows = (resources.FOLDER / "prompts.tsv").read_text(encoding="utf-8").splitlines()
    return tuple(Prompt(f"prompt{n:02}", *row.split("\t")) for n, row in enumerate(rows, 1))


PROMPTS = _read_prompts()

"""saezuri voices"""

from cli.console import warn
from engine.voices.library import list_voices


def command() -> None:
    """List each voice's name, what it can do, its licence and its credit, tab-separated."""
    for voice in list_voices(warn):
        skills = ", ".join(["sings"] * voice.sings + ["speaks"] * voice.speaks)
        cells = (voice.name, skills, voice.licence, voice.credit)
        print("\t".join(" ".join(cell.split()) for cell in cells))

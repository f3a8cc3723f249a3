"""Finds the command, runs it, and turns bad input into one line."""

import importlib
from pathlib import Path

from cli.console import report_error
from engine.errors import SaezuriError

COMMANDS = {
    "sing": "Render scores or projects to audio.",
    "say": "Speak Japanese text.",
    "follow": "Give a score a recording's pitch, timing and loudness.",
    "transcribe": "Make notes from singing or humming.",
    "notes": "Print a score's notes as they will be sung.",
    "convert": "Convert between score formats.",
    "train": "Train a voice on a corpus.",
    "adapt": "Adapt a voice to recordings.",
    "units": "Build a VCV unit inventory.",
    "resynth": "Analyse a recording and synthesize it again.",
    "add-voice": "Add an UTAU bank, a .voice or an .htsvoice to the library.",
    "voices": "List the voices and their credits.",
    "add-to-menu": "Put Saezuri in a Linux desktop's menu.",
}


def is_command(arguments: list[str]) -> bool:
    """Anything but no argument, or what looks like a file for the editor to open."""
    if not arguments:
        return False
    first = arguments[0]
    looks_like_file = bool(Path(first).suffix) or Path(first).exists()
    return first in COMMANDS or first.startswith("-") or not looks_like_file


def _usage() -> str:
    rows = "\n".join(f"  {name:<13}{summary}" for name, summary in COMMANDS.items())
    return (
        "Usage: saezuri [FILE]            open the editor\n"
        f"       saezuri COMMAND [--help]\n\nCommands:\n{rows}"
    )


def _dispatch(name: str, arguments: list[str]) -> int:
    if name in ("-h", "--help"):
        print(_usage())
    elif name == "--version":
        from importlib.metadata import version

        print(f"saezuri {version('saezuri')}")
    elif name not in COMMANDS:
        raise SaezuriError(f"{name}: no such command or file (see saezuri --help)")
    else:
        import typer

        # Only the command that runs is imported: start-up time counts.
        app = typer.Typer(
            add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
        )
        app.command(name)(importlib.import_module(f"cli.{name.replace('-', '_')}").command)
        try:
            return int(app(arguments, prog_name=f"saezuri {name}", standalone_mode=False) or 0)
        except typer.TyperException as error:
            cause = getattr(error, "format_message", error.__str__)()
            raise SaezuriError(f"{cause} (see saezuri {name} --help)") from error
    return 0


def run_command(arguments: list[str]) -> int:
    try:
        return _dispatch(arguments[0], arguments[1:])
    except SaezuriError as error:
        report_error(error)
        return 1

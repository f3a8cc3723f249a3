"""The banks that OpenUtau and UTAU have installed."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

from engine.errors import FormatError
from engine.storage.json_files import parse_json
from engine.storage.reading import read_bounded

_MARKS = {"character.txt", "character.yaml", "oto.ini"}
_DEPTH = 3


def _chosen_in(preferences: Path) -> list[Path]:
    with contextlib.suppress(FormatError, OSError, AttributeError):
        text = read_bounded(preferences).decode("utf-8-sig", "replace")
        if folder := parse_json(text).get("AdditionalSingerPath"):
            return [Path(str(folder))]
    return []


def usual_folders() -> list[Path]:
    """Those of every system: one of another system simply is not there."""
    home, env = Path.home(), os.environ
    data = Path(env.get("XDG_DATA_HOME") or home / ".local/share")
    open_utau = [
        parent / "OpenUtau"
        for parent in (
            data,
            home / "Documents",
            home / "OneDrive/Documents",
            home / "OneDrive/ドキュメント",
            home / "Library",
        )
    ]
    programs = ("Program Files (x86)", "Program Files")
    utau = [Path(env[n]) for n in ("PROGRAMFILES(X86)", "PROGRAMFILES", "APPDATA") if env.get(n)]
    utau += [
        home / each / name
        for each in (".wine/drive_c", "AppData/Local/VirtualStore")
        for name in programs
    ]
    return [
        *(each / name for each in open_utau for name in ("Singers", "Content/Singers")),
        *(folder for each in open_utau for folder in _chosen_in(each / "prefs.json")),
        *(each / "UTAU/voice" for each in (*utau, data, home / "Library/Application Support")),
    ]


def _banks_in(folder: Path, depth: int) -> Iterator[Path]:
    try:
        children = sorted(folder.iterdir())
    except (OSError, ValueError):
        return
    if depth and _MARKS & {child.name.lower() for child in children}:
        # Singers of other kinds have a character too, but no oto.ini.
        if any(
            any(folder.glob("*/" * level + "[Oo][Tt][Oo].[Ii][Nn][Ii]")) for level in range(_DEPTH)
        ):
            yield folder
    elif depth < _DEPTH:
        for child in children:
            yield from _banks_in(child, depth + 1)


def find_banks() -> tuple[Path, ...]:
    """Each bank's folder, once."""
    found = (bank for folder in usual_folders() for bank in _banks_in(folder, 0))
    return tuple({bank.resolve(): bank for bank in found}.values())

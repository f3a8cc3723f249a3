"""saezuri add-to-menu"""

import contextlib
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Annotated

import platformdirs
import typer

import resources
from cli.console import warn
from engine.errors import SaezuriError
from engine.storage.files import make_folder, write_bytes
from engine.storage.reading import naming

_TYPE = "application/x-saezuri"
_ENTRY = """[Desktop Entry]
Type=Application
Name=Saezuri
Comment=Make Japanese singing and speech
Comment[ja]=日本語の歌声と話し声を作る
Exec={command} %F
Icon=saezuri
Terminal=false
Categories=AudioVideo;Audio;Music;
MimeType={type};
StartupWMClass=Saezuri
"""
_FILE_TYPE = f"""<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="{_TYPE}">
    <comment>Saezuri project</comment>
    <comment xml:lang="ja">Saezuri プロジェクト</comment>
    <icon name="saezuri"/>
    <glob pattern="*.saezuri"/>
  </mime-type>
</mime-info>
"""


def _quoted(argument: object) -> str:
    """An Exec line is unescaped twice: as a value, then as a command."""
    inner = re.sub(r'["`$\\]', r"\\\g<0>", str(argument))
    return '"' + inner.replace("\\", "\\\\").replace("\n", "\\n").replace("%", "%%") + '"'


def _files() -> dict[str, bytes]:
    start = " ".join(map(_quoted, (sys.executable, resources.FOLDER.parent / "main.py")))
    entry = _ENTRY.format(command=start, type=_TYPE)
    icon = resources.FOLDER / "icons" / "saezuri.svg"
    return {
        "applications/saezuri.desktop": entry.encode(errors="surrogateescape"),
        "mime/packages/saezuri.xml": _FILE_TYPE.encode(),
        "icons/hicolor/scalable/apps/saezuri.svg": icon.read_bytes(),
    }


def _refresh(tool: str, folder: Path) -> None:
    if not folder.is_dir():
        return
    with contextlib.suppress(OSError, subprocess.CalledProcessError):
        subprocess.run([tool, folder], capture_output=True, check=True)
        return
    cause = "failed" if shutil.which(tool) else "is not installed"
    warn(f"{tool} {cause}, so a double click on a project may not follow")


def command(
    remove: Annotated[bool, typer.Option("--remove", help="Take it out again.")] = False,
) -> None:
    """Put Saezuri in this user's menu on Linux, and open .saezuri files with it."""
    if sys.platform in ("win32", "darwin"):
        raise SaezuriError("add-to-menu is only for Linux desktops", "not-linux")
    shared = platformdirs.user_data_path()
    for name, content in _files().items():
        path = shared / name
        if remove:
            with naming(path):
                path.unlink(missing_ok=True)
        else:
            make_folder(path.parent)
            write_bytes(path, content)
    _refresh("update-mime-database", shared / "mime")
    _refresh("update-desktop-database", shared / "applications")
    print("Saezuri is out of the menu." if remove else "Saezuri is in the menu.")

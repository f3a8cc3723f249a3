"""The zip's licences folder: what each part is, and the terms that come with it."""

import re
import shutil
import zipfile
from collections.abc import Sequence
from email.message import Message
from pathlib import Path

from portable.wheels import ROOT, metadata

_HERE = Path(__file__).parent
_SYSTEM_TEXTS = Path("/usr/share/common-licenses")
_COMMON = ("Apache-2.0", "GPL-2", "GPL-3", "LGPL-2.1", "LGPL-3", "MPL-2.0")
"""Some wheels, such as those of Qt and FFmpeg, come without the licences that they are under."""
_NOTICE = re.compile(r"licen[cs]e|copying|notice|legal|authors", re.IGNORECASE)


def _licence(about: Message) -> str:
    classes = [c for c in about.get_all("Classifier", []) if c.startswith("License ::")]
    named = about["License-Expression"] or ", ".join(c.rpartition(":: ")[2] for c in classes)
    return named or (about["License"] or "not stated in its metadata").splitlines()[0]


def _copy_notices(wheel: Path, folder: Path) -> str:
    """Returns the wheel's entry in the list."""
    about = metadata(wheel)
    texts = []
    with zipfile.ZipFile(wheel) as archive:
        for name in archive.namelist():
            if _NOTICE.search(name) and not name.endswith(("/", ".py", ".pyi")):
                texts.append(f"==== {name}\n\n".encode() + archive.read(name))
    if texts:
        (folder / f"{about['Name']}.txt").write_bytes(b"\n\n".join(texts))
    lines = [
        f"{about['Name']} {about['Version']}: {_licence(about)}",
        about["Author"] or about["Author-email"],
        about["Home-page"],
        *about.get_all("Project-URL", []),
        "" if texts else "Its wheel has no licence file.",
    ]
    return "\n    ".join(line for line in lines if line and line != "UNKNOWN")


def write_notices(folder: Path, wheels: Sequence[Path]) -> None:
    licences = folder / "licences"
    licences.mkdir()
    entries = [_copy_notices(wheel, licences) for wheel in wheels]
    for name in _COMMON:
        shutil.copy(_SYSTEM_TEXTS / name, licences / f"{name}.txt")
    shutil.copy(folder / "python" / "LICENSE.txt", licences / "Python.txt")
    shutil.copy(ROOT / "resources" / "voices" / "CREDITS.md", licences / "voices.txt")
    bundled = sorted(path.name for path in folder.glob("python/Lib/av.libs/*.dll"))
    text = (_HERE / "NOTICES.txt").read_text("utf-8")
    text = text.format(ffmpeg="\n".join(bundled), wheels="\n".join(entries))
    (folder / "NOTICES.txt").write_text(text, "utf-8-sig", newline="\r\n")
    readme = (_HERE / "README.txt").read_text("utf-8")
    (folder / "README.txt").write_text(readme, "utf-8-sig", newline="\r\n")

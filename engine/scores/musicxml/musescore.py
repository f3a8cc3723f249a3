"""Reads MuseScore's own files, by having an installed MuseScore export them as MusicXML."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from engine.errors import FormatError
from engine.scores.draft import Draft
from engine.scores.musicxml.reader import read_musicxml
from engine.storage.limits import MAX_MUSESCORE_S
from engine.storage.reading import read_bounded
from engine.storage.xml_files import decode_xml, parse_xml
from engine.storage.zip_files import is_zip, unzip

_COMMANDS = (
    "mscore4portable", "musescore4", "mscore4", "MuseScore4", "mscore", "musescore",
    "musescore3", "mscore3", "MuseScore3",
)  # fmt: skip


def find_musescore() -> str | None:
    """The newest, since an older one cannot open a newer one's files."""
    programs = os.environ.get("PROGRAMFILES", "C:/Program Files")
    installed = [
        place
        for version in (4, 3)
        for place in (
            f"{programs}/MuseScore {version}/bin/MuseScore{version}.exe",
            f"/Applications/MuseScore {version}.app/Contents/MacOS/mscore",
        )
    ]
    return next(filter(None, map(shutil.which, (*installed, *_COMMANDS))), None)


def _check(data: bytes) -> None:
    """Our limits come first, as MuseScore has none."""
    members = unzip(data) if is_zip(data) else {".mscx": data}
    scores = (content for name, content in members.items() if name.endswith(".mscx"))
    if parse_xml(decode_xml(next(scores, b"<none/>"))).tag != "museScore":
        raise FormatError("is not a MuseScore file", "wrong-format")


def _export(program: str, source: Path, target: Path) -> None:
    # Our own Qt's settings would send MuseScore to the wrong plug-ins.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("QT_")}
    if sys.platform == "linux":
        environment["QT_QPA_PLATFORM"] = "offscreen"
    try:
        subprocess.run(
            [program, "-o", target, source],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=environment,
            timeout=MAX_MUSESCORE_S,
            check=False,
        )
    except subprocess.TimeoutExpired:
        target.unlink(missing_ok=True)


def read_musescore(data: bytes, encoding: str | None = None) -> Draft:
    program = find_musescore()
    if program is None:
        raise FormatError(
            "needs MuseScore, which is not installed; export MusicXML from MuseScore and open that",
            "no-musescore",
        )
    _check(data)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        source = Path(folder, "score.mscz" if is_zip(data) else "score.mscx")
        source.write_bytes(data)
        target = source.with_suffix(".musicxml")
        _export(program, source, target)
        if not target.exists():
            raise FormatError(
                "the installed MuseScore cannot convert it; export MusicXML from the version "
                "that saved it",
                "musescore-failed",
            )
        return read_musicxml(read_bounded(target))

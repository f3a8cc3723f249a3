"""The dependencies as Windows has them, on any system.

uv does this because pip's --platform picks files, but still reads markers as the host's.
As a program, it checks from metadata alone that each dependency has a wheel there.
"""

import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHONS = ("3.12", "3.13")


def _uv_pip(python: str, *arguments: object, given: str = "") -> str:
    command = [
        *(sys.executable, "-m", "uv", "pip", *map(str, arguments)),
        *("--python", sys.executable, "--no-python-downloads"),
        *("--python-platform", "x86_64-pc-windows-msvc", "--python-version", python),
        *("--constraints", "constraints.txt"),
    ]
    done = subprocess.run(command, input=given, capture_output=True, text=True, cwd=ROOT)
    if done.returncode:
        raise SystemExit(f"Windows, Python {python}: {done.stderr}")
    return done.stdout


def wheels_of(project: Path, python: str) -> list[str]:
    """NAME==VERSION of all that a pyproject.toml needs. It ends the program if one has no wheel."""
    options = ("--only-binary", ":all:", "--no-header", "--no-annotate")
    return _uv_pip(python, "compile", project, *options).split()


def install(requirement: str, python: str, folder: Path, without: Iterable[str]) -> None:
    """What is published as source is built here, and uv refuses it unless it is plain Python."""
    # Copies, or what the build overwrites would change in uv's cache too.
    options = ("--target", folder, "--link-mode", "copy", "--excludes", "-")
    _uv_pip(python, "install", requirement, *options, given="\n".join(without))


if __name__ == "__main__":
    for version in PYTHONS:
        print(
            f"Windows, Python {version}: {len(wheels_of(ROOT / 'pyproject.toml', version))} wheels"
        )

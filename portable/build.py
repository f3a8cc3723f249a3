"""Builds the portable Windows zip."""

import argparse
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Sequence
from pathlib import Path

from portable.launchers import build_launchers
from portable.libraries import needed
from portable.notices import write_notices
from portable.pruning import prune
from portable.wheels import PYTHONS, ROOT, Target, windows_wheels


def _unpack_python(source: Path, folder: Path) -> tuple[int, int]:
    """Returns its version. Its ._pth file keeps it from any other Python on the user's machine."""
    if source.is_dir():
        shutil.copytree(source, folder)
    elif zipfile.is_zipfile(source):
        shutil.unpack_archive(source, folder, "zip")
    for major, minor in PYTHONS:
        paths = folder / f"python{major}{minor}._pth"
        if paths.exists():
            paths.write_text(f"{paths.stem}.zip\n.\nLib\n")
            return major, minor
    raise SystemExit(f"{source}: is not an embeddable Python 3.12 or 3.13, as a zip or a folder")


def _own_wheel(scratch: Path) -> Path:
    command = [sys.executable, "-m", "build", "--no-isolation", "-o", str(scratch), str(ROOT)]
    done = subprocess.run(command, capture_output=True, text=True, cwd=scratch)
    if done.returncode:
        raise SystemExit(done.stdout + done.stderr)
    return next(scratch.glob("*.whl"))


def _share_runtime(python: Path) -> None:
    """Numba counts on Microsoft's C++ runtime, which a new Windows lacks. Qt's wheel has it."""
    runtime = python / "Lib" / "shiboken6"
    for path in needed([runtime / "msvcp140.dll"], runtime.glob("vcruntime*.dll")):
        shutil.copy(path, python)


def _write_zip(folder: Path, out: Path) -> None:
    out.parent.mkdir(parents=True, exist_ok=True)
    partial = out.with_suffix(".part")
    with zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in sorted(filter(Path.is_file, folder.rglob("*"))):
            archive.write(path, path.relative_to(folder.parent))
    partial.replace(out)


def build(python: Path, out: Path, wheel_folder: Path, pins: Sequence[str] = ()) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch, folder = Path(name), Path(name, "Saezuri")
        version = _unpack_python(python, folder / "python")
        wheels = [_own_wheel(scratch), *windows_wheels(Target(version, wheel_folder), pins)]
        for wheel in wheels:
            # Not in site-packages: Explorer cannot extract a path of over 260 characters.
            shutil.unpack_archive(wheel, folder / "python" / "Lib", "zip")
        prune(folder / "python" / "Lib")
        _share_runtime(folder / "python")
        build_launchers(folder, scratch)
        write_notices(folder, wheels)
        _write_zip(folder, out)


def main() -> None:
    parser = argparse.ArgumentParser("scripts/build-windows", description=__doc__)
    parser.add_argument("python", type=Path, help="a 64-bit embeddable Python: its zip or folder")
    parser.add_argument("-o", "--out", type=Path, default=ROOT / "dist" / "Saezuri-windows.zip")
    parser.add_argument("--wheels", type=Path, required=True, help="where wheels are kept")
    parser.add_argument("--pin", action="append", default=[], metavar="NAME==VERSION")
    given = parser.parse_args()
    build(given.python, given.out, given.wheels, given.pin)
    print(f"{given.out}: {given.out.stat().st_size / 1e6:.0f} MB")
    print(
        "It holds x264 and x265, which are under the GPL: read its NOTICES.txt before sharing it."
    )


if __name__ == "__main__":
    main()

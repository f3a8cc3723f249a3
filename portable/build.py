"""Builds the portable Windows zip."""

import argparse
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from portable.ffmpeg import replace_encoders
from portable.launchers import build_launchers
from portable.libraries import needed
from portable.notices import write_notices
from portable.pruning import UNUSED_PACKAGES, prune
from portable.wheels import PYTHONS, ROOT, install


def _unpack_python(source: Path, folder: Path) -> str:
    """Returns its version. Its ._pth file keeps it from any other Python on the user's machine."""
    if source.is_dir():
        shutil.copytree(source, folder)
    elif zipfile.is_zipfile(source):
        shutil.unpack_archive(source, folder, "zip")
    for version in PYTHONS:
        paths = folder / f"python{version.replace('.', '')}._pth"
        if paths.exists():
            paths.write_text(f"{paths.stem}.zip\n.\nLib\n")
            return version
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


def build(python: Path, out: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch, folder = Path(name), Path(name, "Saezuri")
        version = _unpack_python(python, folder / "python")
        # Not site-packages: Explorer cannot extract a path of over 260 characters.
        packages = folder / "python" / "Lib"
        install(f"{_own_wheel(scratch)}[formats]", version, packages, UNUSED_PACKAGES)
        prune(packages)
        replace_encoders(packages / "av.libs")
        _share_runtime(folder / "python")
        build_launchers(folder, scratch)
        write_notices(folder)
        _write_zip(folder, out)


def main() -> None:
    parser = argparse.ArgumentParser("scripts/build-windows", description=__doc__)
    parser.add_argument("python", type=Path, help="a 64-bit embeddable Python: its zip or folder")
    parser.add_argument("-o", "--out", type=Path, default=ROOT / "dist" / "Saezuri-windows.zip")
    given = parser.parse_args()
    build(given.python, given.out)
    print(f"{given.out}: {given.out.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()

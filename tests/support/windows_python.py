"""conda-forge's Python for Windows, laid out as python.org's embeddable one is."""

import shutil
import subprocess

from portable.libraries import needed

_ALSO_IN_EMBEDDABLE = ("libcrypto-3*.dll", "libssl-3*.dll", "ffi-8.dll", "sqlite3.dll")
_NOT_EMBEDDED = ("_test", "_ctypes_test", "xxlimited", "_tkinter")
_ZIP_LIBRARY = """
import pathlib, sys, zipfile
left_out = 'ensurepip idlelib site-packages test tkinter turtle turtledemo venv __pycache__'.split()
with zipfile.PyZipFile(sys.argv[1], 'w') as archive:
    for path in pathlib.Path(sys.prefix, 'Lib').iterdir():
        if path.stem not in left_out:
            archive.writepy(path)
"""


def fetch_python(version, scratch):
    folder = scratch / "fetched"
    command = ["micromamba", "create", "--quiet", "--yes", "--platform", "win-64"]
    command += ["--override-channels", "--channel", "conda-forge", f"python={version}"]
    subprocess.run([*command, "--root-prefix", scratch / "mamba", "--prefix", folder], check=True)
    return folder


def lay_out_embeddable(fetched, folder, wine_environment):
    """One flat folder, with the standard library as a zip of bytecode."""
    files = [p for p in fetched.glob("DLLs/*.pyd") if not p.name.startswith(_NOT_EMBEDDED)]
    for pattern in ("python*.exe", "python3*.dll", "vcruntime140.dll", "vcruntime140_1.dll"):
        files += fetched.glob(pattern)
    for pattern in _ALSO_IN_EMBEDDABLE:
        files += fetched.glob(f"Library/bin/{pattern}")
    folder.mkdir()
    for path in files:
        shutil.copy(path, folder)
    shutil.copy(fetched / "LICENSE_PYTHON.txt", folder / "LICENSE.txt")
    name = next(folder.glob("python3??.dll")).stem
    (folder / f"{name}._pth").touch()
    command = ["wine", fetched / "python.exe", "-c", _ZIP_LIBRARY, f"{name}.zip"]
    # Under Wine, Python cannot start with the files that pytest gives it for its streams.
    done = subprocess.run(command, cwd=folder, env=wine_environment, input=b"", capture_output=True)
    assert done.returncode == 0, done.stderr
    return folder


def supply_libraries(fetched, python):
    """zlib and the like, which python.org links in and conda-forge keeps as DLLs."""
    own = {*python.glob("*.pyd"), *python.glob("*.dll")}
    libraries = [*fetched.glob("Library/bin/lib*.dll"), fetched / "zlib.dll"]
    for path in needed(own, libraries) - own:
        shutil.copy(path, python)

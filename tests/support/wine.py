"""The Windows zip, unpacked under Wine 8, with what that Wine lacks. None of this is in the zip."""

import contextlib
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from portable.build import build
from portable.libraries import mingw, write_stand_in
from tests.support.windows_python import fetch_python, lay_out_embeddable, supply_libraries

_CLASSES = r"HKLM\Software\Microsoft\WindowsRuntime\ActivatableClassId"


def _library(path, exports, *sources):
    definition = path.with_suffix(".def")
    definition.write_text("EXPORTS\n" + "\n".join(exports) + "\n")
    mingw("gcc", "-shared", "-static-libgcc", "-o", path, definition, *sources, folder=path.parent)


def _supply_what_wine_lacks(python):
    (python / "_wmi.pyd").unlink()
    _library(python / "bcryptprimitives.dll", ["ProcessPrng = advapi32.SystemFunction036"])
    # Qt asks these for rare encodings and the screen's colour profile, and can do without.
    for name in ("icuuc.dll", "mscms.dll"):
        write_stand_in(python / name, python.glob("Lib/PySide6/**/*.dll"))


def _supply_colours(system, environment):
    source = Path(__file__).with_name("wine_colours.c")
    _library(system / "colours.dll", ["DllGetActivationFactory"], source)
    key = rf"{_CLASSES}\Windows.UI.ViewManagement.UISettings"
    command = ["wine", "reg", "add", key, "/f", "/v", "DllPath", "/d", "colours.dll"]
    subprocess.run(command, env=environment, check=True, stdout=subprocess.DEVNULL)


@dataclass(frozen=True)
class Wine:
    folder: Path
    """Where the zip was unpacked, and where everything runs."""
    archive: Path
    environment: dict

    def start(self, program, *arguments, **options):
        command = ["wine", self.folder / "Saezuri" / program, *map(str, arguments)]
        return subprocess.Popen(
            command, cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL, **options
        )

    def run(self, program, *arguments, status=0, encoding="cp932"):
        """What it printed, on both streams."""
        with self.start(program, *arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as p:
            try:
                printed = p.communicate(timeout=900)[0].decode(encoding, "replace")
            finally:
                p.kill()
        assert p.returncode == status and "Traceback" not in printed, printed
        return printed

    def saezuri(self, *arguments, **expected):
        return self.run("commands/saezuri.exe", *arguments, **expected)

    def python(self, code):
        return self.run("python/python.exe", "-c", code)


@contextlib.contextmanager
def unpacked_zip(version, scratch, variables):
    locale = ["localedef", "-i", "ja_JP", "-f", "UTF-8", scratch / "ja_JP.UTF-8"]
    subprocess.run(locale, check=True)
    environment = {
        **{k: v for k, v in os.environ.items() if not k.startswith(("SAEZURI", "QT_", "PYTHON"))},
        **variables,
        "WINEPREFIX": str(scratch / "prefix"),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=;mscms=native",
        "LOCPATH": str(scratch),
        "LC_ALL": "ja_JP.UTF-8",  # which gives code page 932
    }
    drive = scratch / "prefix" / "drive_c"
    system = drive / "windows" / "system32"
    wine = Wine(drive / "さえずり の表", scratch / "Saezuri.zip", environment)
    fetched = fetch_python(version, scratch)
    (scratch / "prefix").mkdir()
    # Wine's own services start now and stay, or they would hold the first command's pipes open.
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.run(["wineserver", "--persistent=600"], env=environment, check=True, **quiet)
    try:
        subprocess.run(["wine", "wineboot", "--init"], env=environment, check=True, **quiet)
        # Wine 8 claims to be Windows 7 but has the pipes of later ones, on which Python then hangs.
        subprocess.run(["wine", "winecfg", "-v", "win10"], env=environment, check=True, **quiet)
        # Wine's C runtime lacks the complex functions that NumPy imports, so use Microsoft's.
        (system / "ucrtbase.dll").unlink()
        shutil.copy(fetched / "ucrtbase.dll", system)
        environment["WINEDLLOVERRIDES"] += ";ucrtbase=native"
        build(lay_out_embeddable(fetched, scratch / "embeddable", environment), wine.archive)
        shutil.unpack_archive(wine.archive, wine.folder)
        supply_libraries(fetched, wine.folder / "Saezuri" / "python")
        _supply_what_wine_lacks(wine.folder / "Saezuri" / "python")
        _supply_colours(system, environment)
        yield wine
    finally:  # ends the programs of this prefix alone
        subprocess.run(["wineserver", "--kill"], env=environment, check=False)

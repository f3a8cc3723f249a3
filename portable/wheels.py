"""Gathers the Windows wheels of every dependency, on any system.

pip's --platform picks files, but still reads markers as the host's. So the tree is walked here.
As a program, it checks that the tree resolves: python -m portable.wheels FOLDER
"""

import subprocess
import sys
import tomllib
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from email import message_from_string
from email.message import Message
from pathlib import Path

from packaging.requirements import Requirement
from packaging.tags import compatible_tags, cpython_tags
from packaging.utils import canonicalize_name, parse_wheel_filename
from packaging.version import Version

ROOT = Path(__file__).resolve().parent.parent
PYTHONS = ((3, 12), (3, 13))
PUBLISHED_AS_SOURCE = ("jyutping", "wanakana-python")
"""libresvip needs them. They are plain Python, so pip makes their wheels without a compiler."""
_PLATFORM = "win_amd64"


def pip(*arguments: object) -> None:
    command = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments]
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stderr)


def metadata(wheel: Path) -> Message:
    with zipfile.ZipFile(wheel) as archive:
        names = (name for name in archive.namelist() if name.endswith(".dist-info/METADATA"))
        own = min(names, key=lambda name: name.count("/"))
        return message_from_string(archive.read(own).decode())


@dataclass(frozen=True)
class Target:
    """A Python on 64-bit Windows, and the folder in which wheels are kept."""

    python: tuple[int, int]
    folder: Path

    @property
    def version(self) -> str:
        return "{}.{}".format(*self.python)

    def applicable(self, lines: Iterable[str], extras: Iterable[str] = ()) -> list[Requirement]:
        windows = {
            "os_name": "nt",
            "sys_platform": "win32",
            "platform_system": "Windows",
            "platform_machine": "AMD64",
            "python_version": self.version,
            "python_full_version": f"{self.version}.0",
        }
        cases = [windows | {"extra": extra} for extra in ("", *extras)]
        needs = map(Requirement, lines)
        return [need for need in needs if not need.marker or any(map(need.marker.evaluate, cases))]

    def find(self, need: Requirement) -> Path | None:
        abi = "cp{}{}".format(*self.python)
        tags = {*cpython_tags(self.python, [abi], [_PLATFORM])}
        tags |= {*compatible_tags(self.python, abi, [_PLATFORM])}
        found: dict[Version, Path] = {}
        for path in self.folder.glob("*.whl"):
            name, version, _, its_tags = parse_wheel_filename(path.name)
            if name == canonicalize_name(need.name) and version in need.specifier:
                found |= {version: path} if its_tags & tags else {}
        return found[max(found)] if found else None

    def fetch(self, needs: Sequence[Requirement]) -> None:
        missing = {f"{n.name}{n.specifier}": n.name for n in needs if not self.find(n)}
        sources = [
            k for k, name in missing.items() if canonicalize_name(name) in PUBLISHED_AS_SOURCE
        ]
        if sources:
            pip("wheel", "--no-deps", "--wheel-dir", self.folder, *sources)
        if others := missing.keys() - sources:
            target = ("--platform", _PLATFORM, "--python-version", self.version)
            pip("download", "--no-deps", "--only-binary=:all:", *target, "-d", self.folder, *others)

    def resolve(self, lines: Iterable[str], pins: Iterable[str]) -> list[Path]:
        """The wheels of the requirements and of all that they need. A later pin wins."""
        pinned = {canonicalize_name(pin.name): pin.specifier for pin in self.applicable(pins)}
        chosen: dict[str, Path] = {}
        seen: set[str] = set()
        needs = self.applicable(lines)
        while needs := [need for need in needs if str(need) not in seen]:
            seen.update(map(str, needs))
            for need in needs:
                need.specifier &= pinned.get(canonicalize_name(need.name), "")
            self.fetch(needs)
            further = []
            for need in needs:
                wheel = self.find(need)
                if not wheel or chosen.setdefault(canonicalize_name(need.name), wheel) != wheel:
                    raise SystemExit(
                        f"{need}: no one wheel suits Windows and Python {self.version}"
                    )
                further += self.applicable(
                    metadata(wheel).get_all("Requires-Dist", []), need.extras
                )
            needs = further
        return sorted(chosen.values())


def windows_wheels(target: Target, pins: Sequence[str] = ()) -> list[Path]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    lines = (ROOT / "constraints.txt").read_text("utf-8").splitlines()
    tested = filter(None, (line.partition("#")[0].strip() for line in lines))
    return target.resolve(project["dependencies"], [*tested, *pins])


if __name__ == "__main__":
    for python in PYTHONS:
        target = Target(python, Path(sys.argv[1]))
        print(f"Windows, Python {target.version}: {len(windows_wheels(target))} wheels")

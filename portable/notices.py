"""The zip's licences folder: what each part is, and the terms that come with it.

NOTICES.txt is also the list that the build is checked against, so that the two cannot differ.
"""

import re
import shutil
from importlib.metadata import Distribution, PackageMetadata, distributions
from pathlib import Path

from portable.wheels import ROOT

_HERE = Path(__file__).parent
_SYSTEM = Path("/usr/share")
_NOTICE = re.compile(r"licen[cs]e|copying|notice|legal|authors", re.IGNORECASE)


def _licence(about: PackageMetadata) -> str:
    classes = [c for c in about.get_all("Classifier") or () if c.startswith("License ::")]
    named = about["License-Expression"] or ", ".join(c.rpartition(":: ")[2] for c in classes)
    return named or (about["License"] or "not stated in its metadata").splitlines()[0]


def _copy_notices(package: Distribution, licences: Path, written: str) -> str:
    """Returns the package's entry in the list."""
    about = package.metadata
    texts = [
        f"==== {file}\n\n".encode() + file.read_binary()
        for file in package.files or ()
        if _NOTICE.search(str(file))
        and file.suffix not in (".py", ".pyi")
        and Path(file.locate()).is_file()
    ]
    if texts:
        (licences / f"{package.name}.txt").write_bytes(b"\n\n".join(texts))
    elif f"\n{package.name}\n" not in written:
        raise SystemExit(f"{package.name}: has no licence file, and no entry in NOTICES.txt")
    lines = [
        f"{package.name} {package.version}: {_licence(about)}",
        about["Author"] or about["Author-email"],
        about["Home-page"],
        *(about.get_all("Project-URL") or ()),
    ]
    return "\n    ".join(line for line in lines if line and line != "UNKNOWN")


def _copy_cited_texts(licences: Path, written: str) -> None:
    """Those in common and debian are this system's. A package's name may have gained a suffix."""
    for kind, name in sorted({*re.findall(r"licences\\(?:(\w+)\\)?([\w.+-]+)\.txt", written)}):
        target = licences / kind / f"{name}.txt"
        pattern = {"common": f"common-licenses/{name}", "debian": f"doc/{name}*/copyright"}.get(
            kind
        )
        if pattern and (source := min(_SYSTEM.glob(pattern), default=None)):
            target.parent.mkdir(exist_ok=True)
            shutil.copy(source, target)
        if not target.is_file():
            raise SystemExit(f"{name}: NOTICES.txt cites its licence, which was not found")


def check_libraries(python: Path, written: str) -> None:
    """Every DLL must be in a "Files:" line, and every pattern there must name a file."""
    uncovered = {path for path in python.rglob("*") if path.suffix.lower() == ".dll"}
    for pattern in " ".join(re.findall(r"^ +Files: (.+)", written, re.MULTILINE)).split():
        if not (found := set(python.glob(pattern.replace("\\", "/")))):
            raise SystemExit(f"{pattern}: is in NOTICES.txt, but not in the zip")
        uncovered -= found
    if names := ", ".join(sorted(str(path.relative_to(python)) for path in uncovered)):
        raise SystemExit(f"{names}: no entry of NOTICES.txt covers this")


def write_notices(folder: Path) -> None:
    python, licences = folder / "python", folder / "licences"
    written = (_HERE / "NOTICES.txt").read_text("utf-8")
    check_libraries(python, written)
    licences.mkdir()
    packages = sorted(distributions(path=[str(python / "Lib")]), key=lambda p: p.name.lower())
    entries = [_copy_notices(package, licences, written) for package in packages]
    shutil.copy(python / "LICENSE.txt", licences / "Python.txt")
    shutil.copy(ROOT / "resources" / "voices" / "CREDITS.md", licences / "voices.txt")
    _copy_cited_texts(licences, written)
    versions = {package.name: package.version for package in packages}
    text = written.format(wheels="\n".join(entries), version=versions)
    (folder / "NOTICES.txt").write_text(text, "utf-8-sig", newline="\r\n")
    readme = (_HERE / "README.txt").read_text("utf-8")
    (folder / "README.txt").write_text(readme, "utf-8-sig", newline="\r\n")

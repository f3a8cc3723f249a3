"""Where the data lies, the judge, the short run, timing and tables."""

import contextlib
import math
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import NoReturn, TypeVar

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("SAEZURI_DATA", ROOT.parent / "shared"))
SHORT_VARIABLE = "SAEZURI_SHORT_BENCHMARKS"
SHORT = bool(os.environ.get(SHORT_VARIABLE))
"""A short run takes every step on the least input. Its figures mean nothing."""
OUT = ROOT / "benchmarks" / ("out/short" if SHORT else "out")
SKIPPED = "skipped"

_AUDIO = (".flac", ".mp3", ".ogg", ".wav")
_judged: set[str] = set()

Size = TypeVar("Size")


class Skipped(SystemExit):
    """Ends a benchmark, or one part of it, without failing."""


def skip(reason: str) -> NoReturn:
    print(f"{SKIPPED}: {reason}")
    raise Skipped


def sized(full: Size, short: Size) -> Size:
    return short if SHORT else full


def run_parts(*parts: Callable[[], None]) -> None:
    """Those that the command line names, or else all."""
    by_name = {part.__name__: part for part in parts}
    if unknown := set(sys.argv[1:]) - set(by_name):
        sys.exit(f"no part is called {min(unknown)} (choose from {', '.join(by_name)})")
    for name in sys.argv[1:] or by_name:
        with contextlib.suppress(Skipped):
            by_name[name]()


def data_folder(name: str) -> Path:
    """A folder under the data's corpora/; without it the benchmark is skipped."""
    folder = DATA / "corpora" / name
    if not folder.is_dir():
        skip(f"{folder} is absent (set SAEZURI_DATA)")
    return folder


@cache
def corpus(name: str, fewest: int = 2) -> Path:
    """A data folder of recordings. A short run gets a copy of the `fewest` smallest."""
    whole = data_folder(name)
    if not SHORT:
        return whole
    folder = fresh_folder(f"corpora/{name}")
    recordings = [path for path in sorted(whole.iterdir()) if path.suffix in _AUDIO]
    for audio in sorted(recordings, key=lambda path: path.stat().st_size)[:fewest]:
        for path in whole.glob(f"{audio.stem}.*"):
            shutil.copyfile(path, folder / path.name)
    return folder


def fresh_folder(name: str) -> Path:
    """An empty folder under benchmarks/out/."""
    folder = OUT / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def judge(measure: str, *folders: Path) -> float:
    """One of the judge's figures: words, tune, likeness or quality.

    Its models take seconds to load, so a short run asks once for each measure, and then gives NaN.
    """
    program = DATA / "judge" / "judge"
    if not program.is_file():
        skip(f"the judge, {program}, is absent (set SAEZURI_DATA)")
    if SHORT and measure in _judged:
        if empty := [folder for folder in folders if not any(folder.iterdir())]:
            raise FileNotFoundError(f"{empty[0]} has nothing to judge")
        return math.nan
    _judged.add(measure)
    command = [str(program), measure, *map(str, folders)]
    return float(subprocess.check_output(command, text=True).split()[-1])


def cpu_seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The least CPU time of several runs, after one run to warm up."""
    work()
    times = []
    for _ in range(sized(repeats, 1)):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print("|", " | ".join(header), "|")
    print("|", " | ".join("---" for _ in header), "|")
    for row in rows:
        cells = (f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in row)
        print("|", " | ".join(cells), "|", flush=True)
    print()

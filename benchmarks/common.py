"""Where the data lies, the judge, timing and tables."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("SAEZURI_DATA", ROOT.parent / "shared"))
OUT = ROOT / "benchmarks" / "out"


def corpus(name: str) -> Path:
    """A folder under the data's corpora/; without it the benchmark is skipped."""
    folder = DATA / "corpora" / name
    if not folder.is_dir():
        print(f"skipped: {folder} is absent (set SAEZURI_DATA)")
        sys.exit(0)
    return folder


def fresh_folder(name: str) -> Path:
    """An empty folder under benchmarks/out/."""
    folder = OUT / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def judge(measure: str, *folders: Path) -> float:
    """One of the judge's figures: words, tune, likeness or quality."""
    command = [str(DATA / "judge" / "judge"), measure, *map(str, folders)]
    return float(subprocess.check_output(command, text=True).split()[-1])


def cpu_seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The least CPU time of several runs, after one run to warm up."""
    work()
    times = []
    for _ in range(repeats):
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

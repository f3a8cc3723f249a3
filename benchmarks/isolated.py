"""Runs a command in a process of its own, for its CPU time and peak memory (not on Windows)."""

import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from benchmarks.common import ROOT

# A child's peak memory starts at its parent's, so a small process stands between the two.
_RUNNER = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(status, usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""


@dataclass(frozen=True, slots=True)
class Run:
    status: int
    cpu_s: float
    peak_mb: int
    errors: str


def run_saezuri(*arguments: str | Path) -> Run:
    command = [sys.executable, "-c", _RUNNER, sys.executable, ROOT / "main.py", *arguments]
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=True)
    status, cpu_s, peak = done.stdout.split()
    units_per_mb = 2**20 if sys.platform == "darwin" else 2**10
    return Run(int(status), float(cpu_s), int(peak) // units_per_mb, done.stderr.strip())

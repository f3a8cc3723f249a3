"""The cost of a whole process, from its start."""

import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from benchmarks.common import ROOT

SAEZURI = (sys.executable, str(ROOT / "main.py"))

# A child's peak memory starts at that of whatever forked it, so a bare interpreter forks it.
_LAUNCHER = (
    "import resource, subprocess, sys; code = subprocess.call(sys.argv[1:], stdout=sys.stderr);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss); sys.exit(code)"
)


@dataclass(frozen=True)
class Cost:
    wall_s: float
    cpu_s: float
    peak_mb: float
    """Of its largest process."""


def run_cold(command: Sequence[object], environment: Mapping[str, str] | None = None) -> Cost:
    before, start = os.times(), time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-S", "-c", _LAUNCHER, *map(str, command)],
        env={**os.environ, **(environment or {})},
        capture_output=True,
        text=True,
    )
    wall_s, after = time.perf_counter() - start, os.times()
    if done.returncode:
        raise RuntimeError(done.stderr)
    cpu_s = (
        after.children_user + after.children_system - before.children_user - before.children_system
    )
    return Cost(wall_s, cpu_s, int(done.stdout) / 1024)

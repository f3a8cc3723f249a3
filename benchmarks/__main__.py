"""Runs every benchmark, or those named, each in a process of its own."""

import argparse
import os
import subprocess
import sys
import tempfile
import time

from benchmarks.common import ROOT, SHORT_VARIABLE, SKIPPED

BENCHMARKS = (
    "singing", "pitch_methods", "speech", "speed", "editor", "playback", "training", "adaptation",
    "adapted_voices", "adaptation_speed", "mean_conversion", "vocoders", "pitch", "units",
    "scaling", "refusals", "labels", "banks", "speakers", "guides", "recording",
)  # fmt: skip
_ARGUMENTS = {"speed": ("warm", "cold")}
"""Its other parts are benchmarks in their own right."""
_SHORT_PATIENCE_S = 900


def _run(name: str, short: bool) -> tuple[bool, str]:
    """Whether it worked, and what it printed."""
    command = [sys.executable, "-u", "-m", f"benchmarks.{name}", *_ARGUMENTS.get(name, ())]
    environment = {**os.environ, SHORT_VARIABLE: "1" if short else "", "PYTHONUTF8": "1"}
    # Not a pipe, which a process left behind by a failed benchmark would hold open.
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as log:
        try:
            subprocess.run(
                command,
                cwd=ROOT,
                env=environment,
                stdout=log,
                stderr=log,
                timeout=_SHORT_PATIENCE_S if short else None,
                check=True,
            )
            failure = ""
        except subprocess.SubprocessError as error:
            failure = f"{error}\n"
        log.seek(0)
        return not failure, log.read() + failure


def _outcome(worked: bool, output: str) -> str:
    skips = dict.fromkeys(line for line in output.splitlines() if line.startswith(SKIPPED))
    return ("; ".join(skips) or "ok") if worked else "FAILED"


def main() -> int:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
    parser.add_argument(
        "--short", action="store_true", help="only show that each works, on the least input"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(BENCHMARKS):
        parser.error(f"no benchmark is called {min(unknown)}")
    status = 0
    for name in arguments.names or BENCHMARKS:
        start = time.monotonic()
        worked, output = _run(name, arguments.short)
        print(f"{name:16}{time.monotonic() - start:5.0f} s  {_outcome(worked, output)}", flush=True)
        if not (worked and arguments.short):
            print(f"\n{output}", flush=True)
        status |= not worked
    return status


if __name__ == "__main__":
    sys.exit(main())

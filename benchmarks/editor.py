"""The editor: from an edit to its sound, the time to paint a frame, memory, and launch.

The window is driven by mouse and key events. Without a display it paints off the screen.
"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
if not os.environ.get("DISPLAY"):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import resource
import subprocess
import sys
import time
from collections.abc import Callable

import numpy as np

from benchmarks.common import ROOT, cpu_seconds, fresh_folder, print_table, sized
from benchmarks.editor_driver import PHRASE_NOTES, Driver, random_song
from engine.scores.writing import write_score
from gui.app import create_application
from gui.timeline.axis import MIN_PX_PER_S, OVERVIEW_PX_PER_S

_LONG_NOTES = sized(5000, 100)
_EDITS, _FRAMES, _LAUNCHES = sized((21, 100, 5), (1, 2, 1))


def edit_latencies_ms(driver: Driver) -> dict[str, tuple[float, float]]:
    """Median (wall, CPU) time from the event that ends an edit until its phrase has new audio."""
    edits = {"pitch drag": driver.drag_pitch, "note": driver.move_note, "lyric": driver.type_lyric}
    results = {}
    for name, begin in edits.items():
        times = []
        for turn in range(_EDITS):
            finish = begin(turn)
            driver.settle()
            times.append(driver.time_to_new_sound(finish))
            driver.document.undo()
        wall_ms, cpu_ms = 1000 * np.median(times, axis=0)
        results[name] = (wall_ms, cpu_ms)
    return results


def frame_times_ms(driver: Driver, step: Callable[[int], None]) -> list[str]:
    """Median and 95th percentile of the GUI thread's CPU time for an event and its repaint."""
    times = []
    for frame in range(_FRAMES):
        start = time.thread_time()
        step(frame)
        driver.app.processEvents()
        times.append(1000 * (time.thread_time() - start))
    return [f"{value:.1f}" for value in np.percentile(times, (50, 95))]


def paint_rows(driver: Driver) -> list[list[str]]:
    rows = []
    actions = (
        ("scrolling", driver.scroll),
        (f"dragging all {_LONG_NOTES:,} notes", driver.drag_everything),
        ("dragging the pitch", driver.wiggle_pitch),
    )
    # For editing; the furthest out that still shows curves and spectrogram; the furthest of all.
    for px_per_s in (120.0, OVERVIEW_PX_PER_S + 0.1, MIN_PX_PER_S):
        for action, begin in actions[: 3 if px_per_s > OVERVIEW_PX_PER_S else 2]:
            span_s = driver.look_at_middle(px_per_s)
            rows.append([action, f"{span_s:.0f}", *frame_times_ms(driver, begin())])
            driver.cancel_drag()
    return rows


def launch_rows() -> list[list[str]]:
    """Medians over fresh processes, without settings. A first, uncounted one writes the bytecode
    that an installed copy has."""
    environment = {**os.environ, "PYTHONPYCACHEPREFIX": str(fresh_folder("editor-bytecode"))}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    runs = []
    for _ in range(1 + _LAUNCHES):
        environment["SAEZURI_HOME"] = str(fresh_folder("editor-home"))
        command = [sys.executable, "-m", "benchmarks.editor_launch", str(time.time())]
        output = subprocess.check_output(command, cwd=ROOT, env=environment, text=True)
        runs.append([line.split("\t") for line in output.splitlines()])
    medians = np.median([[list(map(float, row[1:])) for row in run] for run in runs[1:]], axis=0)
    return [[row[0], f"{s[0]:.2f}", f"{s[1]:.2f}"] for row, s in zip(runs[0], medians, strict=True)]


def sinsy_ms() -> float:
    import pysinsy

    path = fresh_folder("editor") / "phrase.musicxml"
    write_score(random_song(PHRASE_NOTES), path)
    return 1000 * cpu_seconds(lambda: pysinsy.synthesize(str(path)))


def main() -> None:
    print_table(("from launch to", "wall s", "CPU s"), launch_rows())
    os.environ["SAEZURI_HOME"] = str(fresh_folder("editor-home"))
    driver, latencies = Driver(create_application()), {}
    for count in (PHRASE_NOTES, _LONG_NOTES):
        driver.open(random_song(count))
        latencies[count] = edit_latencies_ms(driver)
    print_table(
        (f"{_LONG_NOTES:,} notes", "seconds in view", "median ms", "95% ms"), paint_rows(driver)
    )
    driver.page_through()
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"Peak memory after paging through all {_LONG_NOTES:,} notes: {peak_mb:.0f} MB\n")
    driver.window.shut_down()
    peer_ms = sinsy_ms()
    print_table(
        ("edit", "notes in the song", "wall ms", "CPU ms", f"CPU / pysinsy's {peer_ms:.0f} ms"),
        (
            (name, count, f"{wall_ms:.0f}", f"{cpu_ms:.0f}", cpu_ms / peer_ms)
            for count, edits in latencies.items()
            for name, (wall_ms, cpu_ms) in edits.items()
        ),
    )


if __name__ == "__main__":
    main()

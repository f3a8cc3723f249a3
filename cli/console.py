"""Errors, warnings and progress bars, on standard error."""

import contextlib
import io
import os
import sys
from collections.abc import Iterator

from engine.progress import Progress


def prepare_streams() -> None:
    """Lets any text be printed. On Windows a pipe or a file has the system's code page.

    One that has kana is kept, since the reader expects it, and what it lacks is escaped.
    """
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # under pythonw
            setattr(sys, name, stream := open(os.devnull, "w"))  # noqa: SIM115
        if isinstance(stream, io.TextIOWrapper):
            chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            keep = chosen or "あ".encode(stream.encoding, "ignore")
            stream.reconfigure(encoding=None if keep else "utf-8", errors="backslashreplace")


def warn(message: str) -> None:
    print("warning:", " ".join(message.splitlines()), file=sys.stderr)


def report_error(error: Exception) -> None:
    print("saezuri:", " ".join(str(error).splitlines()), file=sys.stderr)


@contextlib.contextmanager
def progress_bars() -> Iterator[Progress]:
    """A `Progress` that draws one bar a stage."""
    from rich import progress as bars
    from rich.console import Console

    columns = (
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.MofNCompleteColumn(),
        bars.TimeElapsedColumn(),
    )
    display = bars.Progress(*columns, console=Console(stderr=True), redirect_stdout=False)
    tasks: dict[str, bars.TaskID] = {}

    def report(stage: str, done: int, total: int) -> None:
        if stage not in tasks:
            tasks[stage] = display.add_task(stage)
            display.start()
        display.update(tasks[stage], completed=done, total=total)

    try:
        yield report
    except BaseException:
        display.live.transient = True  # the error's line is left standing alone
        display.live.stop()
        raise
    display.stop()

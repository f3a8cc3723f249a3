"""Reads other singing editors' projects through libresvip.

It runs in a process of its own, so that a file which hangs it or fills the memory can be given up.
"""

import tempfile
from importlib.util import find_spec
from pathlib import Path
from queue import Empty, SimpleQueue

from engine.child_process import ChildProcess
from engine.errors import FormatError
from engine.messages import Message
from engine.scores.draft import Draft
from engine.scores.foreign.mending import mend
from engine.scores.importing import Imported, finish
from engine.storage.limits import MAX_LIBRESVIP_S


def _answer(answers: SimpleQueue[Draft | str]) -> Draft | str:
    """A draft, or the reason why there is none."""
    try:
        return answers.get(timeout=MAX_LIBRESVIP_S)
    except Empty:
        return Message(
            "it takes longer than the limit of {seconds} s",
            "reader-too-slow",
            seconds=MAX_LIBRESVIP_S,
        )


def _collect(answers: SimpleQueue[Draft | str], stem: str, extension: str) -> Imported:
    notes = _answer(answers)
    if isinstance(notes, str):
        raise FormatError(
            "cannot be read as a {extension} project: {reason}",
            "unreadable-project",
            extension=extension,
            reason=notes,
        )
    # The curves cost time for every tick, so the song's length is checked before waiting for them.
    plain = finish(notes, stem)
    curves = _answer(answers)
    if isinstance(curves, Draft):
        return finish(curves, stem)
    return plain.with_remark(
        Message("the pitch curves were left out: {reason}", "pitch-left-out", reason=curves)
    )


def read_other_editor(
    data: bytes, stem: str, extension: str, encoding: str | None = None
) -> Imported:
    if find_spec("libresvip") is None:
        raise FormatError(
            "this format needs libresvip: use the portable zip, or install with {command}",
            "no-libresvip",
            command='pipx install --force ".[formats]"',
        )
    mended = mend(data, extension, encoding)
    answers: SimpleQueue[Draft | str] = SimpleQueue()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "score" + extension)
        path.write_bytes(mended)
        process = ChildProcess(
            "engine.scores.foreign.process",
            answers.put,
            lambda: answers.put(Message("its reader stopped", "reader-stopped")),
            quiet=True,
        )
        try:
            process.send(path)
            return _collect(answers, stem, extension)
        finally:
            process.kill()

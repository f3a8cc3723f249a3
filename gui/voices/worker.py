"""The process that adds a voice: analysis and adaptation hold the GIL, and a cancel must be prompt.

Its parent sends the arguments of `add_voice`, and anything more to cancel. It answers with steps of
progress as tuples, and at last with an `Outcome`.
"""

import multiprocessing
import os
import threading
from typing import Any

from engine.child_process import ParentProcess
from engine.errors import CodedError
from engine.messages import Message, about
from gui.voices.outcome import Outcome


def _end_when_told(parent: ParentProcess) -> None:
    """The library changes in one atomic step, so it is safe to end at any moment."""
    parent.inbox.get()
    for analyser in multiprocessing.active_children():
        analyser.terminate()
    os._exit(0)


def _add(parent: ParentProcess, arguments: dict[str, Any]) -> Outcome:
    report: list[str] = []
    try:
        from engine.adapt.adding import add_voice

        voice = add_voice(**arguments, progress=lambda *step: parent.send(step), warn=report.append)
    except CodedError as error:
        return Outcome(None, (str(error),))
    except Exception as error:  # nobody reads this process's terminal
        cause = about(type(error).__name__, error)
        return Outcome(None, (Message("the work failed ({cause})", "failed", cause=cause),))
    return Outcome(voice.name, tuple(report))


def main() -> None:
    with ParentProcess() as parent:
        arguments = parent.inbox.get()
        threading.Thread(target=_end_when_told, args=(parent,), daemon=True).start()
        parent.send(_add(parent, arguments))


if __name__ == "__main__":
    main()

"""The process in which the studio adapts, so that the window stays alive and can cancel."""

import logging
import re

from joblib import parallel_config

from engine.child_process import ParentProcess
from engine.errors import SaezuriError
from engine.messages import Message, about
from engine.render.renderer import Renderer
from engine.storage.files import data_folder, make_folder
from engine.studio.keys import singers_middle_key
from engine.studio.previews import render_previews
from engine.studio.protocol import (
    Finished,
    Installed,
    Job,
    Previews,
    Request,
    UnitsBuilt,
    Working,
)
from engine.studio.session import Session
from engine.studio.studio import Studio
from engine.voices.library import install_voice
from engine.voices.voice_file import save_voice

_CACHE_BYTES = 16 * 2**20
"""Enough to keep the base's previews from one take to the next."""


class _Worker:
    def __init__(self, parent: ParentProcess) -> None:
        self._parent = parent
        self._studio = Studio()
        self._renderer = Renderer(_CACHE_BYTES)

    def run(self, request: Request) -> None:
        session = request.session
        if request.job is Job.ADAPT and (
            ruling := self._studio.judge_retake(session, self._progress)
        ):
            self._parent.send(ruling)  # only the window changes the takes, and it then asks again
            return
        update = self._studio.update(session, self._progress)
        self._parent.send(update)
        if request.job is Job.INSTALL:
            install_voice(self._studio.voice(session.name, session.strength))
            self._parent.send(Installed(session.name))
        elif request.job is Job.BUILD_UNITS:
            self._build_units(session)
        else:
            self._preview(session, update.base, update.ready)
            if not update.reports:  # while the user reads the first sentence
                self._studio.warm_up(session)

    def _preview(self, session: Session, base: str, ready: bool) -> None:
        path = session.folder / "preview.voice"
        if ready:
            save_voice(self._studio.voice("preview", session.strength), path, packed=False)
        samples = render_previews(base, str(path) if ready else None, self._renderer)
        self._parent.send(Previews(samples, singers_middle_key(self._studio.used_takes(), base)))

    def _build_units(self, session: Session) -> None:
        from engine.train.units.cutting import units_of
        from engine.voices.units.inventory_file import save_units

        inventory = units_of(self._studio.used_takes(), self._progress)
        # Outside the session's folder: projects go on using it when the takes are deleted.
        name = re.sub(r"\W+", "-", f"{session.name[:40]} {session.folder.name}").strip("-")
        path = make_folder(data_folder() / "units") / f"{name}.units"
        save_units(inventory, path)
        self._parent.send(UnitsBuilt(path))

    def _progress(self, stage: str, done: int, total: int) -> None:
        self._parent.send(Working(done, total))


def main() -> None:
    # No processes of its own: they would outlive this one when it is cancelled.
    with ParentProcess() as parent, parallel_config(backend="threading"):
        worker = _Worker(parent)
        while True:
            try:
                worker.run(parent.inbox.get())
                parent.send(Finished())
            except SaezuriError as error:
                parent.send(Finished(str(error)))
            except Exception as error:  # the takes are safe, and the next request may succeed
                logging.getLogger(__name__).exception("the voice studio's work failed")
                cause = about(type(error).__name__, error)
                parent.send(Finished(Message("the work failed ({cause})", "failed", cause=cause)))


if __name__ == "__main__":
    main()

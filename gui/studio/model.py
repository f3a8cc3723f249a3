"""The state of the studio: one session, its takes, and what the worker has made of them."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from engine.adapt.closeness import Closeness
from engine.adapt.methods import AUTO_BASE
from engine.adapt.prompts import Prompt
from engine.constants import Floats
from engine.corpus.folder import CorpusItem
from engine.corpus.verdict import TakeReport
from engine.errors import SaezuriError
from engine.messages import Message
from engine.studio.coverage import Coverage
from engine.studio.history import Ruling
from engine.studio.protocol import (
    Finished,
    Installed,
    Job,
    PreviewKind,
    Previews,
    Reply,
    Request,
    UnitsBuilt,
    Update,
    Working,
)
from engine.studio.session import Session
from engine.studio.tunes import USUAL_MIDDLE_KEY
from gui.studio.client import WorkerClient


class StudioModel(QObject):
    opened = Signal()
    """Another session has taken this one's place."""
    changed = Signal()
    restored = Signal(str)
    """Undo or redo has changed the take of this name."""
    ruled = Signal(object)
    """A `Ruling` has been carried out."""
    installed = Signal(str)
    units_built = Signal(str)

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.session = session
        self.takes: dict[str, CorpusItem] = {}
        self.reports: dict[str, TakeReport] = {}
        self.waiting: set[str] = set()
        """The takes that have a retake without a verdict."""
        self.can_undo = self.can_redo = False
        self.coverage = Coverage.of(())
        self.closeness: Closeness | None = None
        self.room: Message | None = None
        self._picked_base: str | None = None
        self.previews: dict[PreviewKind, Floats] = {}
        self.middle_key = USUAL_MIDDLE_KEY
        self.ready = False
        """Whether the takes make a voice."""
        self.up_to_date = False
        self.progress = Working(0, 0)
        self.problem: str | None = None
        self._client = WorkerClient(self)
        self._client.replied.connect(self._receive)

    @property
    def job(self) -> Job | None:
        """What the worker is doing."""
        return self._client.running.job if self._client.running else None

    @property
    def base(self) -> str | None:
        """The voice that is adapted. None while the takes have yet to decide it."""
        return self._picked_base if self.session.base == AUTO_BASE else self.session.base

    @property
    def saving(self) -> bool:
        """Whether a voice or an inventory has been asked for and is not written yet."""
        return bool(self._client.jobs - {Job.ADAPT})

    def open(self, session: Session) -> None:
        self.session = session
        self.takes, self.reports, self.previews = {}, {}, {}
        self.coverage, self.ready = Coverage.of(()), False
        self.closeness = self.room = self._picked_base = None
        self.middle_key = USUAL_MIDDLE_KEY
        self.refresh()
        self.opened.emit()

    def refresh(self, *renewed: str) -> None:
        """Looks at the folder again. `renewed` names the takes that are not what they were."""
        self.problem, self.up_to_date = None, False
        self._attempt(self._list_takes)
        valid = self.takes.keys() - set(renewed)
        self.reports = {name: report for name, report in self.reports.items() if name in valid}
        self._ask(Job.ADAPT)

    def record(self, prompt: Prompt, samples: Floats) -> bool:
        """Returns whether the take could be saved."""
        saved = self._attempt(self.session.save) and self._attempt(
            lambda: self.session.record(prompt, samples)
        )
        if saved:
            self.refresh(prompt.name)
        return saved

    def remove(self, name: str) -> None:
        if self._attempt(lambda: self.session.remove(name)):
            self.refresh()

    def undo(self) -> None:
        self._attempt(lambda: self._restore(self.session.history.undo()))

    def redo(self) -> None:
        self._attempt(lambda: self._restore(self.session.history.redo()))

    def report(self, name: str) -> TakeReport | None:
        """None until the take, and any retake of it, has been checked."""
        return None if name in self.waiting else self.reports.get(name)

    def worth_keeping(self, name: str) -> bool:
        """Whether there is such a take, and it has not been refused."""
        report = self.report(name)
        return name in self.takes and (report is None or report.used)

    def configure(self, **settings: Any) -> None:
        """Changes the session's name, base, method or strength."""
        before, self.session = self.session, replace(self.session, **settings)
        if before.base != self.session.base:
            self.closeness = self._picked_base = None
        elif before.method != self.session.method:
            self.closeness = None
        if replace(before, name=self.session.name) != self.session:
            self.refresh()
        if self.takes and before != self.session:
            self._attempt(self.session.save)
        self.changed.emit()

    def install(self) -> None:
        self._ask(Job.INSTALL)

    def build_units(self) -> None:
        self._ask(Job.BUILD_UNITS)

    def cancel(self) -> None:
        self._client.cancel()
        self.changed.emit()

    def _ask(self, job: Job) -> None:
        self._client.ask(Request(job, self.session))
        self.changed.emit()

    def _list_takes(self) -> None:
        self.takes = {take.name: take for take in self.session.takes()}
        history = self.session.history
        self.waiting = {retake.name for retake in history.retakes.versions()}
        self.can_undo, self.can_redo = history.can_undo, history.can_redo

    def _restore(self, name: str | None) -> None:
        if name:
            self.refresh(name)
            self.restored.emit(name)

    def _settle(self, ruling: Ruling) -> None:
        if self._attempt(lambda: self.session.history.settle(ruling)):
            self.refresh(ruling.retake.name)
            self.ruled.emit(ruling)

    def _attempt(self, action: Callable[[], object]) -> bool:
        try:
            action()
        except SaezuriError as error:
            self.problem = str(error)
            self.changed.emit()
            return False
        return True

    def _receive(self, request: Request, reply: Reply) -> None:
        match reply:
            case Working():
                self.progress = reply
            case Ruling() if not self._client.superseded:
                self._settle(reply)
            case Update() if not self._client.superseded:
                self.reports = {report.name: report for report in reply.reports}
                self.coverage, self.ready = reply.coverage, reply.ready
                self.closeness, self.room = reply.closeness, reply.room
                self._picked_base = reply.base if reply.ready else None
            case Previews() if not self._client.superseded:
                self.previews, self.up_to_date = reply.samples, True
                self.middle_key = reply.middle_key
            case Installed(name):
                self.installed.emit(name)
            case UnitsBuilt(path):
                self.units_built.emit(str(path))
            case Finished(error):
                self.progress = Working(0, 0)
                if error and (request.job is not Job.ADAPT or self.job is not Job.ADAPT):
                    self.problem = error
        self.changed.emit()

"""Applies takes to the document, and applies the last one afresh when the options change."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from engine.constants import Floats
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.project import SingingTrack, SpeechTrack
from engine.project.takes import Take
from engine.storage.take_files import find_take, new_takes_folder
from gui.guide.client import client
from gui.guide.jobs import (
    Applied,
    Apply,
    Failed,
    NewNotes,
    Options,
    Reply,
    Step,
    Trace,
    Traced,
    Voiced,
    Warm,
    chosen_sentences,
    voiced,
)
from gui.i18n import tr
from gui.transport.relay import Relay
from gui.workspace import Workspace


@dataclass(frozen=True, slots=True)
class _Application:
    job: Apply
    index: int
    onto: Voiced
    """The track as it was last seen. The job's own is the track before the first try."""
    gesture: object = field(default_factory=object)


def _parts(track: Voiced) -> tuple[object, ...]:
    return track.notes if isinstance(track, SingingTrack) else track.sentences


class Following(QObject):
    changed = Signal()
    """The work under way, or the pitch of a take."""
    applied = Signal(object, object)
    """The take, and the indices of the notes or sentences that follow it."""
    problem = Signal(object)

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._document = workspace.document
        self.options = Options()
        self.step: Step | None = None
        """None unless a take is being applied."""
        self._pitches: dict[str, Floats | None] = {}
        self._pending: _Application | None = None
        self._last: _Application | None = None
        self._number, self._tracing = 0, ""
        self._on_reply = Relay(self).to(self._reply)
        self._document.changed.connect(self._check_pending)
        self._document.opened.connect(self._pitches.clear)

    def file(self, take: Take) -> Path:
        return find_take(take.path, self._document.path)

    def pitch(self, take: Take) -> Floats | None:
        return self._pitches.get(take.path)

    def trace(self, take: Take) -> None:
        """Has its pitch worked out, once, when there is nothing else to do."""
        if take.path not in self._pitches and take.path != self._tracing and not self._pending:
            singing = isinstance(self._document.track, SingingTrack)
            self._ask(Trace(take, self.file(take), singing))

    def warm(self, track: Voiced, start_tick: int) -> None:
        self.cancel()
        if isinstance(track, SpeechTrack):
            chosen = sorted(chosen_sentences(track, self._document.selection))
            track = replace(track, sentences=tuple(track.sentences[at] for at in chosen))
        else:
            track = replace(track, notes=track.notes or (Note(start_tick, TICKS_PER_QUARTER, 60),))
        self._ask(Warm(self._document.project.tempo_map, track, start_tick))

    def standing(self, take: Take | None) -> Apply | None:
        """The job that applied this take, if the current track has not been edited since."""
        last = self._last
        current = last and last.index == self._document.current and self._stands(last)
        return last.job if last and current and take and last.job.take.path == take.path else None

    def apply(self, take: Take, chosen: frozenset[int], new_notes: NewNotes | None = None) -> None:
        """To the current track. A take that is not yet one of its own is a file to import."""
        document = self._document
        if track := voiced(document.track):
            folder = None if take in track.takes else new_takes_folder()
            tempo_map, file = document.project.tempo_map, self.file(take)
            job = Apply(take, file, tempo_map, track, chosen, self.options, new_notes, folder)
            self._start(_Application(job, document.current, track))

    def revise(self, take: Take | None, new_notes: NewNotes | None = None) -> bool:
        """Applies it afresh, within the same undo step, if that is still possible."""
        again = self._pending or (self._last if self.standing(take) else None)
        if again:
            job = replace(again.job, options=self.options)
            self._start(replace(again, job=replace(job, new_notes=new_notes or job.new_notes)))
        return again is not None

    def cancel(self) -> None:
        if self._pending:
            client().cancel()
            self._number = 0
            self._settle()

    def _ask(self, job: Warm | Trace | Apply) -> None:
        self._tracing = job.take.path if isinstance(job, Trace) else ""
        self._number = client().ask(job, self._on_reply)

    def _start(self, application: _Application) -> None:
        self._pending, self.step = application, Step(tr("Starting…"), 0)
        self._ask(application.job)
        self.changed.emit()

    def _settle(self) -> None:
        self._pending = self.step = None
        self.changed.emit()

    def _stands(self, application: _Application) -> bool:
        project, index = self._document.project, application.index
        track = voiced(project.tracks[index]) if index < len(project.tracks) else None
        return (
            track is not None
            and project.tempo_map == application.job.tempo_map
            and track.takes == application.onto.takes
            and _parts(track) == _parts(application.onto)
            and type(track) is type(application.onto)
        )

    def _check_pending(self) -> None:
        if self._pending and not self._stands(self._pending):
            self.cancel()
            self.problem.emit(tr("The track changed meanwhile, so the take was not applied."))

    def _reply(self, number: int, reply: Reply) -> None:
        if isinstance(reply, Traced):
            self._pitches[reply.path], self._tracing = reply.pitch_midi, ""
            self.changed.emit()
        elif number != self._number:
            return
        elif isinstance(reply, Failed):
            self._fail(reply.reason)
        elif self._pending and isinstance(reply, Applied):
            self._commit(self._pending, reply)
        elif self._pending and isinstance(reply, Step):
            self.step = reply
            self.changed.emit()

    def _fail(self, reason: str) -> None:
        path = self._pending.job.take.path if self._pending else self._tracing
        if path:
            self._pitches.setdefault(path, None)
            self.problem.emit(reason)
        self._tracing = ""
        self._settle()

    def _commit(self, application: _Application, applied: Applied) -> None:
        document, job, index = self._document, application.job, application.index
        track, take = voiced(document.project.tracks[index]), applied.take
        if isinstance(track, SingingTrack) and isinstance(applied.track, SingingTrack):
            track = replace(track, notes=applied.track.notes)
        elif isinstance(track, SpeechTrack) and isinstance(applied.track, SpeechTrack):
            track = replace(track, sentences=applied.track.sentences)
        assert track is not None
        takes = [take if each.path == take.path else each for each in track.takes]
        track = replace(track, takes=(*takes, *[take] * (take not in takes)))
        self._pending = self.step = None
        job = replace(job, take=take, file=self.file(take), import_to=None)
        self._last = replace(application, job=job, onto=track)
        text = tr("Make notes from a take") if job.new_notes else tr("Follow a take")
        # New notes are not selected, so that the next take starts at the playhead.
        selection = () if job.new_notes and index == document.current else None
        document.commit_track(
            text, track, index=index, selection=selection, gesture=application.gesture
        )
        self.changed.emit()
        if index == document.current:
            self.applied.emit(take, applied.chosen)

"""Records a take, and keeps it with its track."""

from dataclasses import replace
from itertools import count
from pathlib import Path

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from engine.constants import SAMPLE_RATE, Floats
from engine.errors import FormatError, SaezuriError
from engine.guide.screening import check_level
from engine.messages import about
from engine.project.project import SpeechTrack, Track
from engine.project.takes import Take
from engine.storage.files import data_folder
from engine.storage.take_files import new_takes_folder, prune_takes, store_take
from gui.dialogs import ask, run_to_the_end
from gui.guide.capture import Capture, Heard
from gui.guide.jobs import Voiced, chosen_sentences, voiced
from gui.guide.punch import LEAD_S, Punch, accompany, choose_punch
from gui.i18n import tr
from gui.workspace import Workspace

_CLIPPED_SHARE = 1e-3


def _next_name(track: Voiced) -> str:
    names = (tr("Take {number}", number=number) for number in count(len(track.takes) + 1))
    return next(name for name in names if all(take.name != name for take in track.takes))


def _store(samples: Floats) -> Path:
    prune_takes(new_takes_folder(), data_folder() / "autosave")
    return store_take(samples, new_takes_folder())


class Recording(QObject):
    """A take is on disk and in the project before anything is made of it."""

    kept = Signal(object, object)
    """The take, which is in the current track, and the indices of what it was recorded for."""
    stage_changed = Signal(str)
    problem = Signal(object)

    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self._workspace, self._window = workspace, window
        self._document, self._transport = workspace.document, workspace.transport
        self.capture = Capture(workspace, self)
        self._punch, self._chosen = Punch(0), frozenset[int]()
        self._index, self._track = 0, self._document.track
        self._underruns: int | None = None
        self.capture.finished.connect(self._finish)
        self.capture.problem.connect(self.problem)
        self._transport.position_changed.connect(self._follow_playhead)

    def begin(self) -> None:
        document = self._document
        self._transport.stop()
        self._index, self._track = document.current, document.track
        self._punch, self._underruns = choose_punch(self._workspace), None
        self._chosen = self._punch.notes
        if isinstance(self._track, SpeechTrack):
            self._chosen = chosen_sentences(self._track, document.selection)
        values = self._workspace.settings.values
        self.capture.begin(values.input_device, values.input_channel, self._listening)
        self.stage_changed.emit(tr("Opening the microphone…"))

    @property
    def _start_s(self) -> float:
        return self._document.project.tempo_map.seconds(self._punch.start_tick)

    def _listening(self) -> None:
        if isinstance(self._track, SpeechTrack):
            self.stage_changed.emit(tr("Say: {text}", text=" ".join(self._texts(self._track))))
        else:
            accompany(self._workspace, self._punch)
            self.stage_changed.emit(tr("Get ready…"))

    def _texts(self, track: SpeechTrack) -> tuple[str, ...]:
        return tuple(track.sentences[index].text for index in sorted(self._chosen))

    def _follow_playhead(self, time_s: float) -> None:
        counting_in = self.capture.active and self._transport.playing and self._underruns is None
        if counting_in and time_s > self._start_s:
            self._underruns = self._transport.underruns
            self.stage_changed.emit(tr("Recording"))

    def _finish(self, heard: Heard | None) -> None:
        if heard is None:
            return
        if isinstance(self._track, SpeechTrack):
            self._keep(heard.samples, Take("", "", texts=self._texts(self._track)))
        elif (origin_s := self._transport.song_origin_s(self._start_s)) is not None:
            if self._underruns not in (None, self._transport.underruns):
                self.problem.emit(tr("The sound broke off during the take; it may be out of time."))
            delay_s = self._workspace.settings.values.recording_delay_ms / 1000
            samples = heard.since(origin_s + self._start_s - LEAD_S + delay_s)
            end_s = self._start_s + max(len(samples) / SAMPLE_RATE - LEAD_S, 0)
            end_tick = round(self._document.project.tempo_map.tick(end_s))
            end_tick = min(end_tick, self._punch.end_tick or end_tick)
            self._keep(samples, Take("", "", self._punch.start_tick, end_tick, LEAD_S))

    def _keep(self, samples: Floats, take: Take) -> None:
        try:
            check_level(samples)
        except FormatError as error:
            self.problem.emit(about(tr("The take"), error))
            return
        if np.mean(np.abs(samples) > 0.99) > _CLIPPED_SHARE:
            self.problem.emit(tr("The take is distorted. Turn the microphone down."))
        if path := self._write(samples):
            self._add(replace(take, path=str(path)))

    def _write(self, samples: Floats) -> Path | None:
        while True:
            try:
                return run_to_the_end(self._window, tr("Saving…"), lambda: _store(samples))
            except SaezuriError as error:
                text = tr("The take could not be saved. {reason}", reason=error)
                if ask(self._window, text, [tr("Try again")], tr("Discard")) is None:
                    return None

    def _add(self, take: Take) -> None:
        """Its track may have been edited or moved meanwhile. One that has gone comes back."""
        document, was = self._document, voiced(self._track)
        assert was is not None
        tracks: list[Track] = list(document.project.tracks)
        places = [at for at, each in enumerate(tracks) if each is was]
        alike = [at for at, t in enumerate(tracks) if (type(t), t.name) == (type(was), was.name)]
        places += sorted(alike, key=lambda at: at != self._index)
        index = places[0] if places else len(tracks)
        track = (voiced(tracks[index]) if places else None) or was
        take = replace(take, name=_next_name(track))
        tracks[index : index + 1] = [replace(track, takes=(*track.takes, take))]
        project = replace(document.project, tracks=tuple(tracks))
        selection = document.selection if index == document.current else ()
        document.commit(tr("Record a take"), project, current=index, selection=selection)
        self.kept.emit(take, self._chosen if track is was else frozenset())

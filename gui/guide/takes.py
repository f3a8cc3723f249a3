"""The current track's takes: which one is shown, and what can be done with it."""

import os
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from engine.audio.mixer import Clip
from engine.constants import SAMPLE_RATE
from engine.errors import Cancelled
from engine.project.project import SingingTrack, SpeechTrack, notes_of
from engine.project.takes import Take
from engine.storage.extensions import stem
from gui.dialogs import run_with_progress
from gui.guide.following import Following
from gui.guide.jobs import NewNotes, chosen_sentences, notes_under, sentences_said, voiced
from gui.guide.notes_dialog import ask_for_notes
from gui.guide.punch import LEAD_S, TAIL_S, audible_tracks, choose_punch
from gui.i18n import tr
from gui.transport.backing import Backing
from gui.transport.programme import Excerpt
from gui.workspace import Workspace


class Takes(QObject):
    changed = Signal()
    problem = Signal(object)

    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self._workspace, self._window = workspace, window
        self._document, self._transport = workspace.document, workspace.transport
        self.following = Following(workspace, self)
        self._path = ""
        self.following.applied.connect(self._play_result)
        self.following.problem.connect(self.problem)

    @property
    def all(self) -> tuple[Take, ...]:
        track = voiced(self._document.track)
        return track.takes if track else ()

    @property
    def current(self) -> Take | None:
        """The one that was chosen, or else the latest."""
        return max(reversed(self.all), key=lambda take: take.path == self._path, default=None)

    def choose(self, take: Take) -> None:
        self._path = take.path
        self.changed.emit()

    def offset_s(self, take: Take) -> float | None:
        """Where its first sample lies. None if the sentences that it says have gone."""
        document = self._document
        if not isinstance(document.track, SpeechTrack):
            return take.offset_s(document.project.tempo_map)
        said = sorted(sentences_said(document.track, take, document.selection))
        states = (self._transport.phrase(document.current, index) for index in said)
        return next((s.placement.origin_s - take.lead_s for s in states if s), None)

    def unfollowed(self) -> list[int]:
        """The notes that the current take has left as they were."""
        ticks = set(self.current.unfollowed_ticks if self.current else ())
        notes = notes_of(self._document.track) if ticks else ()
        return [index for index, note in enumerate(notes) if note.start_tick in ticks]

    def apply(self, take: Take, wanted: frozenset[int]) -> None:
        """To those of `wanted` that it covers, or else to all. Where none are, it makes notes."""
        self.choose(take)
        track = self._document.track
        if isinstance(track, SpeechTrack):
            chosen = sentences_said(track, take, wanted) or chosen_sentences(track, wanted)
            self.following.apply(take, chosen)
        elif isinstance(track, SingingTrack):
            under = notes_under(track, take)
            self.following.apply(take, under & wanted or under, None if under else NewNotes())

    def apply_current(self) -> None:
        if self.current:
            self.apply(self.current, self._document.selection)

    def add_file(self, path: Path) -> None:
        """It becomes a take only if it can be applied."""
        document, punch = self._document, choose_punch(self._workspace)
        name = os.fsencode(stem(path)).decode(errors="replace")
        take = Take(name, str(path), punch.start_tick, punch.end_tick or punch.start_tick)
        if isinstance(track := document.track, SpeechTrack):
            self.following.apply(Take(name, str(path)), chosen_sentences(track, document.selection))
        elif isinstance(track, SingingTrack):
            everything = frozenset(range(len(track.notes)))
            chosen = punch.notes or (notes_under(track, take) if punch.end_tick else everything)
            self.following.apply(take, chosen, None if chosen else NewNotes())

    def make_notes(self) -> None:
        if not (take := self.current):
            return
        job, grid_ticks = self.following.standing(take), self._workspace.tools.snap_ticks
        before = job.new_notes if job else None
        wanted = ask_for_notes(self._window, before or NewNotes(), grid_ticks)
        if wanted and not (before and self.following.revise(take, wanted)):
            self.following.apply(take, frozenset(), wanted)

    def delete(self) -> None:
        """Its edits stay, and so does its file, for undo."""
        if track := voiced(self._document.track):
            gone = self.current
            self.following.cancel()
            kept = tuple(take for take in track.takes if take is not gone)
            self._document.commit_track(tr("Delete a take"), replace(track, takes=kept))

    def play(self) -> None:
        """In place of the track's voice."""
        if not (take := self.current):
            return
        file, text = self.following.file(take), tr("Reading {name}…", name=take.name)
        try:
            sound = run_with_progress(self._window, text, lambda _: Backing(str(file)))
        except Cancelled:
            return
        if sound.error:
            self.problem.emit(sound.error)
            return
        offset_s = self.offset_s(take)
        offset_s = self._transport.position_s if offset_s is None else offset_s
        start_s, clip = max(offset_s + take.lead_s, 0), Clip.at(offset_s, sound.samples)
        others = audible_tracks(self._document.project) - {self._document.current}
        excerpt = Excerpt(clip.end_frame / SAMPLE_RATE, others, (clip,))
        self._transport.play_excerpt(excerpt, start_s, min(start_s - offset_s, LEAD_S))

    def _play_result(self, take: Take, chosen: frozenset[int]) -> None:
        """What is already playing goes on, and is heard to change."""
        self.choose(take)
        if chosen and not self._transport.playing:
            self._transport.when_timed(lambda: self._play_parts(chosen))

    def _play_parts(self, chosen: frozenset[int]) -> None:
        document, transport = self._document, self._transport
        if notes := notes_of(document.track):
            ticks = notes[min(chosen)].start_tick, notes[max(chosen)].end_tick
            start_s, end_s = map(document.project.tempo_map.seconds, ticks)
            tracks = audible_tracks(document.project) | {document.current}
            transport.play_excerpt(Excerpt(end_s + TAIL_S, tracks), start_s, LEAD_S / 2)
            return
        states = (transport.phrase(document.current, index) for index in sorted(chosen))
        if places := [state.placement for state in states if state]:
            alone = Excerpt(places[-1].end_s - TAIL_S, frozenset([document.current]))
            transport.play_excerpt(alone, places[0].origin_s, LEAD_S / 4)

"""Keeps a project rendered, and plays it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from engine.audio.deck import SILENCE
from engine.audio.levels import stereo_gains
from engine.audio.messages import DeviceEvent, Lost, Opened
from engine.audio.playback import LEAD_FRAMES
from engine.audio.player import Player
from engine.constants import SAMPLE_RATE, Floats
from engine.project.edits import Edits
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.project import AudioTrack, Project, SingingTrack, SpeechTrack
from engine.render.phrases import Phrase
from engine.render.planning import Planner
from engine.render.renderer import Renderer
from gui.i18n import tr
from gui.transport.backing import Backing, Backings
from gui.transport.live import LiveSound, Retouches
from gui.transport.phrases import Outcome, PhraseState, PhraseTable
from gui.transport.priority import Focus
from gui.transport.programme import Excerpt, SongProgramme
from gui.transport.relay import Relay
from gui.transport.render_queue import RenderQueue

_TICK_MS = 16
_REFOCUS_S = 1.0
"""How far the playhead or the view moves before the order of rendering is worked out again."""
_LOCAL_EDIT_PHRASES = 4


def _problem_of(event: DeviceEvent) -> str:
    if isinstance(event, Lost):
        return tr("The sound output was disconnected. Press play to try again.")
    if not isinstance(event, Opened):
        return tr("No sound output ({reason}). Editing and export work.", reason=event.reason)
    if event.fell_back:
        return tr("The chosen output is not available; using the default one.")
    return ""


class Transport(QObject):
    """For the GUI thread only. Times are seconds from the start of the project."""

    phrases_changed = Signal()
    backing_changed = Signal()
    playing_changed = Signal(bool)
    recording_changed = Signal(bool)
    position_changed = Signal(float)
    output_problem = Signal(str)
    """One line for the user about the sound device; empty when it works again."""

    def __init__(self, renderer: Renderer, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.renderer = renderer
        self.position_s = 0.0
        self.recording = False
        """Whatever stops playback or moves the playhead also ends a recording."""
        self._return_s = 0.0
        self._output_problem = ""
        self._focus = Focus()
        self._relay = Relay(self)
        self._player = Player(self._relay.to(self._device_event))
        self._live = LiveSound(renderer, self._player, self)
        self._live.retouched.connect(self._retouch)
        self._queue = RenderQueue(
            renderer, self._relay.to(self._phrase_done), self._relay.to(self._sentences_timed)
        )
        self._when_timed: Callable[[], None] | None = None
        self._backings = Backings(self._relay.to(self._backing_done))
        table = PhraseTable((), self._queue.outcomes)
        self._song = SongProgramme(Project(), table, {}, looping=False, metronome=False)
        self._timer = QTimer(self, interval=_TICK_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)

    def close(self) -> None:
        self._timer.stop()
        self._relay.close()
        self._live.stop()
        self._queue.want((), Focus())
        self._player.close()

    # Rendering

    def set_project(self, project: Project) -> None:
        before = self._song.table
        table = PhraseTable(self._queue.plan(project), self._queue.outcomes)
        new = table.new_since(before)
        self._queue.take_cached(new)
        table.bridge(before, new)
        self._backings.want(t.path for t in project.tracks if isinstance(t, AudioTrack))
        self._change(replace(self._song, project=project, table=table))
        here = (
            state.placement.phrase for state in table.states(None, self.position_s, self.position_s)
        )
        edited = self._edited(new)
        self._refocus(edited, (*self._about_to_be_missed(), *here, *(edited & new)))
        self.phrases_changed.emit()
        if (waiting := self._when_timed) and not self._queue.guessing:
            self._when_timed = None
            waiting()

    def when_timed(self, action: Callable[[], None]) -> None:
        """Runs it once every sentence's place is known: at once, except just after an edit."""
        if self._queue.guessing:
            self._when_timed = action
        else:
            action()

    def refresh(self) -> None:
        """After files changed on disk: takes up new voices, and tries again what failed."""
        self._queue.forget_failures()
        self._backings.forget_failures()
        self.set_project(self._song.project)

    def set_view(self, start_s: float, end_s: float) -> None:
        """What is visible is rendered early and stays in memory."""
        if math.dist((start_s, end_s), self._focus.view_s) > _REFOCUS_S:
            self._focus = replace(self._focus, view_s=(start_s, end_s))
            self._refocus(self._focus.edited)

    def phrases(
        self, track: int | None = None, start_s: float = -math.inf, end_s: float = math.inf
    ) -> list[PhraseState]:
        return self._song.table.states(track, start_s, end_s)

    def phrase(self, track: int, first: int) -> PhraseState | None:
        return self._song.table.state_of(track, first)

    def failures(self) -> dict[Phrase, str]:
        return self._song.table.failures()

    def backing(self, track: AudioTrack) -> Backing | None:
        """None while it loads."""
        return self._backings.loaded.get(track.path)

    def is_idle(self) -> bool:
        return not (self._queue.busy or self._queue.guessing or self._backings.loading)

    def _about_to_be_missed(self) -> list[Phrase]:
        """What playback will soon need and has no sound for. A run of edits must not starve it."""
        until_s = self.position_s + LEAD_FRAMES / SAMPLE_RATE
        states = self.phrases(None, self.position_s, until_s) if self.playing else []
        return [state.placement.phrase for state in states if state.pending and not state.previous]

    def _edited(self, new: frozenset[Phrase]) -> frozenset[Phrase]:
        """The phrases under the user's hand. A change to a whole track has none in particular."""
        return frozenset() if len(new) > _LOCAL_EDIT_PHRASES else new or self._focus.edited

    def _refocus(self, edited: frozenset[Phrase], urgent: Sequence[Phrase] = ()) -> None:
        self._focus = Focus(self.position_s, self._song.loop_s, self._focus.view_s, edited)
        self._queue.want(self._song.table.placements, self._focus, urgent)

    def _sentences_timed(self) -> None:
        self.set_project(self._song.project)

    def _phrase_done(self) -> None:
        self._change(self._song)
        self.phrases_changed.emit()

    def _backing_done(self, path: str, backing: Backing) -> None:
        if self._backings.accept(path, backing):
            self._change(self._song)
            self.backing_changed.emit()

    # Playing

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    @property
    def end_s(self) -> float:
        return self._song.end_s

    @property
    def looping(self) -> bool:
        return self._song.looping

    @property
    def metronome(self) -> bool:
        return self._song.metronome

    @property
    def underruns(self) -> int:
        """How often the sound has broken off since the device was opened."""
        return self._player.underruns

    def set_looping(self, looping: bool) -> None:
        self._change(replace(self._song, looping=looping))

    def set_metronome(self, metronome: bool) -> None:
        self._change(replace(self._song, metronome=metronome))

    def play(self) -> None:
        """From the playhead; from the start of the loop or song if the playhead is past it."""
        if self.playing:
            return
        self.end_recording()
        start_s, end_s = self._song.loop_s or (0.0, self.end_s)
        self.seek(self.position_s if self.position_s < end_s else start_s)
        self._run_from(self.position_s)

    def _run_from(self, start_s: float) -> None:
        self._live.stop()
        self._player.play(self._song, round(start_s * SAMPLE_RATE))
        self._timer.start()
        self.playing_changed.emit(True)

    def play_alone(self, track: int, start_s: float, end_s: float) -> None:
        """Plays that stretch of one track once, and returns to its start."""
        self.play_excerpt(Excerpt(end_s, frozenset([track])), start_s)

    def play_excerpt(self, excerpt: Excerpt, start_s: float, lead_s: float = 0.0) -> None:
        """Begins `lead_s` earlier, which may be before the song, and returns to `start_s`."""
        if self.playing:
            self.stop()
        self.seek(start_s)
        self._song = replace(self._song, excerpt=excerpt)
        self._run_from(start_s - lead_s)

    def begin_recording(self) -> None:
        self.stop()
        self.stop_preview()
        self.recording = True
        self.recording_changed.emit(True)

    def end_recording(self) -> None:
        if self.recording:
            self.stop()

    def song_origin_s(self, since_s: float) -> float | None:
        """When time 0 was heard, by `clock.now_s`. None if playback has not reached `since_s`."""
        return self._player.origin_s(round(since_s * SAMPLE_RATE))

    def stop(self) -> None:
        self._when_timed = None
        if self.playing:
            self._timer.stop()
            self._player.stop()
            self._song = replace(self._song, excerpt=None)
            self.playing_changed.emit(False)
        if self.recording:
            self.recording = False
            self.recording_changed.emit(False)

    def toggle(self) -> None:
        (self.stop if self.playing or self.recording else self.play)()

    def seek(self, position_s: float) -> None:
        if self.playing:
            self.end_recording()
        self._return_s = self.position_s = max(position_s, 0.0)
        if self.playing:
            self._song = replace(self._song, excerpt=None)
            self._start_player()
        self._refocus(self._focus.edited)
        self.position_changed.emit(self.position_s)

    def _start_player(self) -> None:
        self._player.play(self._song, round(self.position_s * SAMPLE_RATE))

    def _change(self, song: SongProgramme) -> None:
        if song.retouches and not self._live.active:
            # A drag that was committed goes on sounding until its phrase is ready.
            kept = song.retouches.keys() & song.table.stand_ins()
            song = replace(song, retouches={old: song.retouches[old] for old in kept if old})
        self._song = replace(song, backings=self._backings.loaded)
        if not self._queue.guessing:  # or later sentences would be heard to jump, and jump back
            self._player.change(self._song)

    def _tick(self) -> None:
        frame = self._player.song_frame()
        if frame is None:
            self.stop()
            self.seek(self._return_s)
        elif max(frame, 0) / SAMPLE_RATE != self.position_s:
            self.position_s = max(frame, 0) / SAMPLE_RATE
            if abs(self.position_s - self._focus.playhead_s) > _REFOCUS_S:
                self._refocus(self._focus.edited)
            self.position_changed.emit(self.position_s)

    # Previews

    def audition(self, track_index: int, note: Note) -> None:
        """Sings the note alone and briefly."""
        track = self._song.project.tracks[track_index]
        if isinstance(track, SingingTrack):
            alone = Note(TICKS_PER_QUARTER, TICKS_PER_QUARTER * 3 // 4, note.key, note.lyric)
            self.audition_phrase(replace(track, notes=(alone,)))

    def audition_phrase(self, track: SingingTrack | SpeechTrack) -> None:
        """Plays the first phrase of a track outside the project, unless the song is playing."""
        # A planner of its own, or the queue's would forget the project's phrases.
        placements = (
            ()
            if self.playing or self.recording
            else Planner(hasty=True).plan(Project(tracks=(track,)))
        )
        if placements:
            self._queue.render_first(placements[0].phrase, self._relay.to(self._audition_done))

    def preview(self, samples: Floats) -> None:
        """Plays any 48 kHz sound in place of the previous preview."""
        self._player.preview(samples)

    def stop_preview(self) -> None:
        self._player.preview(SILENCE)

    def _audition_done(self, outcome: Outcome) -> None:
        if not isinstance(outcome, str) and not self.playing:
            self.preview(outcome.samples)

    # Drags

    def begin_drag(self, track: int, first: int) -> None:
        if not (self.playing or self.recording) and (state := self.phrase(track, first)):
            self._live.prepare(state.placement.phrase)

    def hear_drag(
        self, track: int, edits: Mapping[int, tuple[Edits, ...]], first: int | None, time_s: float
    ) -> None:
        """Playback takes the edits, which are by each phrase's `first`. Without playback, that
        time in the phrase `first` is held."""
        states = {at: state for at in edits if (state := self.phrase(track, at))}
        phrases = {at: state.placement.phrase.with_edits(edits[at]) for at, state in states.items()}
        if self.playing:
            sounds = ((at, (state.previous or state).rendered) for at, state in states.items())
            self._live.retouch([(phrases[at], old) for at, old in sounds if old])
        elif first is None or first not in states or self.recording:
            self._live.stop()
        else:
            mix = self._song.project.tracks[track].mix
            local_s = time_s - states[first].placement.origin_s
            self._live.hold(phrases[first], local_s, stereo_gains(mix.volume_db, mix.pan))

    def end_drag(self) -> None:
        self._live.stop()
        if self._song.retouches:  # after the commit, if one follows
            QTimer.singleShot(0, self, lambda: self._change(self._song))

    def _retouch(self, retouches: Retouches) -> None:
        self._change(replace(self._song, retouches=retouches))

    # The device

    def open_device(self) -> None:
        """Spares the first sound the wait. Does not block."""
        self._player.open()

    def set_output_device(self, name: str | None) -> None:
        if self._player.choose_device(name or None) and self.playing:
            self.seek(self.position_s)

    def _device_event(self, event: DeviceEvent) -> None:
        if self.playing and not isinstance(event, Opened):
            self.stop()
        before, self._output_problem = self._output_problem, _problem_of(event)
        if before or self._output_problem:
            self.output_problem.emit(self._output_problem)

"""The commands for recording and takes, and what the window shows of them."""

from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction, QPainter
from PySide6.QtWidgets import QWidget

from engine.project.project import SingingTrack, SpeechTrack, notes_of
from gui.guide.drawing import paint_marks, paint_pitch
from gui.guide.jobs import voiced
from gui.guide.keyboard import MidiKeyboard
from gui.guide.punch import choose_punch
from gui.guide.recording import Recording
from gui.guide.setup_dialog import edit_setup
from gui.guide.take_bar import BarActions, TakeBar
from gui.guide.takes import Takes
from gui.i18n import tr
from gui.roll.note_surface import NoteSurface
from gui.timeline.axis import PitchAxis, TimeAxis
from gui.tracks.commands import choose_audio
from gui.widgets import make_action


class GuideControls(QObject):
    problem = Signal(object)
    """One line for the user; empty when the next try begins."""

    def __init__(self, surface: NoteSurface, window: QWidget) -> None:
        super().__init__(window)
        self._workspace = workspace = surface.workspace
        self._window, self._document = window, workspace.document
        self.recording, self.takes = Recording(workspace, window), Takes(workspace, window)
        self.keyboard, self.following = MidiKeyboard(surface), self.takes.following
        self._drawn: object = None
        self._make_actions()
        self.bar = TakeBar(self.buttons)
        self._connect()
        self._refresh()

    def _make_actions(self) -> None:
        takes, transport = self.takes, self._workspace.transport
        action = partial(make_action, self)
        self.record = action(tr("Record"), self._record, "Shift+R", "record", checked=False)
        self._file = action(tr("Follow an audio file…"), self._add_file, "Ctrl+Shift+R")
        self._play_in = action(tr("Record from a MIDI keyboard"), self._record_keys, "Shift+K")
        self.step = action(tr("Step input from a MIDI keyboard"), self._step, "K", checked=False)
        self._shown = action(tr("Show takes"), lambda _: self._refresh(), "Shift+T", checked=True)
        self._marked = action(tr("Select the notes not followed"), self._select_marked)
        self.buttons = buttons = BarActions(
            stop=action(tr("Stop"), transport.stop),
            play=action(tr("Play the take"), takes.play, "Shift+P", "speaker"),
            apply=action(tr("Apply the take"), self._apply, "Shift+A"),
            notes=action(tr("Make notes from the take…"), self._make_notes, "Shift+N"),
            cancel=action(tr("Cancel"), self.following.cancel),
            delete=action(tr("Delete the take"), takes.delete, icon="delete"),
        )
        buttons.apply.setIconText(tr("Apply"))
        buttons.notes.setIconText(tr("Lyrics and grid…"))
        setup = action(
            tr("Recording settings…"), partial(edit_setup, self._workspace, self._window)
        )
        self.menu_groups: list[list[QAction]] = [
            [self.record, self._file],
            [buttons.play, buttons.apply, buttons.notes, self._marked, buttons.delete, self._shown],
            [self._play_in, self.step],
            [setup],
        ]

    def _connect(self) -> None:
        document, bar = self._document, self.bar
        for part in (self.recording, self.takes, self.keyboard):
            part.problem.connect(self.problem)
        for signal in (
            document.changed,
            document.current_changed,
            document.selection_changed,
            self._workspace.transport.recording_changed,
            self.takes.changed,
            self.following.changed,
            self.keyboard.changed,
        ):
            signal.connect(self._refresh)
        document.opened.connect(lambda: self.problem.emit(""))
        self.recording.kept.connect(self.takes.apply)
        self.recording.stage_changed.connect(bar.stage.set_full_text)
        self.recording.capture.level.connect(bar.meter.show_peak)
        bar.takes.chosen.connect(lambda row: self.takes.choose(self.takes.all[row]))
        bar.options_changed.connect(self._revise)
        self._workspace.underlay.painting.connect(self._paint)

    def take_over(self, other: "GuideControls") -> None:
        other.close()
        self.following.options = other.following.options
        self.bar.show_options(other.bar.options())

    def close(self) -> None:
        self._workspace.transport.end_recording()
        self.following.cancel()
        self.keyboard.set_stepping(False)

    def _afresh(self) -> None:
        self.problem.emit("")
        self._shown.setChecked(True)
        self.following.options = self.bar.options()

    def _record(self, _: bool) -> None:
        transport, track = self._workspace.transport, voiced(self._document.track)
        if transport.recording or track is None:
            transport.stop()
            return
        self._afresh()
        self.bar.meter.show()
        self.recording.begin()
        self.following.warm(track, choose_punch(self._workspace).start_tick)

    def _record_keys(self) -> None:
        self.problem.emit("")
        self.bar.meter.hide()
        self.bar.stage.set_full_text(tr("Recording from the MIDI keyboard"))
        self.keyboard.record()

    def _step(self, stepping: bool) -> None:
        self.problem.emit("")
        self.keyboard.set_stepping(stepping)

    def _add_file(self) -> None:
        if path := choose_audio(self._window, self._workspace):
            self._afresh()
            self.takes.add_file(path)

    def _apply(self) -> None:
        self._afresh()
        self.takes.apply_current()

    def _make_notes(self) -> None:
        self._afresh()
        self.takes.make_notes()

    def _revise(self) -> None:
        self._afresh()
        self.following.revise(self.takes.current)

    def _select_marked(self) -> None:
        self._document.select(self.takes.unfollowed())

    def _refresh(self) -> None:
        take, recording = self.takes.current, self._workspace.transport.recording
        step, job, bar = self.following.step, self.following.standing(take), self.bar
        marked, transcribed = len(self.takes.unfollowed()), bool(job and job.new_notes)
        self._enable(recording, idle=not recording and not step, marked=marked > 0)
        bar.setVisible(recording or bool(step) or (bool(take) and self._shown.isChecked()))
        bar.setCurrentIndex(recording)
        bar.show_takes([t.name for t in self.takes.all], self.takes.all.index(take) if take else -1)
        bar.show_step(step)
        bar.status.set_full_text(tr("Not followed: {count}", count=marked) if marked else "")
        bar.notes.setVisible(transcribed)
        bar.apply.setVisible(not job)
        bar.as_sung.setVisible(isinstance(self._document.track, SingingTrack))
        if take and self._shown.isChecked() and not recording:
            self.following.trace(take)
        drawn = take and self._shown.isChecked() and (take, self.following.pitch(take) is None)
        if drawn != self._drawn:
            self._drawn = drawn
            self._workspace.underlay.changed.emit()

    def _enable(self, recording: bool, *, idle: bool, marked: bool) -> None:
        track, buttons, has_take = self._document.track, self.buttons, bool(self.takes.all)
        singing = isinstance(track, SingingTrack)
        able = singing or (isinstance(track, SpeechTrack) and bool(track.sentences))
        self.record.setChecked(recording)
        self.step.setChecked(self.keyboard.stepping)
        for action, enabled in (
            (self.record, able or recording),
            (self._file, able and idle),
            (self._play_in, singing and idle),
            (self._marked, marked),
            (buttons.play, has_take and not recording),
            (buttons.apply, has_take and able and idle),
            (buttons.notes, has_take and singing and idle),
            (buttons.delete, has_take and not recording),
        ):
            action.setEnabled(enabled)

    def _paint(self, painter: QPainter, axis: TimeAxis, keys: PitchAxis) -> None:
        take, document = self.takes.current, self._document
        if not take or not self._shown.isChecked():
            return
        marked = (notes_of(document.track)[index] for index in self.takes.unfollowed())
        paint_marks(painter, axis, keys, marked, document.project.tempo_map)
        pitch, offset_s = self.following.pitch(take), self.takes.offset_s(take)
        if pitch is not None and offset_s is not None:
            paint_pitch(painter, axis, keys, pitch + take.shift_semitones, offset_s)

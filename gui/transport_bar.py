"""The playback half of the toolbar."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QFontDatabase
from PySide6.QtWidgets import QToolBar, QToolButton

from engine.project.project import SingingTrack
from gui.i18n import tr
from gui.icons import set_icon
from gui.roll import timing
from gui.roll.grid import bar_at
from gui.widgets import make_action, plain_label
from gui.workspace import Workspace


class TransportBar(QToolBar):
    playhead_wanted = Signal()
    """The user has done something after which the playhead should be in view."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(tr("Playback"), movable=False)
        self._workspace, transport = workspace, workspace.transport
        self._started_s = 0.0
        self.rewind = make_action(self, tr("Go to the start"), self._rewind, "Home", "rewind")
        self.play = make_action(self, tr("Play or pause"), transport.toggle, "Space", "play")
        self.stop = make_action(self, tr("Stop and go back"), self._stop, "Shift+Space", "stop")
        self.loop = make_action(self, tr("Loop"), self._set_looping, "L", "loop", checked=False)
        self.metronome = make_action(
            self, tr("Metronome"), transport.set_metronome, "M", "metronome", checked=False
        )
        following = workspace.settings.values.follow_playhead
        self.follow = make_action(
            self, tr("Follow the playhead"), self._set_following, "F", "follow", checked=following
        )
        self.commands = [self.rewind, self.play, self.stop, self.loop, self.metronome, self.follow]
        self.addActions(self.commands)
        self._add_readouts()
        transport.playing_changed.connect(self._show_playing)
        transport.position_changed.connect(self._show_position)
        workspace.document.changed.connect(self._show_project)
        self._show_position()

    def add_record(self, record: QAction) -> None:
        self.insertAction(self.loop, record)

    def take_over(self, other: "TransportBar") -> None:
        for switch, model in ((self.loop, other.loop), (self.metronome, other.metronome)):
            if switch.isChecked() != model.isChecked():
                switch.trigger()
        self._started_s = other._started_s
        self._workspace.transport.seek(other._workspace.transport.position_s)

    def _add_readouts(self) -> None:
        self.clock = plain_label(role="clock")
        self.clock.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.clock.setToolTip(tr("Bar, beat and time"))
        self.clock.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.clock.setFixedWidth(self.clock.fontMetrics().horizontalAdvance("0" * 15) + 16)
        self.addSeparator()
        self.addWidget(self.clock)
        self.tempo, self.meter = QToolButton(), QToolButton()
        for button, tip, edit, width in (
            (self.tempo, tr("Tempo"), self._edit_tempo, 72),
            (self.meter, tr("Time signature"), self._edit_meter, 40),
        ):
            button.setToolTip(tip)
            button.setMinimumWidth(width)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(edit)
            self.addWidget(button)

    @property
    def _tick(self) -> float:
        tempo_map = self._workspace.document.project.tempo_map
        return tempo_map.tick(self._workspace.transport.position_s) + 0.01

    def _rewind(self) -> None:
        self._workspace.transport.seek(0)
        self.playhead_wanted.emit()

    def _stop(self) -> None:
        self._workspace.transport.stop()
        self._workspace.transport.seek(self._started_s)
        self.playhead_wanted.emit()

    def _set_following(self, following: bool) -> None:
        self._workspace.settings.update(follow_playhead=following)
        if following:
            self.playhead_wanted.emit()

    def _set_looping(self, looping: bool) -> None:
        """Without a range, the selected notes or the playhead's bar become one."""
        document = self._workspace.document
        self._workspace.transport.set_looping(looping)
        if looping and document.project.loop_ticks is None:
            bar = bar_at(document.project.tempo_map, self._tick)
            ticks = bar.start_tick, bar.end_tick
            if isinstance(document.track, SingingTrack) and document.selection:
                notes = [document.track.notes[index] for index in document.selection]
                ticks = min(n.start_tick for n in notes), max(n.end_tick for n in notes)
            document.commit(tr("Set loop"), replace(document.project, loop_ticks=ticks))

    def _edit_tempo(self) -> None:
        document = self._workspace.document
        timing.edit_tempo(self, document, document.project.tempo_map.tempo_at(self._tick).tick)

    def _edit_meter(self) -> None:
        document = self._workspace.document
        timing.edit_meter(self, document, document.project.tempo_map.meter_at(self._tick).tick)

    def _show_playing(self, playing: bool) -> None:
        set_icon(self.play, "pause" if playing else "play")
        if playing:
            self._started_s = self._workspace.transport.position_s
            if self.follow.isChecked():
                self.playhead_wanted.emit()

    def _show_project(self) -> None:
        if self._workspace.document.project.loop_ticks is None and self.loop.isChecked():
            self._workspace.transport.set_looping(False)
        self.loop.setChecked(self._workspace.transport.looping)
        self._show_position()

    def _show_position(self) -> None:
        tempo_map, tick = self._workspace.document.project.tempo_map, self._tick
        bar, time_s = bar_at(tempo_map, tick), self._workspace.transport.position_s
        beat = int((tick - bar.start_tick) // bar.meter.beat_ticks) + 1
        minutes, tenths = divmod(int(10 * time_s), 600)
        self.clock.setText(f"{bar.number:3d}.{beat}  {minutes:2d}:{tenths / 10:04.1f}")
        self.tempo.setText(timing.tempo_text(tempo_map.tempo_at(tick)))
        self.meter.setText(timing.meter_text(bar.meter))

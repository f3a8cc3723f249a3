"""The Song menu: going to a place, markers, the key, and bars."""

from bisect import bisect_left, bisect_right
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QStatusTipEvent
from PySide6.QtWidgets import QApplication, QDialog, QFormLayout, QWidget

from engine.project.notes import TICKS_PER_QUARTER
from engine.project.project import SpeechTrack
from engine.project.scales import key_at
from gui.dialogs import ok_cancel, run_dialog
from gui.i18n import tr
from gui.roll import timing
from gui.roll.bar_edits import bar_field, delete_bars, insert_bars
from gui.roll.grid import bar_at, bar_start, snap
from gui.roll.panel import SingingPanel
from gui.roll.problems import problem_text
from gui.widgets import Choice, make_action

_NAME_PX = 280


class SongCommands(QObject):
    playhead_wanted = Signal()

    def __init__(self, panel: SingingPanel, parent: QWidget) -> None:
        super().__init__(parent)
        self._panel, self._parent, self._surface = panel, parent, panel.surface
        self._document, self._transport = panel.surface.document, panel.surface.workspace.transport
        act = partial(make_action, self)
        self.groups = [
            [
                act(tr("Go to a bar or marker…"), self.go_to, "Ctrl+G"),
                act(tr("Go to the end"), self.go_to_end, "End"),
                act(tr("Next problem"), partial(self.step_problem, 1), "F8"),
                act(tr("Previous problem"), partial(self.step_problem, -1), "Shift+F8"),
            ],
            [
                act(tr("Marker at the playhead…"), self.mark, "Shift+M"),
                act(tr("Next marker"), partial(self.step_marker, 1), "]"),
                act(tr("Previous marker"), partial(self.step_marker, -1), "["),
            ],
            [
                act(tr("Key…"), self.edit_key, "Ctrl+K"),
                act(tr("Insert bars…"), lambda: insert_bars(parent, self._surface, self._tick)),
                act(tr("Delete bars…"), lambda: delete_bars(parent, self._surface, self._tick)),
            ],
        ]

    @property
    def _tick(self) -> int:
        return round(self._surface.tempo_map.tick(self._transport.position_s))

    def _go(self, tick: int) -> None:
        self._transport.seek(self._surface.tempo_map.seconds(tick))
        self.playhead_wanted.emit()

    def _say(self, text: str) -> None:
        QApplication.sendEvent(self._parent, QStatusTipEvent(text))

    def go_to(self) -> None:
        tempo_map, markers = self._surface.tempo_map, self._document.project.markers
        dialog, bar = QDialog(self._parent), bar_field(tempo_map, self._tick)
        dialog.setWindowTitle(tr("Go to"))
        layout, marker = QFormLayout(dialog), Choice((each.name, each.tick) for each in markers)
        marker.setCurrentIndex(-1)
        marker.setMaximumWidth(_NAME_PX)
        marker.chosen.connect(lambda tick: bar.setValue(bar_at(tempo_map, tick).number))
        layout.addRow(tr("Bar"), bar)
        if markers:
            layout.addRow(tr("Marker"), marker)
        layout.addRow(ok_cancel(dialog))
        bar.selectAll()
        bar.setFocus()
        if run_dialog(dialog):
            tick = marker.value()
            marked = tick is not None and bar_at(tempo_map, tick).number == bar.value()
            self._go(tick if marked else bar_start(tempo_map, bar.value()))

    def go_to_end(self) -> None:
        """Of the song, with its last bars in view. The speech editor shows its last sentence."""
        axis, end_s, track = self._panel.axis, self._transport.end_s, self._document.track
        if isinstance(track, SpeechTrack):
            self._document.select(range(len(track.sentences))[-1:])
        else:
            self._transport.seek(end_s)
            axis.scroll_to(end_s - 0.8 * axis.span_s)

    def _problems(self) -> list[tuple[int, int, int]]:
        """(tick, track, index) of each note that is not sung as written, in order."""
        finders = map(self._surface.finder, range(len(self._document.project.tracks)))
        return sorted(
            (finder.notes[index].start_tick, track, index)
            for track, finder in enumerate(finders)
            for index in finder.problems(range(len(finder.notes)))
        )

    def step_problem(self, direction: int) -> None:
        """In any track, from the selected note or else the playhead, and round again."""
        problems, document = self._problems(), self._document
        if not problems:
            self._say(tr("Every note can be sung as written."))
            return
        here = (self._tick, -1, -1)
        for index, note in list(self._surface.selected().items())[:1]:
            here = (note.start_tick, document.current, index)
        place = bisect_right(problems, here) if direction > 0 else bisect_left(problems, here) - 1
        place %= len(problems)
        _, track, index = problems[place]
        document.set_current(track)
        document.select([index])
        note = self._surface.notes[index]
        self._panel.roll.reveal(note)
        if not self._transport.playing:
            self._transport.seek(self._surface.tempo_map.seconds(note.start_tick))
        why = problem_text(self._surface, index)
        self._say(tr("Problem {n} of {count}: {why}", n=place + 1, count=len(problems), why=why))

    def mark(self) -> None:
        """On the nearest grid line, as the playhead may be running."""
        tick = snap(self._surface.tempo_map, self._tick, self._surface.workspace.tools.snap_ticks)
        self.playhead_wanted.emit()
        timing.edit_marker(self._parent, self._document, tick)

    def step_marker(self, direction: int) -> None:
        """While the song plays, going back skips a marker that has only just passed."""
        now = self._tick - (TICKS_PER_QUARTER if direction < 0 and self._transport.playing else 0)
        ticks = (marker.tick for marker in self._document.project.markers[::direction])
        if (tick := next((t for t in ticks if (t - now) * direction > 0), None)) is not None:
            self._go(tick)

    def edit_key(self) -> None:
        tick = key_at(self._surface.tempo_map.keys, self._tick).tick
        timing.edit_key(self._parent, self._document, tick)

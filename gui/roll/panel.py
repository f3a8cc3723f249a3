"""The ruler, the piano roll and the lanes under it, on one time axis."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QGridLayout, QMenu, QSplitter, QVBoxLayout, QWidget

from engine.project.differences import changed_notes, changed_ticks
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.project import Project, notes_of
from gui.roll.backing_lane import BackingLane
from gui.roll.commands import NoteCommands
from gui.roll.grid import snap
from gui.roll.note_surface import NoteSurface
from gui.roll.overview import Overview
from gui.roll.piano_roll import PianoRoll
from gui.roll.ruler import Ruler
from gui.timeline.axis import GUTTER_PX, PitchAxis, TimeAxis
from gui.timeline.lanes import Lanes
from gui.timeline.navigation import PitchScrollBar, TimeScrollBar
from gui.timeline.phoneme_lane import PhonemeLane
from gui.timeline.ready_strip import ReadyStrip
from gui.widgets import with_role
from gui.workspace import Workspace

_HOME_KEY = 55
_OPENING_PX_PER_QUARTER = 64
_KEY_PX = (14.0, 22.0)


class SingingPanel(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        with_role(self, "panel")
        self._workspace = workspace
        self.axis, self.pitch_axis = TimeAxis(self), PitchAxis(self)
        self.surface = NoteSurface(workspace, self)
        self.overview = Overview(self.surface, self.axis)
        self.ruler = Ruler(self.surface, self.axis)
        self.ready_strip = ReadyStrip(self.surface, self.axis)
        self.backing = BackingLane(workspace, self.axis)
        self.roll = PianoRoll(self.surface, self.axis, self.pitch_axis)
        self.phonemes = PhonemeLane(self.surface, self.axis)
        self.lanes = Lanes(self.surface, self.axis)
        self.commands = NoteCommands(self.roll)
        self._scroll_bar = TimeScrollBar(self.axis, lambda: workspace.transport.end_s)
        self._lay_out()
        self.setFocusProxy(self.roll)
        self.roll.menu_wanted.connect(self._open_menu)
        self.axis.changed.connect(self._report_view)
        workspace.transport.position_changed.connect(self._follow_playhead)
        workspace.transport.phrases_changed.connect(self._scroll_bar.follow_axis)
        workspace.document.current_changed.connect(self.find_notes)
        workspace.document.travelled.connect(self._reveal_change)

    def _lay_out(self) -> None:
        upper = QWidget()
        column = QVBoxLayout(upper)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.overview)
        for view in (self.ruler, self.ready_strip, self.backing, self.roll, self.phonemes):
            column.addWidget(view)
        splitter = QSplitter(Qt.Orientation.Vertical, handleWidth=1)
        splitter.addWidget(upper)
        splitter.addWidget(self.lanes)
        splitter.setCollapsible(0, False)
        splitter.setStretchFactor(0, 5)
        splitter.setStretchFactor(1, 2)
        splitter.setSizes([430, 180])
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(splitter, 0, 0)
        grid.addWidget(PitchScrollBar(self.pitch_axis), 0, 1)
        grid.addWidget(self._scroll_bar, 1, 0)

    def take_over(self, other: "SingingPanel") -> None:
        self.axis.take_over(other.axis)
        self.pitch_axis.take_over(other.pitch_axis)
        self.lanes.tabs.setCurrentIndex(other.lanes.tabs.currentIndex())

    def show_opening(self) -> None:
        """The start of the singing, at a size for editing."""
        tempo_map, notes = self.surface.tempo_map, self.surface.notes
        px_per_s = _OPENING_PX_PER_QUARTER * max(tempo_map.tempos[0].bpm / 60, 1.5)
        span_s = self.axis.width_px / px_per_s
        lead_tick = notes[0].start_tick - TICKS_PER_QUARTER if notes else 0
        start_s = tempo_map.seconds(snap(tempo_map, lead_tick, TICKS_PER_QUARTER, down=True))
        self.axis.show_span(start_s, start_s + span_s)
        self._fit_keys()

    def show_all(self) -> None:
        """The selection, or as much of the song as the furthest zoom shows."""
        notes = list(self.surface.selected().values()) or self.surface.notes
        if notes:
            ticks = notes[0].start_tick, max(note.end_tick for note in notes)
            start_s, end_s = map(self.surface.tempo_map.seconds, ticks)
            margin_s = 0.3 + 0.03 * (end_s - start_s)
            self.axis.show_span(max(start_s - margin_s, 0), end_s + margin_s)
            self._fit_keys()

    def zoom(self, factor: float) -> None:
        playhead_x = self.axis.x(self.axis.playhead_s)
        in_view = GUTTER_PX <= playhead_x <= self.roll.width()
        self.axis.zoom(factor, playhead_x if in_view else self.roll.width() / 2)

    def _keys_in_view(self) -> list[int]:
        notes = self.surface.notes
        indices = self.surface.between(self.axis.start_s, self.axis.end_s) or range(len(notes))
        return [notes[index].key for index in indices]

    def _fit_keys(self) -> None:
        keys = self._keys_in_view() or [_HOME_KEY - 10, _HOME_KEY + 10]
        self.pitch_axis.show_range(min(keys) - 3, max(keys) + 3, _KEY_PX)

    def find_notes(self) -> None:
        keys = self._keys_in_view()
        if not all(0 < self.pitch_axis.y(float(key)) < self.pitch_axis.height_px for key in keys):
            self._fit_keys()

    def _report_view(self) -> None:
        self._workspace.transport.set_view(self.axis.start_s, self.axis.end_s)

    def _follow_playhead(self, time_s: float) -> None:
        """Only when it has just left the view: a user who scrolled elsewhere is left in peace."""
        axis, workspace = self.axis, self._workspace
        was_in_view = axis.start_s <= axis.playhead_s <= axis.end_s
        axis.set_playhead(time_s)
        busy = self.roll.lyric_field.isVisible() or QApplication.mouseButtons()
        leaving = workspace.transport.playing or not axis.start_s <= time_s <= axis.end_s
        if workspace.settings.values.follow_playhead and was_in_view and leaving and not busy:
            axis.reveal(time_s)

    def reveal_playhead(self) -> None:
        self.axis.reveal(self.axis.playhead_s)

    def _reveal_change(self, before: Project) -> None:
        """The view stays if any of what an undo changed is in it."""
        document, axis, seconds = (
            self._workspace.document,
            self.axis,
            self.surface.tempo_map.seconds,
        )
        notes: list[Note] = []
        if len(before.tracks) == len(document.project.tracks) > 0:
            old = notes_of(before.tracks[document.current])
            went, came = changed_notes(old, self.surface.notes)
            notes = came or went
        first, last = map(self.surface.tempo_map.tick, (axis.start_s, axis.end_s))
        seen = [note for note in notes if first < note.end_tick and note.start_tick < last]
        ticks = [notes[0].start_tick] if notes else changed_ticks(before, document.project)
        if ticks and not seen and not any(first <= tick <= last for tick in ticks):
            axis.scroll_to(seconds(ticks[0]) - axis.span_s / 3)
        if notes:
            self.pitch_axis.reveal((seen or notes)[0].key)

    def _open_menu(self, position: QPoint) -> None:
        menu = QMenu(self)
        for actions in self.commands.context_groups:
            menu.addActions(actions)
            menu.addSeparator()
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(position)

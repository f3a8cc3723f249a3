"""The editing half of the toolbar: tools, pitch modes and the snap grid."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QToolBar

from engine.project.notes import TICKS_PER_QUARTER
from engine.project.project import SpeechTrack
from gui.i18n import tr
from gui.tools import PitchMode, Tool
from gui.widgets import Choice, ValueSlider, make_action
from gui.workspace import Workspace


def _tool_texts() -> dict[Tool, tuple[str, str]]:
    return {
        Tool.SELECT: (
            tr("Select"),
            tr("Drag a note or its ends. Double-click it to type the lyric. Space plays."),
        ),
        Tool.PEN: (tr("Pen"), tr("Click to add a note, or drag to set its length.")),
        Tool.ERASER: (tr("Eraser"), tr("Click or drag over notes to delete them.")),
        Tool.PITCH: (tr("Pitch"), ""),
        Tool.KNIFE: (tr("Knife"), tr("Click a note to split it.")),
    }


def _mode_texts() -> dict[PitchMode, tuple[str, str]]:
    return {
        PitchMode.DRAG: (
            tr("Drag pitch"),
            tr("Drag the curve up or down; with Shift, by semitones. Right-drag erases."),
        ),
        PitchMode.DRAW: (
            tr("Draw pitch"),
            tr("Drag to draw, with Shift for a straight line. Right-drag erases."),
        ),
        PitchMode.POINTS: (
            tr("Pitch points"),
            tr("Click to add a point, drag it, or right-click to remove it. Ctrl+click: curve."),
        ),
        PitchMode.SMOOTH: (tr("Smooth pitch"), tr("Drag along the curve to smooth it.")),
        PitchMode.ERASE: (
            tr("Erase pitch"),
            tr("Drag along the curve to give it back to the voice."),
        ),
    }


def _snap_options() -> list[tuple[str, int]]:
    whole = 4 * TICKS_PER_QUARTER
    plain = [(f"1/{parts}", whole // parts) for parts in (4, 8, 16, 32, 64)]
    triplets = [(tr("1/{parts} triplet", parts=p), whole * 2 // (3 * p)) for p in (4, 8, 16)]
    return [(tr("Grid: {size}", size=name), ticks) for name, ticks in (*plain, *triplets)] + [
        (tr("No grid"), 1)
    ]


class ToolBar(QToolBar):
    hint_changed = Signal(str)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(tr("Tools"), movable=False)
        self._document, self._tools = workspace.document, workspace.tools
        tools = self._tools
        self.tool_actions = {
            tool: self._add(title, partial(tools.set_tool, tool), key, tool.name.lower())
            for (tool, (title, _)), key in zip(_tool_texts().items(), "12345", strict=True)
        }
        self._divider = self.addSeparator()
        self.mode_actions = {
            mode: self._add(
                title, partial(tools.set_pitch_mode, mode), key, f"pitch-{mode.name.lower()}"
            )
            for (mode, (title, _)), key in zip(_mode_texts().items(), "QWERT", strict=True)
        }
        self.addSeparator()
        self.snap = Choice(_snap_options())
        self.snap.setToolTip(tr("Snap grid. Hold Alt to suspend it."))
        self.snap.chosen.connect(tools.set_snap)
        self._snap_slot = self.addWidget(self.snap)
        self._reach = reach = ValueSlider(15, 240, 5, tools.reach_px, lambda _: tr("Width"))
        reach.setToolTip(tr("How much of the curve follows a drag"))
        reach.setFixedWidth(130)
        reach.edited.connect(lambda reach_px, _: tools.set_reach(reach_px))
        self._reach_slot = self.addWidget(reach)
        tools.changed.connect(self.refresh)
        self._document.changed.connect(self.refresh)
        self._document.current_changed.connect(self.refresh)

    def _add(self, title: str, choose: Callable[[], None], key: str, icon: str) -> QAction:
        action = make_action(self, title, lambda _: choose(), key, icon, checked=False)
        self.addAction(action)
        return action

    def refresh(self) -> None:
        tools, speech = self._tools, isinstance(self._document.track, SpeechTrack)
        shaping = speech or tools.tool is Tool.PITCH
        for tool, action in self.tool_actions.items():
            action.setChecked(tool is tools.tool)
            action.setVisible(not speech)
        for mode, action in self.mode_actions.items():
            action.setChecked(shaping and mode is tools.pitch_mode)
        self._divider.setVisible(not speech)
        self._snap_slot.setVisible(not shaping)
        self._reach_slot.setVisible(shaping and tools.pitch_mode is PitchMode.DRAG)
        self.snap.show_value(tools.snap_ticks)
        self._reach.show_value(tools.reach_px)
        _, hint = _mode_texts()[tools.pitch_mode] if shaping else _tool_texts()[tools.tool]
        self.hint_changed.emit(hint)

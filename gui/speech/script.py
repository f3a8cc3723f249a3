"""The upper half of the speech editor: the sentences, the field that adds more, and settings."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QDoubleSpinBox,
    QGridLayout,
    QHBoxLayout,
    QWidget,
)

from gui.buttons import action_button
from gui.i18n import tr
from gui.speech.commands import SentenceCommands
from gui.speech.entry import SentenceEntry
from gui.speech.presets import PresetMenu
from gui.speech.readings import ReadingsMenu
from gui.speech.sentence_list import SentenceList
from gui.speech.sentence_settings import SentenceSettings
from gui.speech.surface import SentenceSurface
from gui.widgets import make_action, plain_label

_GAPS_PX = 60
_SETTINGS_PX = 270
_LATEST_START_S = 3600.0


class ScriptEditor(QWidget):
    def __init__(self, surface: SentenceSurface, file_actions: list[QAction]) -> None:
        """`file_actions` get a button each."""
        super().__init__()
        self._surface = surface
        self.commands = SentenceCommands(surface, self)
        self.presets, self.readings = PresetMenu(surface, self), ReadingsMenu(surface, self)
        self.list = SentenceList(surface, self.presets.name_of)
        self.list.rows.typed.connect(self.commands.set_text)
        self.settings = SentenceSettings(surface)
        self._track = surface.document.current
        self.entry = SentenceEntry()
        self.entry.aimed.connect(self.list.mark_gap)
        self.entry.dismissed.connect(self.list.setFocus)
        self.entry.returnPressed.connect(self._add_typed)
        self.start = QDoubleSpinBox(suffix=" s", maximum=_LATEST_START_S, singleStep=0.1)
        self.start.setKeyboardTracking(False)
        self.start.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.start.valueChanged.connect(self._set_start)
        self.start.editingFinished.connect(self._leave_start)
        paste_keys = QKeySequence.StandardKey.Paste
        self._paste = make_action(self, tr("Paste as sentences"), self._add_pasted, paste_keys)
        self._lay_out([*self._sentence_actions(), *file_actions])

    def follow(self) -> None:
        self.list.follow()
        self.settings.show_sentence()
        self.presets.follow()
        if self._track != self._surface.document.current:
            self._track = self._surface.document.current
            self.entry.aim(None)
        for action in self.list.actions():
            action.setEnabled(bool(self._surface.sentences) or action is self._paste)
        if track := self._surface.track:
            self.start.blockSignals(True)
            self.start.setValue(self._surface.document.project.tempo_map.seconds(track.start_tick))
            self.start.blockSignals(False)

    def _add_pasted(self) -> None:
        if text := QApplication.clipboard().text().strip():
            self.commands.add_text(text, at=max(self._surface.selected, default=-1) + 1)

    def _insert(self, *, below: bool) -> None:
        """The sentence is made when its text is, so that inserting is one undo step."""
        selected = self._surface.selected
        self.entry.setFocus()
        self.entry.aim(selected[-1] + 1 if below else selected[0])

    def _sentence_actions(self) -> list[QAction]:
        """Gives the list its keys and its menu. Returns those that have an icon."""
        commands, keys = self.commands, QKeySequence.StandardKey
        above, below = partial(self._insert, below=False), partial(self._insert, below=True)
        actions = [
            make_action(self, tr("Insert sentence below"), below, "Shift+Return; Ins", "add"),
            make_action(self, tr("Insert sentence above"), above, "Ctrl+Shift+Return"),
            make_action(self, tr("Edit text"), self.list.edit_text, "F2; Return", "pen"),
            make_action(self, tr("Move up"), lambda: commands.move(-1), "Ctrl+Up", "move-up"),
            make_action(self, tr("Move down"), lambda: commands.move(1), "Ctrl+Down", "move-down"),
            make_action(self, tr("Delete sentences"), commands.delete, "Del; Backspace", "delete"),
            make_action(self, tr("Copy text"), self._copy, keys.Copy),
            self._paste,
            make_action(self, tr("Reset reading and edits"), commands.reset),
        ]
        for action in actions:
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.list.addActions([*actions, self.readings.menuAction(), self.presets.menuAction()])
        self.list.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        return [action for action in actions if not action.icon().isNull()]

    def fit_width(self, width_px: int) -> None:
        """The bar above the list takes two rows where one would not fit."""
        bar_px = sum(half.minimumSize().width() for half in self._bar_halves)
        narrow = width_px < bar_px + _SETTINGS_PX + _GAPS_PX
        way = QHBoxLayout.Direction
        self._bar.setDirection(way.TopToBottom if narrow else way.LeftToRight)

    def _lay_out(self, actions: list[QAction]) -> None:
        tools = QHBoxLayout()
        tools.setSpacing(2)
        tools.addWidget(plain_label(tr("Sentences"), "heading"))
        tools.addSpacing(8)
        for action in actions:
            tools.addWidget(action_button(action))
        tools.addStretch()
        fields = QHBoxLayout()
        fields.setSpacing(6)
        fields.addWidget(plain_label(tr("Track starts at"), "dim"))
        fields.addWidget(self.start)
        fields.addWidget(self.presets.button)
        self._bar, self._bar_halves = QHBoxLayout(), (tools, fields)
        self._bar.addLayout(tools, 1)
        self._bar.addLayout(fields)
        self.settings.setFixedWidth(_SETTINGS_PX)
        grid = QGridLayout(self)
        grid.setContentsMargins(10, 5, 10, 7)
        grid.setHorizontalSpacing(16)
        grid.setVerticalSpacing(4)
        grid.addLayout(self._bar, 0, 0)
        grid.addWidget(self.list, 1, 0)
        grid.addWidget(self.entry, 2, 0)
        grid.addWidget(self.settings, 0, 1, 3, 1)

    def _add_typed(self) -> None:
        if self.entry.converting:
            return
        if not self.entry.text().strip():
            self.list.setFocus()  # where Space plays
        elif added := self.commands.add_text(self.entry.text(), at=self.entry.place):
            self.entry.clear()
            self.entry.aim(None if self.entry.place is None else added.stop)
            self._surface.play(last=added[-1])

    def _copy(self) -> None:
        sentences = self._surface.sentences
        QApplication.clipboard().setText(
            "\n".join(sentences[i].text for i in self._surface.selected)
        )

    def _set_start(self, start_s: float) -> None:
        if track := self._surface.track:
            document = self._surface.document
            moved = replace(track, start_tick=round(document.project.tempo_map.tick(start_s)))
            document.commit_track(tr("Move track"), moved, gesture=self.start)

    def _leave_start(self) -> None:
        if self.start.hasFocus():
            self.list.setFocus()

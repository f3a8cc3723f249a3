"""The column left of the editor."""

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtWidgets import (
    QHBoxLayout,
    QMenu,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from gui.i18n import tr
from gui.roll.note_surface import NoteSurface
from gui.tracks.commands import TrackCommands
from gui.tracks.delivery_commands import DeliveryCommands
from gui.tracks.forms import AudioForm, Form
from gui.tracks.note_form import DeliveryForm, NoteForm, VibratoForm
from gui.tracks.singer_form import ExpressionForm, SingerForm
from gui.tracks.sound_form import SoundForm
from gui.tracks.timbre_form import TimbreForm
from gui.tracks.track_list import TrackList
from gui.tracks.voice_commands import VoiceCommands
from gui.widgets import icon_button, plain_label, with_role

_WIDTH_PX = 268
_LEAST_TRACKS_PX = 112


class _Settings(QScrollArea):
    """As tall as its forms where there is room, and scrolls where there is not."""

    def __init__(self, forms: tuple[Form, ...]) -> None:
        super().__init__(widgetResizable=True)
        self._content = with_role(QWidget(), "panel")
        column = QVBoxLayout(self._content)
        column.setContentsMargins(0, 0, 0, 4)
        column.setSpacing(0)
        for form in forms:
            column.addWidget(form)
        column.addStretch()
        self.setWidget(self._content)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)

    def sizeHint(self) -> QSize:
        return self._content.sizeHint()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self.updateGeometry()
        return super().event(event)


class Sidebar(QWidget):
    def __init__(self, surface: NoteSurface, commands: TrackCommands) -> None:
        super().__init__()
        with_role(self, "sidebar").setFixedWidth(_WIDTH_PX)
        workspace = surface.workspace
        self.voices, self.takes = VoiceCommands(workspace, self), DeliveryCommands(surface, self)
        self.tracks = TrackList(workspace.document, commands)
        self.tracks.setMinimumHeight(_LEAST_TRACKS_PX)
        self.tracks.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.singer, self.expression = SingerForm(workspace, self.voices), ExpressionForm(workspace)
        self.timbre, self.sound = TimbreForm(workspace, self.voices), SoundForm(workspace)
        self.audio = AudioForm(workspace)
        self.note = with_role(NoteForm(surface, self.takes), "ruled")
        self.delivery, self.vibrato = DeliveryForm(surface), VibratoForm(surface)
        of_track = self.singer, self.expression, self.timbre, self.sound, self.audio
        self._forms = (*of_track, self.note, self.delivery, self.vibrato)
        self.settings = _Settings(self._forms)
        self._lay_out(commands)
        self.refresh()

    def refresh(self) -> None:
        for form in self._forms:
            form.refresh()

    def _lay_out(self, commands: TrackCommands) -> None:
        add, menu = icon_button("add", tr("Add track")), QMenu(self)
        menu.addActions(commands.add_actions)
        add.setMenu(menu)
        add.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        header = QHBoxLayout()
        header.setContentsMargins(12, 3, 8, 3)
        header.addWidget(plain_label(tr("Tracks"), "heading"), 1)
        header.addWidget(add)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 1, 0)
        layout.setSpacing(0)
        layout.addLayout(header)
        layout.addWidget(self.tracks, 1)
        layout.addWidget(with_role(plain_label(tr("Track settings")), "section"))
        layout.addWidget(self.settings)

"""The column left of the editor."""

from PySide6.QtWidgets import QHBoxLayout, QMenu, QToolButton, QVBoxLayout, QWidget

from gui.i18n import tr
from gui.roll.note_surface import NoteSurface
from gui.tracks.commands import TrackCommands
from gui.tracks.forms import AudioForm, SingerForm, SoundForm
from gui.tracks.note_form import NoteForm
from gui.tracks.track_list import TrackList
from gui.widgets import icon_button, plain_label, with_role

_WIDTH_PX = 268


class Sidebar(QWidget):
    def __init__(self, surface: NoteSurface, commands: TrackCommands) -> None:
        super().__init__()
        with_role(self, "sidebar").setFixedWidth(_WIDTH_PX)
        workspace = surface.workspace
        self.tracks = TrackList(workspace.document, commands)
        self.singer, self.sound = SingerForm(workspace), SoundForm(workspace)
        self.audio, self.note = AudioForm(workspace), NoteForm(surface)
        add, menu = icon_button("add", tr("Add track")), QMenu(self)
        menu.addActions(commands.add_actions)
        add.setMenu(menu)
        add.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        header = QHBoxLayout()
        header.setContentsMargins(12, 3, 8, 3)
        header.addWidget(plain_label(tr("Tracks"), "heading"), 1)
        header.addWidget(add)
        heading = with_role(plain_label(tr("Track settings")), "section")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 1, 0)
        layout.setSpacing(0)
        layout.addLayout(header)
        layout.addWidget(self.tracks, 1)
        layout.addWidget(heading)
        for form in (self.singer, self.sound, self.audio, with_role(self.note, "ruled")):
            layout.addWidget(form)
            form.refresh()

"""What the sidebar's forms share, and the form of an audio track."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDoubleSpinBox,
    QFormLayout,
    QHBoxLayout,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from engine.project.project import AudioTrack, SingingTrack, SpeechTrack
from engine.storage.limits import MAX_SONG_S
from gui.i18n import tr
from gui.icons import set_icon
from gui.tracks.commands import choose_audio
from gui.widgets import ElidedLabel, ValueSlider, icon_button, plain_label, with_role
from gui.workspace import Workspace

_LABEL_PX = 76


class Form(QWidget):
    """Rows of the sidebar. A subclass shows the document's state in `refresh`."""

    def __init__(self, workspace: Workspace, fold: str = "", *, opened: bool = False) -> None:
        """With `fold`, the rows fold away under that title."""
        super().__init__()
        self.workspace, self.document = workspace, workspace.document
        self.body, self.fold = QWidget(), with_role(QToolButton(), "fold")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        if fold:
            column.addLayout(self._heading(fold, opened))
        column.addWidget(self.body)
        self.rows = QFormLayout(self.body)
        self.rows.setContentsMargins(12, 0, 10, 6)
        self.rows.setSpacing(6)
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.document.changed.connect(self.refresh)
        self.document.current_changed.connect(self.refresh)

    def refresh(self) -> None:
        raise NotImplementedError

    def _heading(self, title: str, opened: bool) -> QHBoxLayout:
        self.fold.setText(title)
        self.fold.setToolTip(tr("Show or hide these settings"))
        self.fold.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.fold.setIconSize(QSize(14, 14))
        self.fold.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.fold.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.fold.setCheckable(True)
        self.fold.setChecked(opened)
        self._unfold(opened)
        self.fold.toggled.connect(self._unfold)
        self.fold.toggled.connect(lambda: self.refresh())
        row = QHBoxLayout()
        row.setContentsMargins(8, 0, 10, 1)
        row.addWidget(self.fold)
        return row

    def _unfold(self, opened: bool) -> None:
        self.body.setVisible(opened)
        set_icon(self.fold, "unfolded" if opened else "folded")

    def add_slider(self, title: str, slider: ValueSlider, tip: str = "") -> QHBoxLayout:
        slider.readout.setFixedWidth(self.fontMetrics().horizontalAdvance("10.0 Hz") + 4)
        slider.slider.setAccessibleName(title)
        return self.add_row(title, slider, tip=tip)

    def add_row(self, title: str, *widgets: QWidget, tip: str = "") -> QHBoxLayout:
        label, row = plain_label(title), QHBoxLayout()
        label.setMinimumSize(_LABEL_PX, max(widget.sizeHint().height() for widget in widgets))
        for widget in widgets:
            row.addWidget(widget)
        for widget in (label, widgets[0]):
            widget.setToolTip(tip)
        widgets[0].setAccessibleName(title)
        widgets[0].setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.rows.addRow(label, row)
        return row

    def add_switch(self, title: str, tip: str) -> QCheckBox:
        box = QCheckBox(title)
        box.setToolTip(tip)
        box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.rows.addRow(box)
        return box

    def change(self, text: str, gesture: object = None, **fields: Any) -> None:
        if track := self.document.track:
            self.document.commit_track(text, replace(track, **fields), gesture=gesture)

    def change_sound(self, text: str, gesture: object = None, **fields: Any) -> None:
        if isinstance(track := self.document.track, SingingTrack | SpeechTrack):
            self.change(text, gesture, sound=replace(track.sound, **fields))


class AudioForm(Form):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._file = ElidedLabel()
        self.offset = QDoubleSpinBox(
            minimum=-MAX_SONG_S, maximum=MAX_SONG_S, decimals=3, singleStep=0.01, suffix=" s"
        )
        self.offset.setKeyboardTracking(False)
        self.add_row(
            tr("File"), self._file, icon_button("folder", tr("Choose a file…"), self._browse)
        )
        self.add_row(tr("Offset"), self.offset, tip=tr("Where in the song the file starts"))
        self.offset.valueChanged.connect(lambda s: self.change(tr("Move audio"), offset_s=s))

    def refresh(self) -> None:
        track = self.document.track
        self.setVisible(isinstance(track, AudioTrack))
        if isinstance(track, AudioTrack):
            self._file.set_full_text(Path(track.path).name)
            self.offset.blockSignals(True)
            self.offset.setValue(track.offset_s)
            self.offset.blockSignals(False)

    def _browse(self) -> None:
        if path := choose_audio(self, self.workspace):
            self.change(tr("Backing audio"), path=str(path))
            self.workspace.transport.refresh()

"""A card for each track, with its name and its place in the mix."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QRectF, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QMenu,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from engine.project.project import AudioTrack, SingingTrack, SpeechTrack, Track
from gui.document import Document
from gui.i18n import tr
from gui.icons import icon
from gui.theme import track_colour
from gui.tracks.commands import TrackCommands
from gui.widgets import ElidedLabel, ValueSlider, with_role

_ICONS = {SingingTrack: "singing", SpeechTrack: "speech", AudioTrack: "audio"}


def _pan_text(pan: float) -> str:
    return f"{'L' if pan < 0 else 'R'}{abs(pan) * 100:.0f}" if pan else "C"


class TrackCard(QFrame):
    def __init__(self, document: Document, index: int, commands: TrackCommands) -> None:
        super().__init__()
        self._document, self._index, self._commands = document, index, commands
        self._icon = "singing"
        self.name = ElidedLabel()
        self.mute, self.solo = (
            self._flag("M", tr("Mute"), "mute"),
            self._flag("S", tr("Solo"), "solo"),
        )
        self.volume = ValueSlider(-36, 12, 1, 0, lambda db: f"{db:+g} dB" if db else "0 dB")
        self.pan = ValueSlider(-1, 1, 0.05, 0, _pan_text, centred=True)
        self._wire(self.volume, tr("Volume"), "volume_db")
        self._wire(self.pan, tr("Pan"), "pan")
        top, bottom = QHBoxLayout(), QHBoxLayout()
        top.addSpacing(20)
        top.addWidget(self.name, 1)
        top.addWidget(self.mute)
        top.addWidget(self.solo)
        bottom.addWidget(self.volume, 5)
        bottom.addWidget(self.pan, 3)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(14, 5, 7, 5)
        layout.setSpacing(3)
        layout.addLayout(top)
        layout.addLayout(bottom)

    def _flag(self, letter: str, title: str, field: str) -> QToolButton:
        button = with_role(QToolButton(), "flag")
        button.setText(letter)
        button.setToolTip(title)
        button.setAccessibleName(title)
        button.setCheckable(True)
        button.setFixedSize(24, 20)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.clicked.connect(lambda on: self._set_mix(title, None, **{field: on}))
        return button

    def _wire(self, slider: ValueSlider, title: str, field: str) -> None:
        slider.setToolTip(title)
        slider.readout.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        slider.slider.setAccessibleName(title)
        slider.edited.connect(
            lambda value, gesture: self._set_mix(title, gesture, **{field: value})
        )

    def _set_mix(self, text: str, gesture: object, **change: Any) -> None:
        track = self._document.project.tracks[self._index]
        track = replace(track, mix=replace(track.mix, **change))
        self._document.commit_track(text, track, index=self._index, gesture=gesture)

    def show_track(self, track: Track) -> None:
        self._icon = _ICONS[type(track)]
        self.name.set_full_text(track.name)
        self.mute.setChecked(track.mix.mute)
        self.solo.setChecked(track.mix.solo)
        self.volume.show_value(track.mix.volume_db)
        self.pan.show_value(track.mix.pan)
        with_role(self, "current-card" if self._index == self._document.current else "card")

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(track_colour(self._index))
            painter.drawRoundedRect(QRectF(5, 7, 4, self.height() - 14), 2, 2)
            icon(self._icon).paint(painter, 14, 8, 16, 16)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._document.set_current(self._index)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._commands.rename()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self._document.set_current(self._index)
        menu = QMenu(self.window())
        menu.addActions(self._commands.track_actions)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(event.globalPos())


class TrackList(QScrollArea):
    def __init__(self, document: Document, commands: TrackCommands) -> None:
        super().__init__()
        self._document, self._commands = document, commands
        self.cards: list[TrackCard] = []
        content = with_role(QWidget(), "panel")
        self._column = QVBoxLayout(content)
        self._column.setContentsMargins(8, 0, 8, 4)
        self._column.setSpacing(4)
        self._column.addStretch()
        self.setWidget(content)
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        document.changed.connect(self._refresh)
        document.current_changed.connect(self._refresh)
        document.current_changed.connect(self._reveal_current)
        self._refresh()

    def _refresh(self) -> None:
        tracks = self._document.project.tracks
        while len(self.cards) > len(tracks):
            card = self.cards.pop()
            card.hide()
            card.deleteLater()
        for index in range(len(self.cards), len(tracks)):
            self.cards.append(TrackCard(self._document, index, self._commands))
            self._column.insertWidget(index, self.cards[-1])
        for card, track in zip(self.cards, tracks, strict=True):
            card.show_track(track)

    def _reveal_current(self) -> None:
        def reveal() -> None:
            if self.cards:
                self.ensureWidgetVisible(self.cards[self._document.current], 0, 0)

        QTimer.singleShot(30, self, reveal)  # a new card has no place until it is laid out

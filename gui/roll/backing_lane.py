"""The waveform of a backing track, which drags to set its offset."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from engine.project.project import AudioTrack
from engine.storage.limits import MAX_SONG_S
from gui.i18n import tr, translated
from gui.theme import colours, faded, track_colour
from gui.timeline.axis import GUTTER_PX, TimeAxis, clamp
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.painting import CENTRED, LEFT, polygon, small_font
from gui.timeline.view import TimeView
from gui.workspace import Workspace


class _DragOffset(Gesture):
    def __init__(self, workspace: Workspace, index: int, track: AudioTrack, at_s: float) -> None:
        self._document, self._index = workspace.document, index
        self._grabbed_s = at_s - track.offset_s
        self.track = track

    def move(self, pointer: Pointer) -> None:
        offset_s = clamp(pointer.time_s - self._grabbed_s, -MAX_SONG_S, MAX_SONG_S)
        self.track = replace(self.track, offset_s=round(offset_s, 3))

    def finish(self) -> None:
        self._document.commit_track(tr("Move audio"), self.track, index=self._index)

    def readout(self) -> str:
        return f"{self.track.offset_s:+.3f} s"


class BackingLane(TimeView):
    """Shows the current track if it is audio, or else the first that is."""

    def __init__(self, workspace: Workspace, axis: TimeAxis) -> None:
        super().__init__(axis)
        self._workspace = workspace
        self.setFixedHeight(44)
        self.setStatusTip(tr("Drag the waveform to line it up with the notes."))
        workspace.document.changed.connect(self._refresh)
        workspace.document.current_changed.connect(self._refresh)
        workspace.transport.backing_changed.connect(self.redraw)
        self.hide()

    def _shown(self) -> tuple[int, AudioTrack] | None:
        document = self._workspace.document
        audio = [(i, t) for i, t in enumerate(document.project.tracks) if isinstance(t, AudioTrack)]
        return min(audio, key=lambda pair: pair[0] != document.current, default=None)

    def _refresh(self) -> None:
        self.setVisible(self._shown() is not None)
        self.start_over()

    def paint_content(self, painter: QPainter) -> None:
        painter.fillRect(self.rect(), colours().canvas_shade)
        if not (shown := self._shown()):
            return
        index, track = shown
        track = self.gesture.track if isinstance(self.gesture, _DragOffset) else track
        backing, axis = self._workspace.transport.backing(track), self.axis
        if backing is None or backing.error:
            painter.setFont(small_font(self.font()))
            painter.setPen(colours().error if backing else colours().dim_text)
            text = translated(backing.error) if backing and backing.error else tr("Loading…")
            painter.drawText(self.content_rect().adjusted(8, 0, 0, 0), LEFT, text)
            return
        left, middle = axis.x(track.offset_s), self.height() / 2
        extent = QRectF(left, 1, backing.length_s * axis.px_per_s, self.height() - 3)
        painter.fillRect(extent & self.content_rect(), faded(track_colour(index), 0.15))
        start_s = axis.start_s - track.offset_s
        ratio = self.devicePixelRatioF()
        lows, highs = backing.peaks(start_s, start_s + axis.span_s, round(ratio * axis.width_px))
        xs = GUTTER_PX + np.arange(len(lows)).repeat(2) / ratio
        painter.setPen(QPen(track_colour(index), 0))
        painter.drawPolyline(polygon(xs, middle * (1 - np.column_stack([lows, highs]).ravel())))

    def paint_gutter(self, painter: QPainter) -> None:
        painter.setPen(colours().dim_text)
        painter.drawText(QRectF(0, 0, GUTTER_PX, self.height()), CENTRED, tr("Backing"))

    def press(self, pointer: Pointer) -> Gesture | None:
        shown = None if pointer.right_button else self._shown()
        return _DragOffset(self._workspace, *shown, pointer.time_s) if shown else None

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        return Qt.CursorShape.SizeHorCursor

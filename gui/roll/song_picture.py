"""Every track of the project, small: the picture under the overview's frame."""

import math
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QRect, QRectF, QSize
from PySide6.QtGui import QPainter, QPen, QPixmap

from engine.project.differences import changed_notes
from engine.project.project import AudioTrack, Project, SingingTrack, SpeechTrack, Track, notes_of
from gui.roll.note_surface import NoteSurface
from gui.theme import blend, colours, track_colour
from gui.timeline.axis import clamp
from gui.timeline.painting import polygon

_NOTE_PX = 2
_SPARE_KEYS = 3


@dataclass(frozen=True, slots=True)
class Sheet:
    size: QSize
    pixel_ratio: float
    length_s: float

    def x(self, time_s: float) -> float:
        return time_s / self.length_s * self.size.width()

    def time_s(self, x: float) -> float:
        return x / self.size.width() * self.length_s


class SongPicture:
    """A lane for each track. After an edit of notes, only their columns are painted again."""

    def __init__(self, surface: NoteSurface) -> None:
        self._surface, self._transport = surface, surface.workspace.transport
        self._pixmap, self._project = QPixmap(), Project()
        self._sheet = Sheet(QSize(), 1, 1)
        self._setting: object = None
        self._key_ranges: list[tuple[int, int]] = []

    def pixmap(self, sheet: Sheet) -> QPixmap:
        old, project = self._project, self._surface.document.project
        self._project, self._sheet = project, sheet
        lanes = [self._lane_setting(index, track) for index, track in enumerate(project.tracks)]
        setting = (sheet, colours(), project.tempo_map, lanes)
        if setting != self._setting:
            self._setting = setting
            self._paint_all()
        elif project is not old:
            self._paint_changes(old)
        return self._pixmap

    def _lane_setting(self, index: int, track: Track) -> object:
        """All that a lane shows, other than notes."""
        if isinstance(track, AudioTrack):
            return track.offset_s, self._transport.backing(track)
        return self._sentences_s(index) if isinstance(track, SpeechTrack) else None

    def _sentences_s(self, index: int) -> list[tuple[float, float]]:
        placements = (state.placement for state in self._transport.phrases(index))
        return [(placement.origin_s, placement.end_s) for placement in placements]

    def _paint_all(self) -> None:
        self._pixmap = QPixmap(self._sheet.size * self._sheet.pixel_ratio)
        self._pixmap.setDevicePixelRatio(self._sheet.pixel_ratio)
        keys = ([note.key for note in notes_of(track)] or [0] for track in self._project.tracks)
        self._key_ranges = [(min(each) - _SPARE_KEYS, max(each) + _SPARE_KEYS) for each in keys]
        self._paint(0, self._sheet.size.width())

    def _paint_changes(self, old: Project) -> None:
        tracks = zip(old.tracks, self._project.tracks, self._key_ranges, strict=True)
        for before, after, (low, high) in tracks:
            went, came = changed_notes(notes_of(before), notes_of(after))
            if not all(low <= note.key <= high for note in came):
                self._paint_all()
                return
            if went or came:
                # The note before may have become a problem, or ceased to be one.
                notes, start = notes_of(after), min(note.start_tick for note in went + came)
                earlier = bisect_left(notes, start, key=lambda note: note.start_tick) - 1
                start = notes[earlier].start_tick if earlier >= 0 else start
                end = max(note.end_tick for note in went + came)
                self._paint(self._x(start) - 1, self._x(end) + _NOTE_PX + 1)

    def _x(self, tick: int) -> int:
        return math.floor(self._sheet.x(self._project.tempo_map.seconds(tick)))

    def _paint(self, left: int, right: int) -> None:
        theme, tracks, height = colours(), self._project.tracks, self._sheet.size.height()
        with QPainter(self._pixmap) as painter:
            painter.setClipRect(QRect(left, 0, right - left, height))
            painter.fillRect(left, 0, right - left, height, theme.canvas_shade)
            for index, track in enumerate(tracks):
                lane = QRectF(
                    left, index * height / len(tracks), right - left, height / len(tracks)
                )
                if isinstance(track, SingingTrack):
                    self._paint_notes(painter, index, lane)
                elif isinstance(track, SpeechTrack):
                    self._paint_sentences(painter, index, lane)
                else:
                    self._paint_audio(painter, index, track, lane)

    def _paint_notes(self, painter: QPainter, index: int, lane: QRectF) -> None:
        """A note with a problem is a red bar across the lane."""
        finder, (low, high) = self._surface.finder(index), self._key_ranges[index]
        times_s = map(self._sheet.time_s, (lane.left() - _NOTE_PX - 1, lane.right() + 1))
        shown = finder.between(*map(self._project.tempo_map.tick, times_s))
        colour, room = track_colour(index), max(lane.height() - _NOTE_PX, 0)
        for note in finder.notes[shown.start : shown.stop]:
            left = self._x(note.start_tick)
            top = round(lane.top() + room * (high - note.key) / (high - low))
            painter.fillRect(left, top, max(self._x(note.end_tick) - left, 1), _NOTE_PX, colour)
        for faulty in finder.problems(shown):
            left = self._x(finder.notes[faulty].start_tick)
            painter.fillRect(QRectF(left, lane.top(), _NOTE_PX, lane.height()), colours().error)

    def _paint_sentences(self, painter: QPainter, index: int, lane: QRectF) -> None:
        height = clamp(lane.height() / 2, 1, 6)
        for span_s in self._sentences_s(index):
            left, right = map(self._sheet.x, span_s)
            box = QRectF(left, lane.center().y() - height / 2, max(right - left - 1, 1), height)
            painter.fillRect(box, track_colour(index))

    def _paint_audio(self, painter: QPainter, index: int, track: AudioTrack, lane: QRectF) -> None:
        backing, sheet = self._transport.backing(track), self._sheet
        if backing and not backing.error:
            start_s = -track.offset_s
            lows, highs = backing.peaks(start_s, start_s + sheet.length_s, sheet.size.width())
            swing = np.column_stack([lows, highs]).ravel().clip(-1, 1)
            ys = lane.center().y() - lane.height() / 2 * swing
            painter.setPen(QPen(blend(colours().canvas_shade, track_colour(index), 0.6), 0))
            painter.drawPolyline(polygon(np.arange(len(lows)).repeat(2).astype(float), ys))

"""The tracks of the spectrum's Gaussian components, drawn on the spectrogram, to be dragged."""

from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from engine.constants import Floats
from engine.project.edits import Edits, FormantMove
from engine.voices.performance import Anchor, Rendered
from gui.i18n import tr
from gui.theme import colours, faded
from gui.timeline.axis import TimeAxis, clamp
from gui.timeline.curve_gestures import CurveGesture, Sweep
from gui.timeline.gesture import Gesture, Pointer
from gui.timeline.painting import draw_curve
from gui.timeline.spectra import TOP_HZ, Analyses, envelope_picture_of, share_to_hz
from gui.timeline.spectrogram import Spectrogram
from gui.timeline.strokes import owned_spans
from gui.timeline.surface import ShownPhrase, Surface

_GRAB_PX = 8
_CLEAR_STRENGTH = 0.3
"""Weaker components only fill the valleys between formants, and are not shown."""
_DETAIL_PX_PER_S = 60
_MAX_RATIO = 2.0


def _component_tracks(rendered: Rendered) -> tuple[Floats, Floats]:
    from engine.dsp.formants import component_tracks

    return component_tracks(rendered.trajectories)


def _position(anchor: Anchor, time_s: float) -> float:
    return round(float((time_s - anchor.start_s) / max(anchor.end_s - anchor.start_s, 1e-4)), 5)


def _span_s(anchor: Anchor, move: FormantMove) -> tuple[float, float]:
    return anchor.time_s(move.start), anchor.time_s(move.end)


@dataclass(frozen=True, eq=False)
class _Grabbed:
    phrase: ShownPhrase
    track_hz: Floats


class _DragFormant(CurveGesture):
    """Up and down sets the frequency. The span is the time dragged over, or else the note's."""

    threshold_px = 3

    def __init__(self, lane: "FormantLane", grabbed: _Grabbed, pointer: Pointer) -> None:
        super().__init__(lane.surface, tr("Move formant"))
        self._lane, self._grabbed, self._pressed = lane, grabbed, pointer
        self._frames, self._ratio = slice(0, 0), 1.0

    def _span_s(self, pointer: Pointer) -> tuple[float, float]:
        phrase = self._grabbed.phrase
        pressed_s, now_s = (p.time_s - phrase.origin_s for p in (self._pressed, pointer))
        if abs(pointer.x - self._pressed.x) > 2 * _GRAB_PX:
            return min(pressed_s, now_s), max(pressed_s, now_s)
        anchor = min(phrase.anchors, key=lambda a: max(a.start_s - pressed_s, pressed_s - a.end_s))
        return anchor.start_s, anchor.end_s

    def move(self, pointer: Pointer) -> None:
        phrase, lane = self._grabbed.phrase, self._lane
        start_s, end_s = self._span_s(pointer)
        first, last = (phrase.frame_at(phrase.origin_s + s) for s in (start_s, end_s))
        was_hz, now_hz = (
            share_to_hz(max(lane.share_at(p.y), 0.02)) for p in (self._pressed, pointer)
        )
        self._frames = slice(first, last + 1)
        self.span_s = phrase.origin_s + start_s, phrase.origin_s + end_s
        self._ratio = clamp(now_hz / was_hz, 1 / _MAX_RATIO, _MAX_RATIO)

        def moved(edits: Edits, anchor: Anchor, owned: tuple[float, float]) -> Edits:
            low_s, high_s = max(start_s, owned[0]), min(end_s, owned[1])
            if high_s - low_s < 1e-3:
                return edits
            first, last = (phrase.frame_at(phrase.origin_s + s) for s in (low_s, high_s))
            from_hz = float(self._grabbed.track_hz[first : last + 1].mean())
            span = _position(anchor, low_s), _position(anchor, high_s)
            move = FormantMove(*span, round(from_hz, 1), round(from_hz * float(self._ratio), 1))
            return replace(edits, formant_moves=(*edits.formant_moves, move))

        edits = map(moved, phrase.edits, phrase.anchors, owned_spans(phrase))
        self.preview = [phrase.with_edits(edits)] if self._ratio != 1 else []

    def paint(self, painter: QPainter) -> None:
        phrase, lane = self._grabbed.phrase, self._lane
        xs = lane.axis.x(phrase.origin_s + phrase.times_s[self._frames])
        ys = lane.y_of(self._grabbed.track_hz[self._frames] * self._ratio)
        draw_curve(painter, xs, ys, np.ones(len(xs), bool), QPen(colours().user_curve, 2.5))

    def readout(self) -> str:
        track_hz = self._grabbed.track_hz[self._frames]
        if not len(track_hz):
            return ""
        return f"{track_hz.mean():.0f} → {track_hz.mean() * self._ratio:.0f} Hz"


class _EraseMoves(Sweep):
    def edit(self, phrase: ShownPhrase, start_s: float, end_s: float) -> ShownPhrase:
        def erased(edits: Edits, anchor: Anchor) -> Edits:
            spans = ((move, _span_s(anchor, move)) for move in edits.formant_moves)
            kept = tuple(move for move, (low, high) in spans if high < start_s or low > end_s)
            return replace(edits, formant_moves=kept) if edits.formant_moves else edits

        return phrase.with_edits(map(erased, phrase.edits, phrase.anchors))


class FormantLane(Spectrogram):
    wave_share = 0.0
    analyse = staticmethod(envelope_picture_of)

    def __init__(self, surface: Surface, axis: TimeAxis) -> None:
        super().__init__(surface, axis)
        self.tracks = Analyses(_component_tracks, self)
        self.setStatusTip(
            tr("Drag a track to move that formant; sideways sets the span. Right-drag erases.")
        )

    def paint_content(self, painter: QPainter) -> None:
        super().paint_content(painter)
        painter.fillRect(self.rect(), faded(colours().canvas, 0.45))  # so that the tracks stand out
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        phrases = self.shown_phrases()
        detailed = self.axis.px_per_s >= _DETAIL_PX_PER_S
        self.tracks.want([phrase.rendered for phrase in phrases if detailed])
        for phrase in phrases:
            if detailed:
                self._paint_tracks(painter, phrase)
            self._paint_moves(painter, phrase)

    def follow_surface(self) -> None:
        self.redraw()  # the moves show at once

    def _paint_tracks(self, painter: QPainter, phrase: ShownPhrase) -> None:
        if tracks := self.tracks.result(phrase.rendered):
            frames, xs = self.visible_frames(phrase)
            pen = QPen(colours().text, 1)
            for means_hz, strengths in zip(tracks[0][frames].T, tracks[1][frames].T, strict=True):
                shown = (strengths > _CLEAR_STRENGTH) & (means_hz < TOP_HZ)
                draw_curve(painter, xs, self.y_of(means_hz), shown, pen)

    def _paint_moves(self, painter: QPainter, phrase: ShownPhrase) -> None:
        for edits, anchor in zip(phrase.edits, phrase.anchors, strict=False):
            for move in edits.formant_moves:
                left, right = (self.axis.x(phrase.origin_s + s) for s in _span_s(anchor, move))
                from_y, to_y = self.y_of(move.from_hz), self.y_of(move.to_hz)
                swept = QRectF(left, from_y, right - left, to_y - from_y).normalized()
                painter.fillRect(swept, faded(colours().user_curve, 0.25))
                painter.fillRect(QRectF(left, to_y - 1, right - left, 2), colours().user_curve)

    def press(self, pointer: Pointer) -> Gesture | None:
        if self.axis.is_overview:
            return None
        if self.surface.erases(pointer):
            gesture = _EraseMoves(self.surface, tr("Erase formant moves"), self.axis, pointer)
            gesture.move(pointer)
            return gesture
        grabbed = self._track_at(pointer)
        return _DragFormant(self, grabbed, pointer) if grabbed else None

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        on_track = self._track_at(pointer)
        return Qt.CursorShape.SizeAllCursor if on_track else Qt.CursorShape.CrossCursor

    def _track_at(self, pointer: Pointer) -> _Grabbed | None:
        phrase = self.surface.phrase_at(pointer.time_s)
        tracks = self.tracks.result(phrase.rendered) if phrase else None
        if phrase is None or tracks is None:
            return None
        frame = phrase.frame_at(pointer.time_s)
        distances = np.abs(self.y_of(tracks[0][frame]) - pointer.y)
        distances[tracks[1][frame] <= _CLEAR_STRENGTH] = np.inf
        nearest = int(distances.argmin())
        return _Grabbed(phrase, tracks[0][:, nearest]) if distances[nearest] <= _GRAB_PX else None

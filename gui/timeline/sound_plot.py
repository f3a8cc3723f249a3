"""The pyqtgraph scene of spectrogram, waveform and F0. Importing this takes a noticeable time."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from engine.constants import FRAME_S, Floats
from engine.dsp.trajectories import midi_to_hz
from gui.theme import DARK, colours
from gui.timeline.axis import TimeAxis
from gui.timeline.spectra import Layer, Picture, hz_to_share

_F0_WIDTH_PX = 1.8
_DARK_F0, _LIGHT_F0 = "#00b8d9", "#ff9f1a"
_SMOOTH_PX_PER_S = 50
"""Zoomed out further, filtering and thick lines cost time and show nothing more."""
_LEAST_PEAK = 0.5
_GAP = np.full((1, 2), np.nan)
_DARK_MAP = ("#1f232a", "#232a4a", "#4a2f7d", "#9c3b82", "#ea6b5a", "#fdd9a0")
_LIGHT_MAP = ("#ffffff", "#e6edf7", "#a9c3e6", "#5f86c7", "#39458f", "#1a1240")


def _colour_table() -> np.ndarray:
    """Silence is clear, so that the quiet ends of neighbouring phrases do not hide each other."""
    stops = _DARK_MAP if colours() is DARK else _LIGHT_MAP
    table = pg.ColorMap(None, stops).getLookupTable(nPts=256, alpha=True)
    table[:16, 3] = np.arange(0, 256, 16)
    return table


class SoundPlot:
    """Painted into a view's image, so that the view scrolls and takes gestures like the others."""

    def __init__(self, parent: QWidget) -> None:
        self._host = pg.GraphicsView(parent, background=None)
        self._host.hide()
        self._spectrum_box, self._wave_box = (
            pg.ViewBox(enableMenu=False, enableMouse=False, defaultPadding=0) for _ in range(2)
        )
        self._wave, self._f0 = pg.PlotCurveItem(), pg.PlotCurveItem(antialias=True)
        self._f0.setZValue(1)
        for box, curve in ((self._spectrum_box, self._f0), (self._wave_box, self._wave)):
            box.disableAutoRange()
            box.addItem(curve)
            self._host.scene().addItem(box)
        self._images: dict[Picture, pg.ImageItem] = {}
        self._spares: list[pg.ImageItem] = []
        self._step = 1
        self._theme, self._table = colours(), _colour_table()

    def paint(
        self, painter: QPainter, axis: TimeAxis, layers: list[Layer], wave: QRectF, spectrum: QRectF
    ) -> None:
        ratio = self._host.devicePixelRatioF()  # pyqtgraph's pens count in the screen's pixels
        self._plot_wave(axis, layers, round(ratio * axis.width_px))
        smooth = axis.px_per_s >= _SMOOTH_PX_PER_S
        frames_per_px = 1 / (FRAME_S * _SMOOTH_PX_PER_S * ratio)
        self._place_images(layers, 1 if smooth else max(int(frames_per_px), 1))
        self._plot_f0(axis, layers, ratio * _F0_WIDTH_PX if smooth else 1)
        times_s = (axis.time_s(wave.left()), axis.time_s(wave.right()))
        peak = float(np.abs(self._wave.yData).max(initial=_LEAST_PEAK))
        for box, rect, y_range in (
            (self._wave_box, wave.adjusted(0, 2, 0, -2), (-peak, peak)),
            (self._spectrum_box, spectrum, (0, 1)),
        ):
            box.setGeometry(rect)
            box.setRange(xRange=times_s, yRange=y_range, padding=0)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, smooth)
        self._host.scene().prepareForPaint()
        self._host.scene().render(painter, wave | spectrum, wave | spectrum)

    def _place_images(self, layers: list[Layer], step: int) -> None:
        """With every `step`th frame: colouring those that no pixel shows would stall a scroll."""
        same_look = self._theme is colours() and self._step == step
        wanted = {layer.picture for layer in layers} if same_look else set()
        self._step = step
        for picture in self._images.keys() - wanted:
            self._spares.append(self._images.pop(picture))
            self._spares[-1].clear()
        if self._theme is not colours():
            self._theme, self._table = colours(), _colour_table()
        for layer in layers:
            levels = layer.picture.levels[:, ::step]
            if layer.picture not in self._images:
                self._images[layer.picture] = self._image_of(levels)
            place = QRectF(layer.start_s - FRAME_S / 2, 0, levels.shape[1] * step * FRAME_S, 1)
            self._images[layer.picture].setRect(place)

    def _image_of(self, levels: np.ndarray) -> pg.ImageItem:
        """Items are reused: a dropped one could be collected, and crash, in another thread."""
        if not self._spares:
            self._spares.append(pg.ImageItem(axisOrder="row-major"))
            self._spectrum_box.addItem(self._spares[0])
        item = self._spares.pop()
        pixels = self._table.view(np.uint32).take(levels)  # four channels at one stroke
        item.setImage(pixels[..., None].view(np.uint8), autoLevels=False)
        return item

    def _plot_wave(self, axis: TimeAxis, layers: list[Layer], columns: int) -> None:
        times_s = np.linspace(axis.start_s, axis.end_s, columns, endpoint=False)
        outline, column_s = np.zeros((columns, 2)), axis.span_s / columns
        for layer in layers:
            first, end = times_s.searchsorted((layer.start_s - column_s, layer.end_s)).tolist()
            if end > first:
                start_s = times_s[first] - layer.start_s
                end_s = start_s + (end - first) * column_s
                peaks = layer.picture.peaks.between(start_s, end_s, end - first)
                outline[first:end] += np.column_stack(peaks)
        pen = pg.mkPen(colours().dim_text)
        self._wave.setData(times_s.repeat(2), outline.ravel(), pen=pen, skipFiniteCheck=True)

    def _plot_f0(self, axis: TimeAxis, layers: list[Layer], width: float) -> None:
        step = max(round(400 / axis.px_per_s), 1)
        lines: list[Floats] = [np.empty((0, 2))]
        for phrase in (layer.phrase for layer in layers):
            sound = phrase.rendered.trajectories
            pitch = np.where(sound.voiced[::step], sound.pitch_midi[::step], np.nan)
            lines += [np.column_stack([phrase.origin_s + phrase.times_s[::step], pitch]), _GAP]
        times_s, pitch = np.vstack(lines).T
        pen = pg.mkPen(_DARK_F0 if colours() is DARK else _LIGHT_F0, width=width)
        self._f0.setData(times_s, hz_to_share(midi_to_hz(pitch)), pen=pen, connect="finite")

"""The waveform and spectrogram of the rendered sound."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF, Qt, QTimer
from PySide6.QtGui import QPainter

from engine.dsp.trajectories import midi_to_hz
from gui.theme import colours
from gui.timeline.axis import GUTTER_PX, Number, TimeAxis
from gui.timeline.curve_gestures import SurfaceView
from gui.timeline.gesture import Pointer
from gui.timeline.painting import RIGHT, pitch_name
from gui.timeline.spectra import Analyses, Layer, hz_to_share, picture_of, share_to_hz
from gui.timeline.surface import Surface

if TYPE_CHECKING:
    from gui.timeline.sound_plot import SoundPlot

_MARKS_HZ = (200, 500, 1000, 2000, 4000, 8000)
_LOAD_DELAY_MS = 30


class Spectrogram(SurfaceView):
    wave_share = 0.22
    """Of the height."""
    analyse = staticmethod(picture_of)

    def __init__(self, surface: Surface, axis: TimeAxis) -> None:
        super().__init__(surface, axis)
        self.layers: list[Layer] = []
        self._plot: SoundPlot | None = None
        self._pictures = Analyses(self.analyse, self)

    @property
    def is_drawn(self) -> bool:
        return self._plot is not None and bool(self.layers)

    def spectrum_rect(self) -> QRectF:
        return self.content_rect().adjusted(0, round(self.wave_share * self.height()), 0, 0)

    def y_of(self, frequency_hz: Number) -> Number:
        return self.height() - hz_to_share(frequency_hz) * self.spectrum_rect().height()

    def share_at(self, y: float) -> float:
        return (self.height() - y) / self.spectrum_rect().height()

    def paint_content(self, painter: QPainter) -> None:
        self._gather_layers()
        spectrum = self.spectrum_rect()
        if self._plot and self.layers:
            wave = QRectF(spectrum.left(), 0, spectrum.width(), spectrum.top())
            self._plot.paint(painter, self.axis, self.layers, wave, spectrum)
        elif self.layers:  # the window and the first sound come before pyqtgraph
            QTimer.singleShot(_LOAD_DELAY_MS, self, self._load_plot)
        painter.fillRect(0, round(spectrum.top()), self.width(), 1, colours().grid)
        self.paint_overview_hint(painter)

    def follow_surface(self) -> None:
        """An edit shows only once it sounds; painting before that would hold up its rendering."""
        before = [(layer.picture, layer.start_s) for layer in self.layers]
        if self.isVisible():
            self._gather_layers()
            if before == [(layer.picture, layer.start_s) for layer in self.layers]:
                return
        self.redraw()

    def _load_plot(self) -> None:
        from gui.timeline.sound_plot import SoundPlot

        self._plot = self._plot or SoundPlot(self)
        self.redraw()

    def _gather_layers(self) -> None:
        """Until an edited phrase has its new picture, it keeps the old one."""
        phrases = self.shown_phrases()
        self._pictures.want([phrase.rendered for phrase in phrases])
        before = {layer.phrase.first: layer for layer in self.layers}
        self.layers = []
        for phrase in phrases:
            if picture := self._pictures.result(phrase.rendered):
                self.layers.append(Layer(phrase, picture))
            elif old := before.get(phrase.first):
                self.layers.append(old)

    def paint_gutter(self, painter: QPainter) -> None:
        painter.setPen(colours().dim_text)
        last_y = self.height() + 7.0
        for hz in _MARKS_HZ:
            y = self.y_of(float(hz))
            if last_y - y >= 13:
                text = f"{hz // 1000} kHz" if hz >= 1000 else f"{hz} Hz"
                painter.drawText(QRectF(0, y - 8, GUTTER_PX - 8, 16), RIGHT, text)
                painter.fillRect(GUTTER_PX - 5, round(y), 4, 1, colours().dim_text)
                last_y = y

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        return Qt.CursorShape.CrossCursor

    def readout_at(self, pointer: Pointer) -> str:
        parts, share = [f"{pointer.time_s:.2f} s"], self.share_at(pointer.y)
        layer = next((each for each in self.layers if each.covers(pointer.time_s)), None)
        if share <= 1:
            parts.append(f"{share_to_hz(share):.0f} Hz")
        if layer:
            frame, sound = layer.phrase.frame_at(pointer.time_s), layer.phrase.rendered.trajectories
            if share <= 1:
                parts.append(f"{layer.picture.level_db(frame, share):.0f} dB")
            if sound.voiced[frame]:
                midi = sound.pitch_midi[frame]
                parts.append(f"F0 {midi_to_hz(midi):.0f} Hz ({pitch_name(midi)})")
        return "   ".join(parts)

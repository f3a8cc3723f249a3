"""The pictures of a rendered phrase, worked out away from the GUI thread."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Generic, TypeVar
from weakref import WeakKeyDictionary

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from engine.audio.peaks import Peaks
from engine.constants import FRAME_SAMPLES, SAMPLE_RATE, Floats
from engine.dsp.cepstrum import DB_PER_NEPER, spectrum_matrix_at
from engine.voices.performance import Rendered
from gui.timeline.axis import Number
from gui.timeline.surface import ShownPhrase
from gui.timeline.view import TimeView
from gui.transport.relay import Relay

TOP_HZ = 12_000.0
FLOOR_DB, CEILING_DB = -95.0, -20.0
ROWS = 256
_BEND_HZ = 600.0
_WINDOW, _FFT_SIZE = 1536, 2048
_BLOCK_FRAMES = 128
_ENVELOPE_GAIN_DB = -28.0
"""From the envelope's scale to about the mean level of the spectrogram that it stands in for."""

Result = TypeVar("Result")


def hz_to_share(frequency_hz: Number) -> Number:
    """Height on a mel-like scale: 0 at 0 Hz, 1 at the top."""
    return np.log1p(frequency_hz / _BEND_HZ) / np.log1p(TOP_HZ / _BEND_HZ)


def share_to_hz(share: Number) -> Number:
    return _BEND_HZ * np.expm1(share * np.log1p(TOP_HZ / _BEND_HZ))


@dataclass(frozen=True, eq=False)
class Picture:
    levels: NDArray[np.uint8]
    """(ROWS, frames), lowest frequency first: 0 is FLOOR_DB and 255 CEILING_DB."""
    peaks: Peaks

    def level_db(self, frame: int, share: float) -> float:
        row = min(max(int(share * ROWS), 0), ROWS - 1)
        return FLOOR_DB + (CEILING_DB - FLOOR_DB) * float(self.levels[row, frame]) / 255


@dataclass(frozen=True, eq=False)
class Layer:
    """A picture in its place."""

    phrase: ShownPhrase
    picture: Picture

    @property
    def start_s(self) -> float:
        return self.phrase.origin_s + self.phrase.rendered.start_s

    @property
    def end_s(self) -> float:
        return self.phrase.origin_s + self.phrase.rendered.end_s

    def covers(self, time_s: float) -> bool:
        return self.start_s <= time_s < self.end_s


def _row_hz() -> Floats:
    return share_to_hz((np.arange(ROWS) + 0.5) / ROWS)


def _quantised(levels_db: Floats) -> NDArray[np.uint8]:
    return (255 * ((levels_db - FLOOR_DB) / (CEILING_DB - FLOOR_DB)).clip(0, 1)).astype(np.uint8).T


def _levels(frames: Floats) -> NDArray[np.uint8]:
    window = np.hanning(_WINDOW).astype(np.float32)
    magnitudes = np.abs(np.fft.rfft(frames * (2 * window / window.sum()), _FFT_SIZE))
    bins = _row_hz() * _FFT_SIZE / SAMPLE_RATE
    below, above_share = bins.astype(int), (bins % 1).astype(np.float32)
    rows = magnitudes[:, below] * (1 - above_share) + magnitudes[:, below + 1] * above_share
    return _quantised(20 * np.log10(rows + 1e-9))


def envelope_picture_of(rendered: Rendered) -> Picture:
    """Without the harmonics, which would hide the formants."""
    cepstrum = rendered.trajectories.cepstrum
    matrix = spectrum_matrix_at(cepstrum.shape[1], 2 * np.pi * _row_hz() / SAMPLE_RATE)
    levels_db = DB_PER_NEPER * cepstrum @ matrix + _ENVELOPE_GAIN_DB
    return Picture(_quantised(levels_db), Peaks(rendered.samples))


def picture_of(rendered: Rendered) -> Picture:
    padded = np.pad(rendered.samples, _WINDOW // 2)
    frames = sliding_window_view(padded, _WINDOW)[::FRAME_SAMPLES]
    blocks = [_levels(frames[i : i + _BLOCK_FRAMES]) for i in range(0, len(frames), _BLOCK_FRAMES)]
    return Picture(np.hstack(blocks), Peaks(rendered.samples))


class Analyses(Generic[Result]):
    """A result for each phrase in view. It lasts as long as the phrase's sound does."""

    def __init__(self, analyse: Callable[[Rendered], Result], view: TimeView) -> None:
        self._analyse = analyse
        self._pool = ThreadPoolExecutor(1)
        self._jobs: WeakKeyDictionary[Rendered, Future[Result]] = WeakKeyDictionary()
        self._announce = Relay(view).to(lambda _: view.redraw())

    def want(self, phrases: list[Rendered]) -> None:
        """Drops the work on any other phrases that has not begun."""
        for rendered, job in list(self._jobs.items()):
            if rendered not in phrases and job.cancel():
                del self._jobs[rendered]
        for rendered in phrases:
            if rendered not in self._jobs:
                self._jobs[rendered] = self._pool.submit(self._analyse, rendered)
                self._jobs[rendered].add_done_callback(self._announce)

    def result(self, rendered: Rendered) -> Result | None:
        job = self._jobs.get(rendered)
        return job.result() if job and job.done() else None

"""The spectral envelope by CheapTrick (Morise 2015), many frames at once.

It gives WORLD's numbers, to single precision, in a third of the time.
"""

import numpy as np
import scipy.fft
from numpy.lib.stride_tricks import sliding_window_view

from engine.constants import FRAME_SAMPLES, SAMPLE_RATE, Floats

FFT_SIZE = 2048
LOWEST_HZ = 71.0
"""Three periods of it fill the transform."""
_BINS = FFT_SIZE // 2 + 1
_BIN_HZ = SAMPLE_RATE / FFT_SIZE
_RECOVERY = -0.15
"""The paper's q₁."""
_LEAST_POWER = 2.2e-16


def envelope(signal: Floats, first_frame: int, f0_hz: Floats) -> Floats:
    """(frames, bins) powers, for as many frames as there are pitches."""
    power = np.abs(scipy.fft.rfft(_windowed(signal, first_frame, f0_hz), FFT_SIZE)) ** 2
    return _liftered(_smoothed(_folded(power, f0_hz), f0_hz), f0_hz)


def _windowed(signal: Floats, first_frame: int, f0_hz: Floats) -> Floats:
    """Three periods under a Hann window of unit energy, less their mean."""
    halves = np.floor(1.5 * SAMPLE_RATE / f0_hz + 0.5)[:, None]
    reach = int(halves.max())
    offsets = np.arange(-reach, reach + 1, dtype=np.float32)
    window = 1 + np.cos(offsets * (np.pi * f0_hz[:, None] / (1.5 * SAMPLE_RATE)).astype(np.float32))
    window *= np.abs(offsets) <= halves.astype(np.float32)
    window /= np.linalg.norm(window, axis=1, keepdims=True)
    start, end = FRAME_SAMPLES * first_frame, FRAME_SAMPLES * (first_frame + len(f0_hz) - 1)
    stretch = signal.take(np.arange(start - reach, end + reach + 1), mode="clip").astype(np.float32)
    frames = sliding_window_view(stretch, len(offsets))[::FRAME_SAMPLES] * window
    return frames - window * (frames.sum(axis=1) / window.sum(axis=1))[:, None]


def _folded(power: Floats, f0_hz: Floats) -> Floats:
    """Below F0 there is no harmonic, so that band gets its own mirror image added."""
    bins = np.arange(int(f0_hz.max() / _BIN_HZ) + 1)
    mirrored = f0_hz[:, None] / _BIN_HZ - bins
    below = np.maximum(mirrored, 0).astype(int)
    low, high = (np.take_along_axis(power, below + step, axis=1) for step in (0, 1))
    power[:, : len(bins)] += (mirrored >= 0) * (low + (high - low) * (mirrored - below))
    return power


def _smoothed(power: Floats, f0_hz: Floats) -> Floats:
    """The mean over two thirds of F0, as the difference of two running sums."""
    width = 2 * f0_hz / (3 * _BIN_HZ)
    margin, rows = int(width.max()) + 2, np.arange(len(power))
    padded = np.pad(power, ((0, 0), (margin, margin)), "reflect")
    sums = sliding_window_view(np.cumsum(padded, axis=1, dtype=float), _BINS, axis=1)
    bins = sliding_window_view(padded, _BINS, axis=1)
    (low, high), (low_part, high_part) = np.divmod(margin - 0.5 + np.outer((-0.5, 0.5), width), 1)
    low, high = low.astype(int), high.astype(int)
    total = (sums[rows, high] - sums[rows, low]).astype(np.float32)
    total += bins[rows, high + 1] * high_part[:, None].astype(np.float32)
    total -= bins[rows, low + 1] * low_part[:, None].astype(np.float32)
    return np.maximum(total / width[:, None].astype(np.float32), _LEAST_POWER)


def _liftered(power: Floats, f0_hz: Floats) -> Floats:
    """Removes what the harmonics leave in the log spectrum, and undoes the smoothing's blur."""
    radians = np.outer(np.pi * f0_hz / SAMPLE_RATE, np.arange(1, _BINS)).astype(np.float32)
    sines, cepstra = np.sin(radians), scipy.fft.dct(np.log(power), 1)
    cepstra[:, 1:] *= sines / radians * (1 - 4 * _RECOVERY * sines**2)
    return np.exp(scipy.fft.idct(cepstra, 1))

"""The streams of an .htsvoice in our units: 48 kHz, 5 ms frames, semitones, samples within ±1."""

from dataclasses import replace

import numpy as np

from engine.constants import SAMPLE_RATE, Floats
from engine.dsp.cepstrum import DB_PER_NEPER, cepstrum_matrix, spectrum_matrix_at
from engine.dsp.trajectories import ALPHA, APERIODICITY_BANDS_HZ, CEPSTRUM_SIZE, hz_to_midi
from engine.errors import FormatError
from engine.hsmm.acoustic import Stream
from engine.hsmm.tree import Tree

SEMITONES_PER_NEPER = 12 / np.log(2)
_FULL_SCALE = 32768.0
_BINS = 1025
_STOP_BAND_DB, _ROLL_OFF_HZ = 50.0, 3000.0
_LOWEST_APERIODICITY_DB = -60.0
_APERIODICITY_VARIANCE = 25.0
_PLAIN_APERIODICITY_DB = (-25.0, -10.0, -4.0, -2.0, -1.0)
"""For a voice that has only pulses and noise: voiced speech is noisier the higher the band."""


def mapped_stream(stream: Stream, matrix: Floats, offset: Floats, stretch: float) -> Stream:
    """Applies x @ matrix + offset. The file's frames last `stretch` of ours, which scales Δ."""
    shape = (len(stream.means), len(stream.windows), stream.size)
    per_frame = stretch ** -np.arange(shape[1], dtype=float)[:, None]
    means = stream.means.reshape(shape) @ matrix * per_frame
    variances = stream.variances.reshape(shape) @ matrix**2 * per_frame**2
    means[:, 0] += offset
    return replace(
        stream, means=means.reshape(shape[0], -1), variances=variances.reshape(shape[0], -1)
    )


def cepstrum_conversion(size: int, alpha: float, rate: int) -> tuple[Floats, Floats]:
    """The matrix and offset that take the file's mel-cepstrum to ours."""
    if rate == SAMPLE_RATE and alpha == ALPHA:
        matrix, offset = np.eye(size), np.zeros(size)
    else:
        hz = np.linspace(0.0, SAMPLE_RATE / 2, _BINS)
        to_cepstrum = cepstrum_matrix(_BINS, max(size, CEPSTRUM_SIZE))
        radians = np.minimum(2 * np.pi * hz / rate, np.pi)
        matrix = spectrum_matrix_at(size, radians, alpha) @ to_cepstrum
        # Past the file's band the spectrum falls away; a cliff would ripple through the cepstrum.
        past = np.clip((hz - rate / 2) / _ROLL_OFF_HZ, 0.0, 1.0)
        offset = -_STOP_BAND_DB / DB_PER_NEPER * np.sin(past * np.pi / 2) ** 2 @ to_cepstrum
    # The same power spread over a wider band is a lower density.
    offset[0] += 0.5 * np.log(SAMPLE_RATE / rate) - np.log(_FULL_SCALE)
    return matrix, offset


def pitch_stream(log_f0: Stream, stretch: float) -> Stream:
    if log_f0.size != 1 or log_f0.voiced is None:
        raise FormatError("its F0 stream is not multi-space", "bad-htsvoice")
    pitch = mapped_stream(
        log_f0, np.array([[SEMITONES_PER_NEPER]]), hz_to_midi(np.ones(1)), stretch
    )
    voiced = pitch.means[log_f0.voiced > 0.5, 0]
    if not len(voiced) or not 0 <= np.median(voiced) <= 127:
        raise FormatError("its F0 is not that of a voice", "bad-htsvoice")
    # Leaves that are never voiced hold zeros, which would be 1 Hz; a rare one may hold anything.
    pitch.means[(pitch.means[:, 0] < 0) | (pitch.means[:, 0] > 127), 0] = np.median(voiced)
    return pitch


def duration_stream(frames: Stream, stretch: float) -> Stream:
    """Adaptation leaves some real voices negative means, to which hts_engine gives one frame."""
    if np.abs(frames.means).max() * stretch > 6000:
        raise FormatError("a state's duration is impossible", "bad-htsvoice")
    means = np.where(frames.means > 0, frames.means, 1.0)
    return replace(frames, means=means * stretch, variances=frames.variances * stretch**2)


def aperiodicity_stream(low_pass: Stream, rate: int) -> Stream:
    """hts_engine excites with pulses through the filter L and noise through 1 − L."""
    taps = low_pass.means[:, : low_pass.size]
    hz = np.add.outer(APERIODICITY_BANDS_HZ, np.linspace(-500.0, 500.0, 5))
    delays = np.arange(low_pass.size) - (low_pass.size - 1) // 2
    response = taps @ np.exp(-2j * np.pi * np.outer(delays, np.minimum(hz / rate, 0.5)))
    noise, pulses = np.abs(1 - response) ** 2, np.abs(response) ** 2
    share = (noise / (noise + pulses)).reshape(-1, *hz.shape).mean(axis=2)
    means = 10 * np.log10(np.maximum(share, 10 ** (_LOWEST_APERIODICITY_DB / 10)))
    return Stream(low_pass.trees, means, np.full_like(means, _APERIODICITY_VARIANCE))


def plain_aperiodicity_stream(states: int) -> Stream:
    means = np.array([_PLAIN_APERIODICITY_DB])
    leaf = Tree(np.zeros((0, 3), np.int32), ~0)
    return Stream((leaf,) * states, means, np.full_like(means, _APERIODICITY_VARIANCE))

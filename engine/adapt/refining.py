"""Gives an adapted spectrum what least squares leaves out, and a listener knows a voice by."""

import numpy as np

from engine.adapt.base import Base
from engine.adapt.spectrum import Evidence
from engine.constants import Floats
from engine.corpus.bands import BINS, FULL_BAND_HZ, GRID_HZ, in_band, log_powers
from engine.dsp.cepstrum import frame_power, from_warped_spectrum, to_warped_spectrum
from engine.dsp.trajectories import CEPSTRUM_SIZE
from engine.hsmm.acoustic import Stream
from engine.hsmm.generation import GV_WEIGHT
from engine.hsmm.global_variance import restore_variance
from engine.japanese.phonemes import PHONEME_IDS, VOWELS

_MOST_CONTRAST = 2.5
_SAMPLED_FRAMES = 2000
_BALANCE_COEFFICIENTS = 16
"""Finer detail in a long-term spectrum comes from what was said."""
_EDGE = (0.6, 0.85)
"""Shares of a band: its top, but for where the microphone is giving out."""
_RETURN_OCTAVES = 2.0
_SUNG_CLARITY = ((800.0, 1300.0), (0.0, 0.5))
"""By frequency. A low base's first formant would drown a high singer's fundamental."""


def with_contrast(base: Base, means: Floats, evidence: Evidence) -> Floats:
    """The leaves differ from each other as much as they do in the takes, each at its own power.

    Regression draws them together by however much the base fails to predict the speaker, and most
    in the fine detail, further than GV makes up for.
    """
    weights, rows = evidence.frames / evidence.frames.sum(), base.sounding
    centre = weights @ means[:, 0]
    wanted, present = (weights @ (each[:, 0] - centre) ** 2 for each in (evidence.means, means))
    gains = np.clip(np.sqrt(wanted / (present + 1e-9)), 1, _MOST_CONTRAST)
    spread = means.copy()
    spread[rows] *= gains
    spread[rows, 0] += (1 - gains) * centre
    spread[:, :, 0] = means[:, :, 0]
    spread[:, 0, 0] += np.log(frame_power(means[:, 0]) / frame_power(spread[:, 0])) / 2
    return spread


def balanced(base: Base, means: Floats, frames: Floats, variance: Floats, power: Floats) -> Floats:
    """With the takes' long-term `power` (bins,), when each leaf is held for its `frames`.

    A mean of log spectra loses power where frames differ, and GV then adds some where they peak.
    """
    places = (np.arange(_SAMPLED_FRAMES) + 0.5) * frames.sum() / _SAMPLED_FRAMES
    held = means[np.searchsorted(np.cumsum(frames), places), 0]
    made = restore_variance(held, variance, np.ones(len(held), bool), GV_WEIGHT)
    lacking = np.log(power / np.exp(log_powers(made)).mean(axis=0)) / 2
    means = means.copy()
    means[base.sounding, 0, :_BALANCE_COEFFICIENTS] += from_warped_spectrum(
        lacking, _BALANCE_COEFFICIENTS
    )
    return means


def with_top_band(base: Base, means: Floats, band_hz: float) -> Stream:
    """As `Base.finished`, but the base's shape above `band_hz` starts at the level that each leaf
    has just below, so that there is no step, and only slowly returns to the base's own."""
    if band_hz >= FULL_BAND_HZ:
        return base.finished(means, band_hz)
    shifts = to_warped_spectrum(base.as_loud(means) - base.means, BINS)
    edge = (_EDGE[0] * band_hz < GRID_HZ) & (_EDGE[1] * band_hz > GRID_HZ)
    kept = np.clip(1 - np.log2(np.maximum(GRID_HZ / band_hz, 1)) / _RETURN_OCTAVES, 0, 1)
    above, heard = shifts[..., edge].mean(axis=-1, keepdims=True) * kept, in_band(band_hz)
    joined = from_warped_spectrum(heard * shifts + (1 - heard) * above, CEPSTRUM_SIZE)
    return base.finished(base.means + joined, FULL_BAND_HZ)


def _vowel_means(base: Base, means: Floats) -> Floats:
    """(5, size): each vowel's middle, by these (leaves, windows, size) means."""
    weights = base.shares[base.shares.shape[0] // 2, [PHONEME_IDS[name] for name in VOWELS]]
    return weights @ means[:, 0] / weights.sum(axis=1, keepdims=True)


def clear_means(base: Base, means: Floats, warp: Floats) -> Floats:
    """The base's own articulation, with this vocal tract and the mean vowel of `means`."""
    clear = base.warped(warp)
    clear[base.sounding, 0] += (_vowel_means(base, means) - _vowel_means(base, clear)).mean(axis=0)
    return clear


def with_sung_clarity(base: Base, means: Floats, warp: Floats) -> Floats:
    """Part of the articulation stays the base's: a singer's harmonics lie too far apart to show
    where the formants are, and songs have few consonants."""
    lacking = to_warped_spectrum(clear_means(base, means, warp) - means, BINS)
    return means + from_warped_spectrum(lacking * np.interp(GRID_HZ, *_SUNG_CLARITY), CEPSTRUM_SIZE)

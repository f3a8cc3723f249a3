"""A model made ready for adaptation: what depends on it alone, worked out once."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from weakref import WeakKeyDictionary

import numpy as np

from engine.adapt.regression_tree import Node, grow_regression_tree
from engine.constants import Bools, Floats
from engine.corpus.alignment.chain import ALIGNMENT_COEFFICIENTS
from engine.corpus.bands import BINS, in_band
from engine.dsp.cepstrum import frame_power, from_warped_spectrum, to_warped_spectrum
from engine.dsp.trajectories import CEPSTRUM_SIZE
from engine.hsmm.acoustic import AcousticModel, Stream, by_window
from engine.japanese.phonemes import PHONEME_IDS, VOWELS
from engine.train.polishing import coarsened
from engine.voices.leaves import phoneme_shares, sounding_leaves

_WILD_POWER = 20.0
"""Some voices have a few leaves, never held long enough to be heard, that outweigh all others."""
_trees: WeakKeyDictionary[Stream, Node] = WeakKeyDictionary()
"""By spectrum, which a singer shares with its transpositions."""


@dataclass(frozen=True, eq=False)
class Base:
    model: AcousticModel
    """With as many coefficients as analysis gives."""

    @cached_property
    def means(self) -> Floats:
        """(leaves, windows, size)"""
        return by_window(self.model.spectrum, self.model.spectrum.means).astype(float)

    @cached_property
    def shares(self) -> Floats:
        return phoneme_shares(self.model, self.model.spectrum)

    @cached_property
    def sounding(self) -> Bools:
        """(leaves,). The others stay as they are: a room's silence is no part of a voice."""
        return sounding_leaves(self.shares)

    @cached_property
    def points(self) -> Floats:
        """(leaves, n): leaves that lie near each other here sound alike."""
        points = self.means[:, 0, :ALIGNMENT_COEFFICIENTS]
        spread = np.sqrt(self.model.spectrum.variances[:, : points.shape[1]].mean(axis=0))
        return (points - points[self.sounding].mean(axis=0)) / spread

    @property
    def tree(self) -> Node:
        spectrum = self.model.spectrum
        if spectrum not in _trees:
            _trees[spectrum] = grow_regression_tree(self.points, np.flatnonzero(self.sounding))
        return _trees[spectrum]

    def warped(self, warp: Floats) -> Floats:
        """Its means with another length of vocal tract."""
        return np.where(self.sounding[:, None, None], np.tensordot(self.means, warp, 1), self.means)

    def with_means(self, means: Floats) -> Stream:
        """Its spectrum with other (leaves, windows, size) means."""
        return replace(self.model.spectrum, means=means.reshape(len(means), -1).astype(np.float32))

    def finished(self, means: Floats, band_hz: float) -> Stream:
        """The same, but as loud as the base, and with the base's own spectrum above `band_hz`."""
        shifts = self.as_loud(means) - self.means
        within = to_warped_spectrum(shifts, BINS) * np.sqrt(in_band(band_hz))
        return coarsened(self.with_means(self.means + from_warped_spectrum(within, CEPSTRUM_SIZE)))

    def as_loud(self, means: Floats) -> Floats:
        louder = means.copy()
        louder[self.sounding, 0, 0] += np.log(self._power(self.means) / self._power(means)) / 2
        return louder

    def _power(self, means: Floats) -> float:
        weights = self.shares[:, [PHONEME_IDS[name] for name in VOWELS]].sum(axis=(0, 1)) + 1e-9
        powers = frame_power(means[:, 0])
        return float(weights @ np.minimum(powers, _WILD_POWER * np.quantile(powers, 0.9)))


def _resized(values: Floats, mode: str) -> Floats:
    widths = [(0, 0)] * (values.ndim - 1) + [(0, max(CEPSTRUM_SIZE - values.shape[-1], 0))]
    return np.pad(values[..., :CEPSTRUM_SIZE], widths, mode).astype(np.float32)  # type: ignore[call-overload]


@lru_cache(maxsize=8)
def _resized_spectrum(stream: Stream) -> Stream:
    means, variances = (
        _resized(by_window(stream, values), mode).reshape(len(values), -1)
        for values, mode in ((stream.means, "constant"), (stream.variances, "edge"))
    )
    return replace(stream, means=means, variances=variances)


@lru_cache(maxsize=8)
def prepare(model: AcousticModel) -> Base:
    """An .htsvoice has fewer coefficients. Those that it gains start at zero, and can be learnt."""
    variance = model.global_variance
    variance = None if variance is None else _resized(variance, "constant")
    return Base(
        replace(model, spectrum=_resized_spectrum(model.spectrum), global_variance=variance)
    )

"""The timbre of one model, speech or singing: learnt from takes, or carried over from the other."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.sparse import csr_matrix, vstack

from engine.adapt.base import Base
from engine.adapt.cleaning import Cleaned, Take
from engine.adapt.passage import Passage
from engine.adapt.refining import with_top_band
from engine.adapt.spectrum import Method, adapt_spectrum
from engine.constants import Floats
from engine.corpus.bands import GRID_HZ
from engine.dsp.trajectories import APERIODICITY_BANDS_HZ
from engine.hsmm.acoustic import AcousticModel, Stream, by_window
from engine.hsmm.register import Register
from engine.progress import Progress

_GV_PRIOR_FRAMES = 200.0
_APERIODICITY_PRIOR_FRAMES = 30.0
_APERIODICITY_LIMITS = (0.2, 3.0)
_PURE_NOISE_DB = -0.1
_BAND_BINS = np.searchsorted(GRID_HZ, APERIODICITY_BANDS_HZ)
_CLEAR_PRESENCE = 0.97
"""Aperiodicity goes down to −15 dB and below, so even faint noise would be taken for breath."""
_NEIGHBOUR_REACH = 3.0
"""A squared distance between leaves, in units of their variance."""
_NEGLIGIBLE_NATS = 10.0
_BLOCK_LEAVES = 256
_CARRIED_PERIODICITY = 0.5
"""A power on the factors: part of a breathy reading is the reading, and not the voice."""


@dataclass(frozen=True, eq=False)
class Timbre:
    """What differs from the base in a model's sound."""

    base: Base
    spectrum: Stream
    warp: Floats
    band_hz: float
    global_variance: Floats | None
    periodicity: Floats
    """(bands,): factors on the aperiodicity in dB, which leave pure noise as it is."""
    periodicity_db: Floats | float = 0.0
    """(bands,): added after them."""
    joins_top_band: bool = False
    """Whether the base's spectrum above `band_hz` is brought to the level of what lies below."""
    register: Register | None = None

    def on(self, model: AcousticModel) -> AcousticModel:
        stream = model.aperiodicity
        means = by_window(stream, stream.means) * self.periodicity
        means[:, 0] += self.periodicity_db
        means = means.reshape(stream.means.shape)
        return replace(
            model,
            spectrum=self.spectrum,
            aperiodicity=replace(stream, means=means.astype(np.float32)),
            global_variance=self.global_variance,
            register=self.register,
        )


def learn_timbre(
    base: Base, takes: Sequence[Take], method: Method, progress: Progress
) -> tuple[Timbre, list[Passage]]:
    """Also gives every phrase as it was last aligned."""
    adapted = adapt_spectrum(base, takes, method, progress)
    frames = np.concatenate([each.cepstra[each.phrase.sounding] for each in adapted.cleaned])
    variance = global_variance(base.model.global_variance, frames.var(axis=0), len(frames))
    factors = periodicity(aperiodicity_sums(base.model.aperiodicity, adapted.cleaned))
    timbre = Timbre(base, adapted.stream, adapted.warp, adapted.band_hz, variance, factors)
    return timbre, [each.phrase for each in adapted.cleaned]


def global_variance(prior: Floats | None, measured: Floats, frames: float) -> Floats:
    """`measured` is over all takes at once, since one word varies less than a sentence does."""
    prior = measured if prior is None else np.where(prior > 0, prior, measured)
    trust = frames / (frames + _GV_PRIOR_FRAMES)
    return (prior + trust * (measured - prior)).astype(np.float32)


def aperiodicity_sums(stream: Stream, cleaned: Sequence[Cleaned]) -> Floats:
    """(3, bands): over the clear voiced frames, the dB heard, the dB expected, and their number."""
    heard, expected, frames = sums = np.zeros((3, stream.size))
    for each in cleaned:
        features = each.phrase.features
        means = stream.means[each.phrase.by_frame(each.phrase.states.aperiodicity), : stream.size]
        clear = (each.presence[:, _BAND_BINS] > _CLEAR_PRESENCE) & each.phrase.sounding[:, None]
        clear &= features.voiced[:, None]
        heard += (clear * features.aperiodicity_db).sum(axis=0)
        expected += (clear * means).sum(axis=0)
        frames += clear.sum(axis=0)
    return sums


def periodicity(sums: Floats) -> Floats:
    heard, expected, frames = sums
    ratios = np.clip(np.minimum(heard, -1e-3) / np.minimum(expected, -1e-3), *_APERIODICITY_LIMITS)
    return ratios ** (frames / (frames + _APERIODICITY_PRIOR_FRAMES))


def missing_periodicity_db(sums: Floats) -> Floats:
    """(bands,): what no factor can give, where the base has nothing but noise."""
    heard, expected, frames = sums
    return (expected > _PURE_NOISE_DB * frames) * heard / (frames + _APERIODICITY_PRIOR_FRAMES)


def carry_timbre(source: Timbre, target: Base) -> Timbre:
    """Each leaf is warped as the source was, and then moves as its nearest leaves there did.

    So the base's own difference between speech and song is kept.
    """
    before, rows = source.base, target.sounding
    after = by_window(source.spectrum, source.spectrum.means)[before.sounding, 0]
    weights = neighbour_weights(target, before)
    means = target.warped(source.warp)
    moves = after - before.means[before.sounding, 0] @ source.warp
    means[rows, 0] += weights @ moves.astype(np.float32)
    variance = target.model.global_variance
    if variance is not None:
        spreads = [each[rows, 0].var(axis=0) + 1e-9 for each in (means, target.means)]
        variance = (variance * spreads[0] / spreads[1]).astype(np.float32)
    finished = with_top_band if source.joins_top_band else Base.finished
    return Timbre(
        target,
        finished(target, means, source.band_hz),
        source.warp,
        source.band_hz,
        variance,
        source.periodicity**_CARRIED_PERIODICITY,
    )


@lru_cache(maxsize=2)
def neighbour_weights(target: Base, source: Base) -> csr_matrix:
    """(sounding target leaves, sounding source leaves): by sound, among those of its phonemes."""
    one, other = (each.points[each.sounding].astype(np.float32) for each in (target, source))
    phonemes = [each.shares.sum(axis=0)[:, each.sounding] for each in (target, source)]
    own, theirs = (each / (each.sum(axis=0) + 1e-12) for each in phonemes)
    blocks = []
    for first in range(0, len(one), _BLOCK_LEAVES):
        rows = slice(first, first + _BLOCK_LEAVES)
        # A row's own squared length is left out, being the same for all its neighbours.
        distances = (other**2).sum(axis=1) - 2 * one[rows] @ other.T
        scores = np.log(own.T[rows] @ theirs + 1e-4) - distances / _NEIGHBOUR_REACH
        scores -= scores.max(axis=1, keepdims=True)
        weights = np.exp(np.where(scores > -_NEGLIGIBLE_NATS, scores, -np.inf))
        blocks.append(csr_matrix(weights / weights.sum(axis=1, keepdims=True)))
    return vstack(blocks, "csr")

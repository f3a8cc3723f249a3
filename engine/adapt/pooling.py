"""A person's timbre, from the statistics that were kept of each take. No frame is looked at."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from engine.adapt.methods import Method
from engine.adapt.realise import own_channels
from engine.adapt.refining import (
    balanced,
    with_contrast,
    with_sung_clarity,
    with_top_band,
)
from engine.adapt.register import at_middle_pitch, fit_register
from engine.adapt.spectrum import ROUGH, Evidence, estimate
from engine.adapt.study import Study
from engine.adapt.timbre import Timbre, global_variance, missing_periodicity_db, periodicity
from engine.constants import Floats
from engine.corpus.bands import BINS, log_powers
from engine.dsp.cepstrum import from_warped_spectrum
from engine.dsp.trajectories import CEPSTRUM_SIZE


@lru_cache(maxsize=8)
def pooled_timbre(studies: tuple[Study, ...], method: Method) -> Timbre:
    """Remembered, since the voices of earlier takes are what later ones are measured against."""
    base, pitch = studies[0].base, [each.pitch for each in studies]
    as_heard = _pooled(studies, np.zeros((len(studies), CEPSTRUM_SIZE)))
    rough = estimate(base, as_heard, ROUGH)[0][:, 0]
    channels = _channels(studies, method, rough)
    offsets = from_warped_spectrum(channels / 2, CEPSTRUM_SIZE)
    frames = np.sum([np.bincount(each.leaves, each.frames, len(rough)) for each in studies], 0)
    evidence = at_middle_pitch(_pooled(studies, offsets), frames, pitch, rough)
    means, warp = estimate(base, evidence, method)
    means = with_contrast(base, means, evidence)
    if all(each.sung for each in studies):
        means = with_sung_clarity(base, means, warp)
    spread, power = _long_term(studies, offsets, channels)
    variance = global_variance(base.model.global_variance, spread, frames.sum())
    means = balanced(base, means, frames, variance, power)
    band_hz = max(each.band_hz for each in studies)
    sums = np.sum([each.aperiodicity for each in studies], axis=0)
    return Timbre(
        base,
        with_top_band(base, means, band_hz),
        warp,
        band_hz,
        variance,
        periodicity(sums),
        missing_periodicity_db(sums),
        joins_top_band=True,
        register=fit_register(pitch, means[:, 0]),
    )


def _long_term(
    studies: Sequence[Study], offsets: Floats, channels: Floats
) -> tuple[Floats, Floats]:
    """Over all takes, less their channels: the variance of the cepstrum, and the mean power."""
    shares = np.array([each.frames.sum() for each in studies])
    shares /= shares.sum()
    centres, spreads = np.array([each.moments for each in studies]).transpose(1, 0, 2)
    centres = centres - offsets
    powers = np.array([each.power for each in studies]) / np.exp(channels)
    return shares @ (spreads + (centres - shares @ centres) ** 2), shares @ powers


def _pooled(studies: Sequence[Study], offsets: Floats) -> Evidence:
    """Equation 2 of Takagi et al., with a (takes, size) offset taken off each take's cepstra."""
    sums = np.zeros_like(studies[0].base.means)
    frames = np.zeros(len(sums))
    for each, offset in zip(studies, offsets, strict=True):
        frames[each.leaves] += each.worth
        sums[each.leaves] += each.worth[:, None, None] * each.means
        sums[each.leaves, 0] -= each.worth[:, None] * offset
    return Evidence(frames, sums / np.maximum(frames, 1e-9)[:, None, None])


def _channels(studies: Sequence[Study], method: Method, statics: Floats) -> Floats:
    """(takes, bins): the log power by which each take's microphone departs from the others'."""
    if method.compensation == "none" or len(studies) == 1:
        return np.zeros((len(studies), BINS))
    expected = log_powers(statics)

    def channel(take: Study) -> Floats:
        shares = take.frames / take.frames.sum()
        if method.compensation == "realise":
            return np.log(take.power / (shares @ np.exp(expected[take.leaves])))
        return log_powers(take.moments[0]) - shares @ expected[take.leaves]

    return own_channels(
        np.array([channel(each) for each in studies]),
        np.array([each.clarity for each in studies]),
        [round(each.frames.sum()) for each in studies],
    )

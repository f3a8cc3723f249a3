"""Adapts a model's spectrum: cleaning, estimation and realignment in turn."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.adapt.act import act
from engine.adapt.base import Base
from engine.adapt.cleaning import Cleaned, Take, clean, levelled
from engine.adapt.methods import Compensation, Method
from engine.adapt.passage import realign
from engine.adapt.smaplr import smaplr
from engine.constants import Floats
from engine.corpus.alignment.to_model import match_speaker
from engine.hsmm.acoustic import Stream, by_window
from engine.hsmm.observations import with_deltas
from engine.messages import Message
from engine.progress import Progress

_PASSES = 3
_FULLEST_VISIT_FRAMES = 30.0
_LEAF_PRIOR_FRAMES, _PERSONAL_LEAF_PRIOR_FRAMES = 25.0, 8.0
"""A person is to be known again, so their own frames count for more than a bank's."""
ROUGH = Method("act", per_leaf=False)
ADAPTING = Message("Adapting", "adapting")


@dataclass(frozen=True, eq=False)
class AdaptedSpectrum:
    stream: Stream
    warp: Floats
    """(size, size): the change of vocal tract length, which was the root's prior."""
    band_hz: float
    cleaned: tuple[Cleaned, ...]
    """Every phrase, as last aligned."""


@dataclass(frozen=True, eq=False)
class Evidence:
    frames: Floats
    """(leaves,)"""
    means: Floats
    """(leaves, windows, size)"""


def gather_evidence(base: Base, cleaned: Sequence[Cleaned]) -> Evidence:
    """The frames of one visit to a state repeat each other, so a long one counts for fewer."""
    frames, sums = np.zeros(len(base.means)), np.zeros(base.model.spectrum.means.shape)
    for each in cleaned:
        lengths = each.phrase.durations.ravel()
        leaves, lengths = each.phrase.states.spectrum.ravel()[lengths > 0], lengths[lengths > 0]
        seen = with_deltas(each.cepstra, base.model.spectrum.windows)
        worth = 1 / (1 + lengths / _FULLEST_VISIT_FRAMES)
        np.add.at(
            sums, leaves, np.add.reduceat(seen, np.cumsum(lengths) - lengths) * worth[:, None]
        )
        np.add.at(frames, leaves, lengths * worth)
    means = sums.reshape(base.means.shape) / np.maximum(frames, 1e-9)[:, None, None]
    return Evidence(frames * base.sounding, means)


def _warp(base: Base, evidence: Evidence) -> Floats:
    seen = np.repeat(np.arange(len(base.means)), np.ceil(evidence.frames / 4).astype(int))
    return match_speaker(
        base.means[seen, 0], evidence.means[seen, 0], base.model.spectrum.variances.mean(axis=0)
    )[0]


def _by_act(base: Base, evidence: Evidence, warp: Floats) -> Floats:
    means = base.warped(warp)
    means[:, 0] = act(base.tree, means[:, 0], evidence.frames, evidence.means[:, 0])
    return means


def _by_smaplr(base: Base, evidence: Evidence, warp: Floats) -> Floats:
    precisions = 1 / by_window(base.model.spectrum, base.model.spectrum.variances)[:, 0]
    return smaplr(base.tree, base.means, precisions, evidence.means[:, 0], evidence.frames, warp)


def _per_leaf(means: Floats, evidence: Evidence, prior_frames: float) -> Floats:
    """Each leaf moves towards its own frames, with its transformed mean as the prior."""
    pull = evidence.frames / (evidence.frames + prior_frames)
    return means + pull[:, None, None] * (evidence.means - means)


def estimate(base: Base, evidence: Evidence, method: Method) -> tuple[Floats, Floats]:
    """The (leaves, windows, size) means, and the warp from which they started."""
    warp = _warp(base, evidence)
    means = (_by_smaplr if method.estimator == "smaplr" else _by_act)(base, evidence, warp)
    prior_frames = _PERSONAL_LEAF_PRIOR_FRAMES if method.personal else _LEAF_PRIOR_FRAMES
    return _per_leaf(means, evidence, prior_frames) if method.per_leaf else means, warp


def settle(
    base: Base, takes: Sequence[Take], compensation: Compensation, progress: Progress
) -> tuple[Cleaned, ...]:
    """Every phrase, once its room and alignment have settled. ACT, being quick, leads the way."""
    stream = base.model.spectrum
    takes = [levelled(take, stream) for take in takes]
    for done in range(_PASSES - 1):
        progress(ADAPTING, done, _PASSES)
        by_take = clean(takes, stream, compensation)
        evidence = gather_evidence(base, [each for phrases in by_take for each in phrases])
        stream = base.with_means(estimate(base, evidence, ROUGH)[0])
        model = replace(base.model, spectrum=stream)
        takes = [
            replace(take, phrases=tuple(realign(c.phrase, c.cepstra, model) for c in phrases))
            for take, phrases in zip(takes, by_take, strict=True)
        ]
    progress(ADAPTING, _PASSES - 1, _PASSES)
    return tuple(each for phrases in clean(takes, stream, compensation) for each in phrases)


def adapt_spectrum(
    base: Base, takes: Sequence[Take], method: Method, progress: Progress
) -> AdaptedSpectrum:
    """From all the takes at once."""
    cleaned = settle(base, takes, method.compensation, progress)
    means, warp = estimate(base, gather_evidence(base, cleaned), method)
    progress(ADAPTING, _PASSES, _PASSES)
    band_hz = max(take.band_hz for take in takes)
    return AdaptedSpectrum(base.finished(means, band_hz), warp, band_hz, cleaned)

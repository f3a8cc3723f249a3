"""What is kept of one take: the statistics that Takagi et al. (1996) accumulate, by equation 2.

A take is studied against the base alone, where the paper uses the model adapted so far. So its
statistics hold whichever other takes come or go, and in whatever order.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from engine.adapt.base import Base
from engine.adapt.cleaning import Take
from engine.adapt.methods import Compensation
from engine.adapt.passage import Passage
from engine.adapt.register import PitchSums, pitch_sums
from engine.adapt.rooms import echo_share
from engine.adapt.spectrum import ADAPTING, gather_evidence, settle
from engine.adapt.timbre import aperiodicity_sums
from engine.constants import Floats, Ints
from engine.corpus.bands import log_powers
from engine.corpus.takes import AlignedTake
from engine.progress import Progress, no_progress


@dataclass(frozen=True, eq=False)
class Study:
    """Of the sounding frames, without their noise. The microphone's colour is still in them."""

    base: Base
    compensation: Compensation
    phrases: tuple[Passage, ...]
    band_hz: float
    sung: bool
    leaves: Ints
    """(n,): those that were heard."""
    frames: Floats
    """(n,)"""
    worth: Floats
    """(n,): the frames, less those that repeat each other."""
    means: Floats
    """(n, windows, size)"""
    moments: Floats
    """(2, size): the mean and the variance of the cepstrum."""
    power: Floats
    """(bins,): the mean."""
    clarity: Floats
    """(bins,): the share of that power which was heard, and not filled in by the model."""
    aperiodicity: Floats
    """See `aperiodicity_sums`."""
    pitch: PitchSums


_kept: WeakKeyDictionary[AlignedTake, Study] = WeakKeyDictionary()
"""Each take's latest study, for as long as the take itself is kept."""


def study_takes(
    base: Base,
    takes: Sequence[AlignedTake],
    phrases_of: Callable[[AlignedTake], tuple[Passage, ...]],
    compensation: Compensation,
    progress: Progress,
) -> tuple[Study, ...]:
    """Only a take that has not been studied in this way before costs anything."""
    for done, each in enumerate(takes):
        progress(ADAPTING, done, len(takes))
        kept = _kept.get(each)
        if kept is None or (kept.base, kept.compensation) != (base, compensation):
            take = Take(phrases_of(each), each.recording.band_hz, echo_share(each), bool(each.sung))
            _kept[each] = study(base, take, compensation)
    progress(ADAPTING, len(takes), len(takes))
    return tuple(_kept[each] for each in takes)


def latest_study(take: AlignedTake) -> Study:
    """From the last adaptation to it."""
    return _kept[take]


def study(base: Base, take: Take, compensation: Compensation) -> Study:
    cleaned = settle(base, [take], compensation, no_progress)
    phrases, evidence = tuple(each.phrase for each in cleaned), gather_evidence(base, cleaned)
    sounding = np.concatenate([each.sounding for each in phrases])
    visited = np.concatenate([each.by_frame(each.states.spectrum) for each in phrases])[sounding]
    cepstra = np.concatenate([each.cepstra for each in cleaned])[sounding]
    presence = np.concatenate([each.presence for each in cleaned])[sounding]
    leaves, frames = np.unique(visited, return_counts=True)
    powers = np.exp(log_powers(cepstra).astype(float))
    return Study(
        base,
        compensation,
        phrases,
        take.band_hz,
        take.sung,
        leaves,
        frames.astype(float),
        evidence.frames[leaves],
        evidence.means[leaves],
        np.array([cepstra.mean(axis=0), cepstra.var(axis=0)]),
        powers.mean(axis=0),
        (presence * powers).sum(axis=0) / powers.sum(axis=0),
        aperiodicity_sums(base.model.aperiodicity, cleaned),
        pitch_sums(cleaned, len(base.means)),
    )

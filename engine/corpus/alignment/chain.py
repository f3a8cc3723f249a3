"""Forced alignment. Every use describes its states here, and none searches by itself."""

from dataclasses import dataclass

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.hsmm.acoustic import Stream, by_window
from engine.hsmm.observations import log_gaussians, log_spaces
from engine.hsmm.viterbi import viterbi

ALIGNMENT_COEFFICIENTS = 20
"""The higher cepstrum tells more of the pitch and the speaker than of the phoneme."""


@dataclass(frozen=True, eq=False)
class Room:
    """A recording's own background, as one Gaussian, which some outputs may sound like instead."""

    seen: Floats
    """(frames, n): observations of nothing else. There may be none."""
    usual_variances: Floats
    outputs: Ints
    overrules_voicing: bool = False


@dataclass(frozen=True, eq=False)
class Scores:
    """(frames, outputs) log likelihoods. Any number of chains can be aligned to them."""

    spectral: Floats
    total: Floats


@dataclass(frozen=True, eq=False)
class Outputs:
    """What states sound like: Gaussians over cepstra with their Δ and ΔΔ, and a chance of voice."""

    means: Floats
    variances: Floats
    voiced: Floats
    """(outputs,)"""
    voicing_floor: float
    mixtures: Floats | None = None
    """(outputs, Gaussians) weights. Without them each Gaussian is an output."""

    def score(self, seen: Floats, voiced: Bools, room: Room | None = None) -> Scores:
        spectral = log_gaussians(seen, self.means, self.variances, np.float32)
        if self.mixtures is not None:
            spectral = _mixed(spectral, self.mixtures)
        spaces = log_spaces(voiced, self.voiced, self.voicing_floor)
        if room is None:
            return Scores(spectral, spectral + spaces)
        if room.overrules_voicing:
            return Scores(spectral, _or_room(spectral + spaces, seen, room))
        spectral = _or_room(spectral, seen, room)
        return Scores(spectral, spectral + spaces)


def _mixed(densities: Floats, weights: Floats) -> Floats:
    best = densities.max(axis=1, keepdims=True)
    densities -= best
    np.exp(np.maximum(densities, -50, out=densities), out=densities)
    return best + np.log(densities @ weights.T + 1e-25)


def _or_room(scores: Floats, seen: Floats, room: Room) -> Floats:
    if len(room.seen):
        spread = room.seen.var(axis=0) + room.usual_variances / 4
        own = log_gaussians(seen, room.seen.mean(axis=0)[None], spread[None])
        scores[:, room.outputs] = np.maximum(scores[:, room.outputs], own)
    return scores


def low_cepstrum(stream: Stream, size: int, rows: Ints | slice = slice(None)) -> list[Floats]:
    """The means and the variances of these leaves, over `size` coefficients of each window."""
    parts = (
        by_window(stream, each[rows])[:, :, :size] for each in (stream.means, stream.variances)
    )
    return [part.reshape(len(part), -1) for part in parts]


def broadened(variances: Floats, usual: Floats | None = None) -> Floats:
    """Halfway to the usual, by default their mean: a sharp state would refuse another speaker."""
    return (variances + (variances.mean(axis=0) if usual is None else usual)) / 2


@dataclass(frozen=True, eq=False)
class Chain:
    """The states that a recording must pass through, in order."""

    outputs: Ints
    """(phonemes, states): the output of each."""
    mean_frames: Floats
    """(phonemes, states)"""
    optional: Bools | None = None
    """(phonemes,): those that may be left out, never two in a row."""
    optional_cost: float = 0.0
    """Nats for taking one of them."""
    windows: Ints | None = None
    """(phonemes, 2): the frames [first, last) within which each must lie."""


@dataclass(frozen=True, eq=False)
class Alignment:
    durations: Ints
    """(phonemes, states) frames; zeros for an optional phoneme that was left out."""
    path: Ints
    """(frames,): the output of each."""


def align(chain: Chain, scores: Scores) -> Alignment:
    """Raises `AlignmentError` if the frames are too few for the chain, or for its windows."""
    durations = viterbi(
        scores.total, chain.outputs, chain.mean_frames,
        optional=chain.optional, windows=chain.windows, optional_cost=chain.optional_cost,
    )  # fmt: skip
    return Alignment(durations, np.repeat(chain.outputs.ravel(), durations.ravel()))

"""Forced alignment with a trained model, of a speaker and microphone that it may not know."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.corpus.monophones import ALIGNMENT_COEFFICIENTS
from engine.dsp.cepstrum import frame_power, rewarp_matrix
from engine.dsp.trajectories import ALPHA, Trajectories
from engine.hsmm.acoustic import AcousticModel
from engine.hsmm.contexts import Contexts
from engine.hsmm.observations import log_gaussians, log_spaces, with_deltas
from engine.hsmm.viterbi import viterbi
from engine.japanese.phonemes import SILENCES

_WARPS = (-0.09, -0.06, -0.04, -0.02, 0.0, 0.02, 0.04, 0.06, 0.09)
"""Changes of the all-pass constant: up to about a quarter of a vocal tract's length."""
_PASSES = 3
_VOICING_FLOOR = 0.02
_OPTIONAL_COST = 20.0
_SPEECH_RANGE_NEPERS = 3.75
_RIVALS = 400


@dataclass(frozen=True, eq=False)
class Alignment:
    durations: Ints
    """(phonemes, states) frames; zeros for an optional phoneme that was left out."""
    mismatch: float
    """Nats a sounding frame by which the path falls short of the model's best state for each
    frame. It is higher when the recording does not hold these phonemes."""


@cache
def _warp_matrix(size: int, warp: float) -> Floats:
    return rewarp_matrix(size, ALPHA, size, ALPHA + warp)


def match_speaker(cepstra: Floats, means: Floats, variances: Floats) -> tuple[Floats, Floats]:
    """The matrix and offset that bring (frames, size) cepstra nearest their states' means.

    The matrix warps frequency, for the vocal tract's length. The offset is for the channel.
    `variances` has one value for each coefficient.
    """
    size, compared = cepstra.shape[1], means.shape[1]
    precisions = 1 / variances[: min(compared, ALIGNMENT_COEFFICIENTS)]

    def distance(warp: float) -> float:
        # As correlations, because a warp that merely shrinks the cepstra fits no better.
        warped = cepstra @ _warp_matrix(size, warp)[:, 1 : len(precisions)]
        one, other = warped - warped.mean(axis=0), means[:, 1 : len(precisions)]
        other = other - other.mean(axis=0)
        shared, own = (one * other).sum(axis=0), (one * one).sum(axis=0)
        return -float(shared @ precisions[1:] / np.sqrt(own @ precisions[1:] + 1e-12))

    matrix = _warp_matrix(size, min(sorted(_WARPS, key=abs), key=distance))[:, :compared]
    return matrix, (means - cepstra @ matrix).mean(axis=0)


def _levels(features: Trajectories) -> tuple[Floats, float, float]:
    """Each frame's level in nepers, with that of the background and that of the loud frames."""
    level = np.log(frame_power(features.cepstrum) + 1e-20) / 2
    floor, top = np.percentile(level, (3, 95))
    return level, floor, top


def loud_frames(features: Trajectories) -> Bools:
    """Roughly where there is speech: nearer the loud frames' level than the background's."""
    level, floor, top = _levels(features)
    return level >= max((floor + top) / 2, top - _SPEECH_RANGE_NEPERS)


def _background(features: Trajectories) -> Bools:
    level, floor, top = _levels(features)
    return level < min(floor + (top - floor) / 4, top - _SPEECH_RANGE_NEPERS / 3)


class _Gaussians:
    """Some of a model's spectrum leaves, over the low cepstrum with its Δ and ΔΔ."""

    def __init__(self, model: AcousticModel, rows: Ints) -> None:
        stream = model.spectrum
        self.size, self.windows = min(stream.size, ALIGNMENT_COEFFICIENTS), stream.windows
        low = np.flatnonzero(np.arange(stream.means.shape[1]) % stream.size < self.size)
        self.usual_variances = np.median(stream.variances[:, low], axis=0)
        self.means = stream.means[rows][:, low]
        # A sharp state would refuse every frame of another speaker.
        self.variances = (stream.variances[rows][:, low] + self.usual_variances) / 2

    def log_densities(self, cepstra: Floats) -> Floats:
        """(frames, leaves)"""
        return log_gaussians(with_deltas(cepstra, self.windows), self.means, self.variances)

    def log_background(self, cepstra: Floats, background: Bools) -> Floats:
        """(frames, 1): under one Gaussian for the recording's own quiet frames."""
        if not background.any():
            return np.full((len(cepstra), 1), -np.inf)
        seen = with_deltas(cepstra, self.windows)
        spread = seen[background].var(axis=0) + self.usual_variances / 4
        return log_gaussians(seen, seen[background].mean(axis=0)[None], spread[None])


def _mismatch(model: AcousticModel, cepstra: Floats, on_path: Floats, sounding: Bools) -> float:
    leaves = len(model.spectrum.means)
    rivals = _Gaussians(model, np.arange(0, leaves, -(-leaves // _RIVALS)))
    shortfall = rivals.log_densities(cepstra).max(axis=1) - on_path
    return float(np.maximum(shortfall, 0).sum() / sounding.sum())


def align_to_model(
    model: AcousticModel,
    features: Trajectories,
    contexts: Contexts,
    *,
    optional: Bools | None = None,
    windows: Ints | None = None,
) -> Alignment:
    """`optional` and `windows` are as for `viterbi`, whose `AlignmentError` this may raise.

    Each pass matches the recording to the model by the alignment before it. Pitch has no say.
    """
    states = model.states(contexts)
    chain, cepstra = _Gaussians(model, states.spectrum.ravel()), features.cepstrum.astype(float)
    columns = np.arange(states.spectrum.size).reshape(states.spectrum.shape)
    silent = np.repeat(np.isin(contexts.phonemes, SILENCES), model.duration.size)
    assert model.pitch.voiced is not None
    spaces = log_spaces(features.voiced, model.pitch.voiced[states.pitch.ravel()], _VOICING_FLOOR)
    statics, background = chain.means[:, : chain.size], _background(features)
    expected = np.average(statics, axis=0, weights=states.duration_means.ravel() * ~silent + 1e-9)
    matrix: Floats = np.eye(cepstra.shape[1], chain.size)
    offset = expected - cepstra[loud_frames(features)].mean(axis=0) @ matrix
    for _ in range(_PASSES):
        matched = cepstra @ matrix + offset
        densities = chain.log_densities(matched)
        densities[:, silent] = np.maximum(
            densities[:, silent], chain.log_background(matched, background)
        )
        durations = viterbi(
            densities + spaces, columns, states.duration_means,
            optional=optional, windows=windows, optional_cost=_OPTIONAL_COST,
        )  # fmt: skip
        path = np.repeat(columns.ravel(), durations.ravel())
        sounding = ~silent[path]
        if not sounding.any():
            return Alignment(durations, 0.0)
        matrix, offset = match_speaker(
            cepstra[sounding], statics[path[sounding]], chain.usual_variances
        )
    on_path = densities[np.arange(len(path)), path]
    return Alignment(durations, _mismatch(model, matched, on_path, sounding))

"""Forced alignment with a trained model, of a speaker and microphone that it may not know."""

from functools import cache

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.corpus.alignment.chain import (
    ALIGNMENT_COEFFICIENTS,
    Chain,
    Outputs,
    Room,
    align,
    broadened,
    low_cepstrum,
)
from engine.dsp.cepstrum import frame_power, rewarp_matrix
from engine.dsp.trajectories import ALPHA, Trajectories
from engine.hsmm.acoustic import AcousticModel
from engine.hsmm.contexts import Contexts
from engine.hsmm.observations import log_gaussians, with_deltas
from engine.japanese.phonemes import SILENCES

_WARPS = (-0.09, -0.06, -0.04, -0.02, 0.0, 0.02, 0.04, 0.06, 0.09)
"""Changes of the all-pass constant: up to about a quarter of a vocal tract's length."""
_PASSES = 3
_VOICING_FLOOR = 0.02
_OPTIONAL_COST = 20.0
_SPEECH_RANGE_NEPERS = 3.75
_RIVALS = 400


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
    centred = cepstra - cepstra.mean(axis=0)
    scatter, cross = centred.T @ centred, centred.T @ means[:, 1 : len(precisions)]

    def distance(warp: float) -> float:
        # As correlations, because a warp that merely shrinks the cepstra fits no better.
        columns = _warp_matrix(size, warp)[:, 1 : len(precisions)]
        shared, own = (columns * cross).sum(axis=0), (columns * (scatter @ columns)).sum(axis=0)
        return -float(shared @ precisions[1:] / np.sqrt(own @ precisions[1:] + 1e-12))

    matrix = _warp_matrix(size, min(sorted(_WARPS, key=abs), key=distance))[:, :compared]
    return matrix, means.mean(axis=0) - cepstra.mean(axis=0) @ matrix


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


def align_to_model(
    model: AcousticModel, features: Trajectories, contexts: Contexts, optional: Bools | None = None
) -> tuple[Ints, float]:
    """The durations as `align` gives them, and the mismatch: the nats a sounding frame by which
    the path falls short of the model's best leaf for each frame.

    Each pass matches the recording to the model by the alignment before it. Pitch has no say.
    """
    stream, states = model.spectrum, model.states(contexts)
    size, rows = min(stream.size, ALIGNMENT_COEFFICIENTS), states.spectrum.ravel()
    means, variances = low_cepstrum(stream, size)
    usual = np.median(variances, axis=0)
    variances = broadened(variances, usual)
    assert model.pitch.voiced is not None
    voiced = model.pitch.voiced[states.pitch.ravel()]
    outputs = Outputs(means[rows], variances[rows], voiced, _VOICING_FLOOR)
    places = np.arange(len(rows)).reshape(states.spectrum.shape)
    chain = Chain(places, states.duration_means, optional, _OPTIONAL_COST)
    silent = np.repeat(np.isin(contexts.phonemes, SILENCES), model.duration.size)
    statics, background = outputs.means[:, :size], _background(features)
    expected = np.average(statics, axis=0, weights=states.duration_means.ravel() * ~silent + 1e-9)
    cepstra = features.cepstrum.astype(float)
    matrix: Floats = np.eye(cepstra.shape[1], size)
    offset = expected - cepstra[loud_frames(features)].mean(axis=0) @ matrix
    for _ in range(_PASSES):
        seen = with_deltas(cepstra @ matrix + offset, stream.windows)
        room = Room(seen[background], usual, np.flatnonzero(silent))
        found = align(chain, scores := outputs.score(seen, features.voiced, room))
        if not (sounding := ~silent[found.path]).any():
            return found.durations, 0.0
        matrix, offset = match_speaker(cepstra[sounding], statics[found.path[sounding]], usual)
    rivals = slice(None, None, -(-len(means) // _RIVALS))
    best = log_gaussians(seen, means[rivals], variances[rivals], np.float32).max(axis=1)
    shortfall = best - scores.spectral[np.arange(len(seen)), found.path]
    return found.durations, float(np.maximum(shortfall, 0).sum() / sounding.sum())

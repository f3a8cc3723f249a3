"""The forward-backward algorithm for a left-to-right HSMM with Gaussian state durations.

Boundary j is the first frame of state j; boundary 0 is 0 and the last is the utterance's length.
The beam is the range of frames that each boundary may take, so the cost is linear in the length
of the utterance and no state has a longest duration.
"""

from dataclasses import dataclass

import numba
import numpy as np

from engine.constants import Floats, Ints

_NEGLIGIBLE_NATS = 30.0


@dataclass(frozen=True, eq=False)
class Posteriors:
    log_likelihood: float
    occupancy: Floats
    """(frames, states): the probability of being in each state."""
    duration_moments: Floats
    """(states, 2): the expected duration, and its expected square."""
    boundaries: Ints
    """(states + 1,): the median of each."""


def beam_around(boundaries: Ints, beam_frames: Ints | int) -> Ints:
    """(states + 1, 2): each boundary's first and last frame, leaving a frame for every state."""
    states, frames = len(boundaries) - 1, boundaries[-1]
    earliest = np.maximum(boundaries - beam_frames, np.arange(states + 1))
    latest = np.minimum(boundaries + beam_frames, frames - np.arange(states, -1, -1))
    beam = np.column_stack([earliest, latest])
    beam[0], beam[-1] = 0, frames
    return beam


def forward_backward(
    log_emissions: Floats, duration_means: Floats, duration_variances: Floats, beam: Ints
) -> Posteriors:
    """`log_emissions` is (frames, states); the duration arrays are (states,)."""
    frames, states = log_emissions.shape
    cumulative = np.zeros((states, frames + 1))
    np.cumsum(log_emissions.T, axis=1, out=cumulative[:, 1:])
    chain = (cumulative, duration_means.astype(float), duration_variances.astype(float), beam)
    forward = _forward(*chain)
    at_boundary, moments = _backward(*chain, forward)
    passed = np.cumsum(at_boundary, axis=1)
    occupancy = np.maximum(passed[:-1, :-1] - passed[1:, :-1], 0).T
    return Posteriors(forward[-1, -1], occupancy, moments, np.argmax(passed >= 0.5, axis=1))


@numba.njit(cache=True, nogil=True, inline="always")
def _log_segment(cumulative: Floats, mean: float, variance: float, start: int, end: int) -> float:
    """ln p(duration) + ln p(observations), for one state that covers [start, end)."""
    duration = -0.5 * ((end - start - mean) ** 2 / variance + np.log(2 * np.pi * variance))
    return duration + cumulative[end] - cumulative[start]


@numba.njit(cache=True, nogil=True, inline="always")
def _log_add(a: float, b: float) -> float:
    high, low = max(a, b), min(a, b)
    return high if low <= high - _NEGLIGIBLE_NATS else high + np.log1p(np.exp(low - high))


@numba.njit(cache=True, nogil=True)
def _forward(cumulative: Floats, means: Floats, variances: Floats, beam: Ints) -> Floats:
    """α[j, t]: the log probability of frames [0, t) with boundary j at t."""
    alpha = np.full((len(beam), cumulative.shape[1]), -np.inf)
    alpha[0, 0] = 0.0
    for j in range(len(means)):
        for end in range(beam[j + 1, 0], beam[j + 1, 1] + 1):
            total = -np.inf
            for start in range(beam[j, 0], min(beam[j, 1] + 1, end)):
                segment = _log_segment(cumulative[j], means[j], variances[j], start, end)
                total = _log_add(total, alpha[j, start] + segment)
            alpha[j + 1, end] = total
    return alpha


@numba.njit(cache=True, nogil=True)
def _backward(
    cumulative: Floats, means: Floats, variances: Floats, beam: Ints, alpha: Floats
) -> tuple[Floats, Floats]:
    """The posterior of each boundary at each frame, and each state's duration moments.

    It carries γ = αβ/P backwards rather than β, so that what has no mass is pruned as it goes.
    """
    gamma = np.zeros(alpha.shape)
    gamma[-1, -1] = 1.0
    moments = np.zeros((len(means), 2))
    for j in range(len(means) - 1, -1, -1):
        for end in range(beam[j + 1, 0], beam[j + 1, 1] + 1):
            if gamma[j + 1, end] < 1e-12:
                continue
            for start in range(beam[j, 0], min(beam[j, 1] + 1, end)):
                segment = _log_segment(cumulative[j], means[j], variances[j], start, end)
                mass = gamma[j + 1, end] * np.exp(alpha[j, start] + segment - alpha[j + 1, end])
                gamma[j, start] += mass
                moments[j, 0] += mass * (end - start)
                moments[j, 1] += mass * (end - start) ** 2
    return gamma, moments

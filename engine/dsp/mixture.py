"""Gaussian mixtures fitted to spectral envelopes (Oguchi and Sagayama, section 2)."""

from dataclasses import dataclass

import numpy as np

from engine.constants import SAMPLE_RATE, Floats
from engine.dsp.cepstrum import (
    RADIANS_PER_HZ,
    log_response_at,
    to_warped_spectrum,
    warp,
    warp_slope,
    warped_grid_hz,
)
from engine.dsp.lsp import to_lsp
from engine.dsp.trajectories import ALPHA

TRANSITION = 0.08
"""How far a mean may move in a frame, in warped radians: the same for all on the mel scale."""

_CHUNK_FRAMES = 32
_LSP_STEP_FRAMES = 4
_POINTS_PER_COMPONENT = 5
_TAIL = 50.0
"""Exponents stop here, short of the denormal numbers, which are slow."""


@dataclass(frozen=True, eq=False)
class Mixture:
    """Equation 2. Each array is (frames, components)."""

    weights: Floats
    means_hz: Floats
    widths_hz: Floats

    def __getitem__(self, frames: slice) -> "Mixture":
        return Mixture(self.weights[frames], self.means_hz[frames], self.widths_hz[frames])

    @property
    def heights(self) -> Floats:
        return self.weights / (np.sqrt(2.0 * np.pi) * self.widths_hz)

    def bells(self, hz: Floats) -> Floats:
        """(frames, components, frequencies). Each Gaussian with a height of 1."""
        exponent = hz.astype(np.float32) - self.means_hz.astype(np.float32)[:, :, None]
        exponent *= exponent
        exponent *= (-0.5 / self.widths_hz**2).astype(np.float32)[:, :, None]
        return np.exp(np.maximum(exponent, -_TAIL, out=exponent), out=exponent)

    def envelope(self, hz: Floats) -> Floats:
        """(frames, frequencies)"""
        parts = (self[at : at + _CHUNK_FRAMES] for at in range(0, len(self.weights), _CHUNK_FRAMES))
        return np.concatenate([_summed(part.heights, part.bells(hz)) for part in parts])


def _summed(heights: Floats, bells: Floats) -> Floats:
    return (heights.astype(np.float32)[:, None] @ bells)[:, 0] + 1e-30


@dataclass(frozen=True, eq=False)
class Fit:
    """What stays the same from one update of a mixture to the next."""

    envelopes: Floats
    """(frames, frequencies): Y."""
    hz: Floats
    stiffness: Floats
    """(components,): 1/ν² of equation 3, in 1/Hz². With 0, each frame is fitted alone."""
    narrowest_hz: Floats
    """(components,). Keeps a Gaussian from collapsing onto one point of the grid."""

    def objective(self, mixture: Mixture) -> float:
        """Equation 4: the I-divergence, and the penalty on moving the means."""
        observed = self.envelopes.astype(float)
        excess = observed * (np.log(observed / mixture.envelope(self.hz)) - 1.0)
        divergence = np.sum(excess @ np.gradient(self.hz)) + mixture.weights.sum()
        return float(divergence + 0.5 * np.sum(self.stiffness * np.diff(mixture.means_hz.T).T ** 2))

    def update(self, mixture: Mixture) -> Mixture:
        """One round of the auxiliary-function method."""
        mass, first, second = self._moments(mixture)
        centre = first / mass
        means = self._chained_means(centre, mass / mixture.widths_hz**2)
        variance = second / mass - centre**2 + (means - centre) ** 2
        return Mixture(mass, means, np.sqrt(np.maximum(variance, self.narrowest_hz**2)))

    def _moments(self, mixture: Mixture) -> Floats:
        """(3, frames, components): the sums of Yλ, ωYλ and ω²Yλ, with λ a component's share."""
        powers = (np.gradient(self.hz) * self.hz ** np.arange(3)[:, None]).astype(np.float32)
        moments = np.empty((3, *mixture.weights.shape))
        for first in range(0, len(self.envelopes), _CHUNK_FRAMES):
            span = slice(first, first + _CHUNK_FRAMES)
            heights, bells = mixture[span].heights, mixture[span].bells(self.hz)
            bells *= (self.envelopes[span] / _summed(heights, bells))[:, None]
            sums = powers @ bells.reshape(-1, len(self.hz)).T
            moments[:, span] = sums.reshape(3, *heights.shape) * heights
        moments[0] += 1e-30
        return moments

    def _chained_means(self, centre: Floats, precision: Floats) -> Floats:
        """Equation 5. The components' tridiagonal systems are solved as one, end to end."""
        from scipy.linalg import solve_banded

        bands = np.zeros((3, *centre.T.shape))
        bands[0, :, 1:] = bands[2, :, :-1] = -self.stiffness[:, None]
        bands[1] = precision.T - bands[0] - bands[2]
        means = solve_banded((1, 1), bands.reshape(3, -1), (precision * centre).T.ravel())
        return means.reshape(centre.T.shape).T


def _pair_means_hz(cepstrum: Floats, components: int) -> Floats:
    """(frames, components). The middle of each pair of lines of an LSP analysis."""
    frames = np.arange(len(cepstrum))
    lines = to_lsp(cepstrum[::_LSP_STEP_FRAMES], 2 * components)
    pairs_hz = warp(0.5 * (lines[:, ::2] + lines[:, 1::2]), -ALPHA) / RADIANS_PER_HZ
    return np.array([np.interp(frames, frames[::_LSP_STEP_FRAMES], hz) for hz in pairs_hz.T]).T


def _mirrored(values: Floats, margin: int, *, odd: bool = False) -> Floats:
    padding = [(0, 0)] * (values.ndim - 1) + [(margin, margin)]
    return np.pad(values, padding, "reflect", reflect_type="odd" if odd else "even")


def fit_mixture(
    cepstrum: Floats, components: int, iterations: int, transition: float = TRANSITION
) -> Mixture:
    """The mixture for the amplitude envelope |H| of one frame or more."""
    bins = _POINTS_PER_COMPONENT * components + 1
    # The spectrum is even about both of its ends. Cut off there, the fit would sag.
    hz = _mirrored(warped_grid_hz(bins), _POINTS_PER_COMPONENT, odd=True)
    envelopes = _mirrored(np.exp(to_warped_spectrum(cepstrum, bins)), _POINTS_PER_COMPONENT)
    # The I-divergence grows with the level, and would leave quiet frames to the prior.
    level = (envelopes @ np.gradient(hz))[:, None]
    means = _pair_means_hz(cepstrum, components)
    spacing = np.gradient(means, axis=1)
    weights = np.exp(log_response_at(cepstrum, means).real) * spacing / level
    hz_per_radian = SAMPLE_RATE / (2 * np.pi) / warp_slope(means.mean(axis=0) * RADIANS_PER_HZ)
    fit = Fit(
        (envelopes / level).astype(np.float32),
        hz,
        np.median(weights, axis=0) / (transition * hz_per_radian) ** 2,
        0.7 * hz_per_radian * np.pi / bins,
    )
    mixture = Mixture(weights, means, np.maximum(0.5 * spacing, fit.narrowest_hz))
    for _ in range(iterations):
        mixture = fit.update(mixture)
    return Mixture(mixture.weights * level, mixture.means_hz, mixture.widths_hz)

from functools import partial

import numpy as np
import pytest

from engine.dsp.cepstrum import distortion_db, from_log_spectrum
from engine.dsp.mixture import Fit, Mixture, fit_mixture
from engine.dsp.vocoders.synthesis import run_vocoder
from engine.dsp.vocoders.wavelets import (
    COMPONENTS,
    IMPROVED,
    PAPER,
    WITHOUT_JITTER,
    place_wavelets,
    synthesize_wavelets,
)
from tests.support.vowels import HZ, harmonics_to_noise_db, vowel

GRID_HZ = np.linspace(0, 5000, 201)


def steady(frames, weights, means_hz, widths_hz):
    return Mixture(
        *(np.tile(np.array(v, float), (frames, 1)) for v in (weights, means_hz, widths_hz))
    )


def gaussians(mixture):
    z = (GRID_HZ - mixture.means_hz[..., None]) / mixture.widths_hz[..., None]
    scale = mixture.weights / mixture.widths_hz / np.sqrt(2 * np.pi)
    return (scale[..., None] * np.exp(-z * z / 2)).sum(axis=1) + 1e-12


def fitted(envelopes, start, stiffness, iterations):
    count = start.weights.shape[1]
    fit = Fit(envelopes, GRID_HZ, np.full(count, stiffness), np.full(count, 30.0))
    mixtures = [start]
    for _ in range(iterations):
        mixtures.append(fit.update(mixtures[-1]))
    return fit, mixtures


def sung(form, aperiodicity_db, key=50.0):
    wanted = vowel(120, key, aperiodicity_db=aperiodicity_db)
    return run_vocoder(partial(synthesize_wavelets, form=form), wanted)


@pytest.mark.parametrize("stiffness", [0.0, 1e-5, 1e-3])
def test_the_objective_never_rises(stiffness):
    random = np.random.default_rng(1)
    truth = steady(20, (3, 2, 1, 1), (700, 1400, 2600, 3700), (120, 200, 150, 250))
    truth.means_hz[:] += random.normal(0, 80, (20, 4))
    envelopes = gaussians(truth) * random.gamma(4, 0.25, (20, len(GRID_HZ)))
    start = steady(20, (1, 1, 1), (1000, 2000, 3000), (400, 400, 400))
    fit, mixtures = fitted(envelopes, start, stiffness, 25)
    objectives = [fit.objective(mixture) for mixture in mixtures]
    assert (np.diff(objectives) < 1e-6 * objectives[0]).all()
    assert objectives[-1] < objectives[0] / 2


def test_a_known_mixture_is_recovered():
    truth = steady(3, (3, 2, 0.1), (700, 1300, 3000), (100, 160, 250))
    start = steady(3, (1, 1, 1), (500, 1700, 2600), (300, 300, 300))
    found = fitted(gaussians(truth), start, 1e-5, 80)[1][-1]
    assert found.means_hz == pytest.approx(truth.means_hz, abs=1)
    assert found.widths_hz == pytest.approx(truth.widths_hz, rel=0.01)
    assert found.weights == pytest.approx(truth.weights, rel=0.01)


def test_the_prior_reduces_swaps():
    random = np.random.default_rng(2)
    truth = steady(80, (1, 1), (1400, 1700), (120, 400))
    truth.means_hz[:] += random.normal(0, 130, (80, 2))
    start = steady(80, (1, 1), (1200, 1900), (250, 250))

    def swaps(stiffness):
        means_hz = fitted(gaussians(truth), start, stiffness, 60)[1][-1].means_hz
        return np.count_nonzero(np.diff(means_hz[:, 0] < means_hz[:, 1]))

    assert swaps(0.0) >= 4
    assert swaps(1e-4) <= swaps(0.0) / 4


def test_the_vocoders_mixture_keeps_the_envelope():
    cepstrum = vowel(5).cepstrum
    envelope = fit_mixture(cepstrum, COMPONENTS, 15).envelope(HZ)
    assert distortion_db(cepstrum, from_log_spectrum(np.log(envelope), 50)).max() < 0.5


def test_one_gaussian_sounds_as_a_gabor_wavelet_at_each_period():
    wanted = vowel(20, 69 + 12 * np.log2(50 / 440))
    samples = place_wavelets(wanted, steady(20, [1], [2000], [150]), WITHOUT_JITTER)
    centre, t = 2 * 960 - 120, np.arange(-400, 400) / 48_000
    gabor = np.exp(-((2 * np.pi * 150 * t) ** 2) / 2) * np.cos(2 * np.pi * 2000 * t)
    assert samples[centre - 400 : centre + 400] / samples[centre] == pytest.approx(gabor, abs=0.01)


@pytest.mark.parametrize("form", [PAPER, IMPROVED])
def test_jitter_lowers_the_harmonic_to_noise_ratio(form):
    cases = ((WITHOUT_JITTER, -3.0), (form, -30.0), (form, -15.0), (form, -3.0))
    ratios_db = [harmonics_to_noise_db(sung(*case), 50) for case in cases]
    assert (np.diff(ratios_db) < -3).all()


def test_the_improved_wavelet_is_less_peaky():
    paper, improved = (sung(form, -20.0, 43.0) for form in (PAPER, IMPROVED))
    assert np.abs(improved).max() / improved.std() < 0.9 * np.abs(paper).max() / paper.std()

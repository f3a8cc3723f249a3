"""The transition prior, at the strength at which the wavelet vocoder uses it."""

from dataclasses import replace

import numpy as np
import pytest

from engine.dsp.cepstrum import RADIANS_PER_HZ, from_log_spectrum, warp
from engine.dsp.mixture import fit_mixture
from engine.dsp.vocoders import wavelets
from engine.dsp.vocoders.synthesis import synthesize
from tests.support.vowels import FORMANTS_HZ, log_envelope, vowel


@pytest.fixture
def trembling():
    formants_hz = np.random.default_rng(0).normal(FORMANTS_HZ["e"], 60, (32, 3))
    cepstra = from_log_spectrum(np.array([log_envelope(each) for each in formants_hz]), 50)
    return replace(vowel(32), cepstrum=cepstra)


def movement(mixture):
    return np.mean(np.diff(warp(mixture.means_hz * RADIANS_PER_HZ), axis=0) ** 2)


def test_the_vocoders_gaussians_move_less_than_if_each_frame_were_fitted_alone(
    trembling, monkeypatch
):
    fits = []

    def recorded(cepstrum, components, iterations, *more, **options):
        used = fit_mixture(cepstrum, components, iterations, *more, **options)
        fits.append((used, fit_mixture(cepstrum, components, iterations, transition=np.inf)))
        return used

    monkeypatch.setattr(wavelets, "fit_mixture", recorded)
    synthesize(trembling, "cwv")
    ((used, alone),) = fits
    assert movement(used) < 0.7 * movement(alone)

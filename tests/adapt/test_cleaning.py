"""REALISE, from a noisy take to the frames that the estimators learn from."""

from dataclasses import replace

import numpy as np
import pytest

from engine.adapt.cleaning import clean
from engine.adapt.passage import pattern
from engine.adapt.realise import estimate_environment
from engine.dsp.cepstrum import distortion_db
from tests.support.known_speakers import average, in_noise, powers, take_of


def with_cepstra(passage, cepstra):
    return replace(passage, features=replace(passage.features, cepstrum=cepstra))


@pytest.fixture(scope="module")
def quiet():
    """A sentence, exactly as the model expects it."""
    (passage,) = take_of(average().means[:, 0], 1).phrases
    return with_cepstra(passage, pattern(average().model.spectrum, passage))


def cleaned(passage):
    take = replace(take_of(average().means[:, 0], 1), phrases=(passage,))
    return clean([take], average().model.spectrum, "realise")[0][0]


def test_the_voice_under_the_noise_comes_back(quiet):
    voice, noisy = quiet.features.cepstrum, in_noise(quiet, 10)
    found = cleaned(noisy)
    before_db, after_db = (
        distortion_db(each, voice)[quiet.sounding].mean()
        for each in (noisy.features.cepstrum, found.cepstra)
    )
    assert after_db < before_db / 10
    share = powers(voice) / powers(noisy.features.cepstrum)
    assert np.abs(found.presence - share[:, ::4])[quiet.sounding].mean() < 0.05


def test_what_the_noise_does_where_it_hides_the_voice_is_not_learnt(quiet):
    noisy = in_noise(quiet, 5)
    share = powers(quiet.features.cepstrum) / powers(noisy.features.cepstrum)
    hidden = quiet.sounding & (share.mean(axis=1) < 0.15)
    gusty = noisy.features.cepstrum.copy()
    gusty[hidden, 0] += 0.3
    learnt = cleaned(with_cepstra(noisy, gusty)).cepstra - cleaned(noisy).cepstra
    assert abs(learnt[hidden, 0].mean()) < 0.1


def test_the_models_own_room_is_taken_out_before_the_takes_is_put_in():
    rng, sounding = np.random.default_rng(0), np.arange(100) >= 30
    voice = rng.uniform(0.5, 2, (100, 4)) * sounding[:, None]
    take, expected = 3 * voice + 0.1, voice + 0.5
    moved = estimate_environment(take, expected, sounding).apply(expected)
    np.testing.assert_allclose(moved[sounding], take[sounding])

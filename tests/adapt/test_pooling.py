"""What a person's takes teach beyond the estimators, on speakers who differ in a known way."""

from dataclasses import replace

import numpy as np
import pytest

from engine.adapt.base import prepare
from engine.adapt.methods import METHODS
from engine.adapt.pooling import pooled_timbre
from engine.adapt.study import study
from engine.corpus.bands import GRID_HZ, log_powers
from engine.hsmm.generation import generate
from engine.japanese.phonemes import PHONEME_IDS
from tests.support.known_speakers import average, frames_by_leaf, take_of


def learnt(take, base=None):
    studies = (study(base or average(), take, "realise"),)
    return pooled_timbre(studies, METHODS["smaplr"])


def changed(take, change):
    phrases = (replace(each, features=change(each.features)) for each in take.phrases)
    return replace(take, phrases=tuple(phrases))


def test_detail_that_the_base_cannot_predict_keeps_its_contrast():
    statics = average().means[:, 0].copy()
    statics[:, 25:] = np.random.default_rng(0).normal(0, 0.05, statics[:, 25:].shape)
    take = take_of(statics, 2)
    heard = np.concatenate(
        [each.by_frame(each.states.spectrum)[each.sounding] for each in take.phrases]
    )
    spread = learnt(take).spectrum.means[heard, 25:50].std(axis=0)
    assert 0.036 < np.median(spread) < 0.06


def test_power_that_a_mean_of_log_spectra_loses_is_given_back():
    """The upper half of the spectrum swings by 9 dB either way, from frame to frame."""

    def restless(features):
        swing = (-1) ** np.arange(len(features))[:, None] * (np.eye(50)[0] - np.eye(50)[1]) / 2
        return replace(features, cepstrum=(features.cepstrum + swing).astype(np.float32))

    def tilt_db(cepstra):
        power = np.exp(log_powers(np.concatenate(cepstra))).mean(axis=0)
        return 10 * np.log10(power[40:60] / power[:10].mean()).mean()

    take = changed(take_of(average().means[:, 0], 2), restless)
    model = learnt(take).on(average().model)
    made = [generate(model, each.states, each.durations).cepstrum for each in take.phrases]
    wanted = tilt_db([each.features.cepstrum for each in take.phrases])
    assert tilt_db(made) == pytest.approx(wanted, abs=2)


def test_a_band_that_is_pure_noise_in_the_base_learns_to_be_periodic():
    model = average().model
    noise = replace(model.aperiodicity, means=np.zeros_like(model.aperiodicity.means))
    base = prepare(replace(model, aperiodicity=noise))
    take = changed(
        take_of(base.means[:, 0], 2), lambda f: replace(f, aperiodicity_db=f.aperiodicity_db - 6)
    )
    found = learnt(take, base).on(base.model).aperiodicity
    assert found.means[:, 0].mean() == pytest.approx(-6, abs=1)


def test_a_song_that_blurs_its_sounds_keeps_half_of_the_bases_articulation():
    statics, sounding = average().means[:, 0].copy(), average().sounding
    statics[sounding, 1:] = statics[sounding, 1:].mean(axis=0)
    take = take_of(statics, 2)
    heard = np.flatnonzero(frames_by_leaf(take) * sounding)

    def contrast(means):
        return log_powers(means[heard, :50] * (np.arange(50) > 0))[:, GRID_HZ > 1500].std(axis=0)

    said, sung = (
        np.median(contrast(learnt(each).spectrum.means) / contrast(average().means[:, 0]))
        for each in (take, replace(take, sung=True))
    )
    assert said < 0.3 and 0.4 < sung < 0.7


def test_a_leaf_that_a_person_says_oddly_is_learnt_from_one_sentence():
    take = take_of(statics := average().means[:, 0].copy(), 1)
    frames = frames_by_leaf(take) * average().sounding
    odd = np.flatnonzero((frames >= 6) & (frames <= 10))[::3]
    statics[odd, 30] += 0.2
    moved = learnt(take_of(statics, 1)).spectrum.means[odd, 30] - average().means[odd, 0, 30]
    assert moved.mean() > 0.12


def test_a_wild_leaf_in_the_base_does_not_set_the_level():
    means, vowel = average().means.copy(), average().shares[2, PHONEME_IDS["a"]].argmax()
    means[vowel, 0, 0] += 6
    wild = prepare(replace(average().model, spectrum=average().with_means(means)))
    assert np.abs(wild.as_loud(average().means) - average().means).max() < 0.4

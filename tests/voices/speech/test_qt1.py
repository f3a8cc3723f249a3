import numpy as np
import pytest

from engine.hsmm.contexts import Contexts
from engine.japanese.phonemes import PHONEMES
from engine.voices.speech.durations import DURATION_CLASSES, duration_classes, fit_duration_model
from engine.voices.speech.qt1 import fit_qt1

SCORES = {"one": np.array([-3.0, 0.0, 3.0]), "two": np.array([2.0, -2.0])}


def samples(count, mean=50.0, seed=0):
    rng = np.random.default_rng(seed)
    factors = {item: rng.integers(len(scores), size=count) for item, scores in SCORES.items()}
    values = mean + sum(SCORES[item][factors[item]] for item in SCORES)
    return factors, values + rng.normal(0, 0.3, count)


def contexts(text):
    return Contexts.of(text.split(), PHONEMES, "pau")


def test_known_scores_are_recovered():
    model = fit_qt1(*samples(5000))
    assert model.mean == pytest.approx(50, abs=0.1)
    assert model.scores == pytest.approx(np.array([[-3, 0, 3], [2, -2, 0]]), abs=0.1)


def test_an_unseen_category_scores_zero():
    model = fit_qt1(*samples(500))
    predicted = model.predict({"one": np.array([99, 99]), "two": np.array([2, 0])})
    assert predicted == pytest.approx([model.mean, model.mean + model.scores[1, 0]])


def test_factors_that_are_mere_noise_are_not_learnt():
    rng = np.random.default_rng(1)
    factors = {str(item): rng.integers(30, size=80) for item in range(5)}
    model = fit_qt1(factors, rng.normal(0, 1, 80))
    assert model.predict({item: rng.integers(30, size=500) for item in factors}).std() < 0.3


def test_mean_conversion_is_not_fooled_by_lopsided_samples():
    model = fit_qt1(*samples(5000))
    factors = {"one": np.full(4, 2), "two": np.zeros(4, int)}
    converted = model.converted(factors, np.full(4, 70.0 + 3 + 2))
    assert converted.mean == pytest.approx(70, abs=0.1)
    assert converted.scores is model.scores


def test_the_thirteen_classes():
    names = [*DURATION_CLASSES, "none"]
    found = [names[at] for at in duration_classes(contexts("sil ky o o cl ts U N"))]
    assert len(DURATION_CLASSES) == 13
    assert found == [
        "none", "palatalised consonant", "vowel", "long vowel", "choked sound", "affricate",
        "vowel", "syllabic nasal",
    ]  # fmt: skip


def test_a_class_without_samples_keeps_its_mean():
    said = contexts("sil k a m a sil")
    model = fit_duration_model([said] * 9, [np.array([0, 60, 80, 50, 80, 0])] * 9)
    converted = model.converted([contexts("sil k a sil")], [np.array([0, 90, 100, 0])])
    assert converted.predict(said)[1:-1] == pytest.approx([90, 100, 50, 100])
    assert np.isnan(model.predict(contexts("sil s a sil"))[[0, 1]]).all()

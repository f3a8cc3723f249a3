from dataclasses import replace

import numpy as np
import pytest

from engine.corpus.alignment.monophones import Transcript, self_align, split_evenly
from engine.hsmm.clustering import Stopping, grow_tree, leaf_of_each
from engine.hsmm.statistics import Statistics
from engine.train.acoustic import Recipe, train_acoustic
from tests.support.toy_corpus import MEANS, PITCHES, SIZE, toy_utterance


@pytest.fixture(scope="module")
def truth():
    return [toy_utterance(seed) for seed in range(12)]


@pytest.fixture(scope="module")
def trained(truth):
    rough = [replace(u, durations=split_evenly(u.durations.sum(axis=1))) for u in truth]
    return train_acoustic(rough, Recipe(rounds=1, iterations=5, spectrum=Stopping(1.5, 3)))


def test_the_likelihood_rises_with_each_iteration(trained):
    assert np.all(np.diff(trained.log_likelihoods) > -1e-5)
    assert trained.log_likelihoods[-1] > trained.log_likelihoods[0] + 0.1


def test_the_generating_model_is_recovered(trained):
    model, contexts = trained.model, toy_utterance(99).contexts
    states = model.states(contexts)
    for at, name in enumerate(contexts.phonemes):
        if name in "ai":
            found = model.spectrum.means[states.spectrum[at], :SIZE]
            assert np.abs(found - MEANS[name]).mean() < 0.15
            assert model.pitch.means[states.pitch[at, 2], 0] == pytest.approx(
                PITCHES[name], abs=0.1
            )
        assert (model.pitch.voiced[states.pitch[at, 2]] > 0.5) == (name in PITCHES)


def test_pitch_is_learnt_relative_to_the_offsets(truth):
    shifted = [replace(u, pitch_offsets=np.full(len(u.contexts), 50.0)) for u in truth]
    model = train_acoustic(shifted, Recipe(rounds=1, iterations=1)).model
    at = truth[0].contexts.phonemes.index("a")
    leaf = model.states(truth[0].contexts).pitch[at, 2]
    assert model.pitch.means[leaf, 0] == pytest.approx(PITCHES["a"] - 50, abs=0.1)
    assert model.pitch.variances[leaf, 0] < 0.05


def test_a_flat_start_finds_the_phoneme_boundaries(truth):
    transcripts = [
        Transcript(
            u.features,
            u.contexts.phonemes,
            np.diff(np.linspace(0, len(u.features), 13).astype(int)),
        )
        for u in truth
    ]
    errors = [
        np.abs(np.cumsum(found.sum(axis=1) - u.durations.sum(axis=1)))
        for found, u in zip(self_align(transcripts), truth, strict=True)
    ]
    assert np.mean(errors) < 2


def test_mdl_splits_on_the_cause_and_not_on_noise():
    rng = np.random.default_rng(2)
    answers = rng.random((400, 12)) < 0.5
    values = rng.normal(size=(400, 3)) + 2 * answers[:, [7]]
    statistics = Statistics.of_moments(values, values**2)

    tree = grow_tree(statistics, answers, np.full(3, 0.01), Stopping())
    assert list(tree.nodes[:, 0]) == [7]
    assert list(leaf_of_each([tree], answers)[:, 0]) == list(answers[:, 7])

    forced = grow_tree(statistics, answers, np.full(3, 0.01), Stopping(), forced=[3])
    assert list(forced.nodes[:, 0]) == [3, 7, 7]

import numpy as np
import pytest

from engine.adapt.act import act
from engine.adapt.regression_tree import Node, grow_regression_tree
from engine.adapt.smaplr import smaplr

LEAVES, SIZE = 200, 6


@pytest.fixture
def means():
    """Two clusters, the first hundred leaves and the rest; statics and Δ."""
    values = np.random.default_rng(0).normal(0, 1, (LEAVES, 2, SIZE))
    values[100:, 0, 0] += 12
    return values


def transform(seed):
    rng = np.random.default_rng(seed)
    return np.eye(SIZE) + rng.normal(0, 0.2, (SIZE, SIZE)), rng.normal(0, 1, SIZE)


def regress(means, observed, frames, prior=None):
    tree = grow_regression_tree(means[:, 0], np.arange(LEAVES))
    prior = np.eye(SIZE) if prior is None else prior
    return smaplr(tree, means, np.ones((LEAVES, SIZE)), observed, frames, prior)


def test_the_tree_splits_at_the_gap_and_keeps_every_member(means):
    root = grow_regression_tree(means[:, 0], np.arange(LEAVES))
    halves = sorted(child.members.tolist() for child in root.children)
    assert halves == [list(range(100)), list(range(100, LEAVES))]


def test_identical_leaves_are_not_split():
    assert grow_regression_tree(np.ones((20, 3)), np.arange(20)).children == ()


def test_smaplr_recovers_a_known_transform_on_leaves_that_it_never_saw(means):
    matrix, bias = transform(1)
    frames = np.where(np.arange(LEAVES) % 2, 5000.0, 0)
    adapted = regress(means, (means[:, 0] @ matrix + bias) * (frames > 0)[:, None], frames)
    np.testing.assert_allclose(adapted[:, 0], means[:, 0] @ matrix + bias, atol=0.02)
    np.testing.assert_allclose(adapted[:, 1], means[:, 1] @ matrix, atol=0.02)


def test_smaplr_gives_each_class_its_own_transform(means):
    (first, near), (second, far) = transform(1), transform(2)
    truth = np.vstack([means[:100, 0] @ first + near, means[100:, 0] @ second + far])
    adapted = regress(means, truth, np.where(np.arange(LEAVES) % 2, 5000.0, 0))
    assert np.abs(adapted[:, 0] - truth).mean() < 0.03


def test_a_class_without_data_takes_its_parents_transform(means):
    frames = np.where(np.arange(LEAVES) < 100, 50.0, 0)
    np.testing.assert_allclose(
        regress(means, means[:, 0] + 2, frames)[:, 0], means[:, 0] + 2, atol=1e-6
    )


def test_three_noisy_leaves_cannot_wreck_the_prior(means):
    """Plain regression would be underdetermined here."""
    matrix, frames = transform(1)[0], np.zeros(LEAVES)
    frames[[3, 50, 150]] = 5
    observed = means[:, 0] @ matrix + np.random.default_rng(5).normal(0, 0.5, (LEAVES, SIZE))
    assert np.abs(regress(means, observed, frames, matrix) - means @ matrix).max() < 0.8


def test_act_uses_the_deepest_node_with_enough_frames():
    rows = np.arange(4)
    pairs = [Node(rows[at : at + 2], (Node(rows[[at]]), Node(rows[[at + 1]]))) for at in (0, 2)]
    means, shifts = np.arange(4.0)[:, None], np.array([[1.0], [4.0], [10.0], [99.0]])
    adapted = act(Node(rows, tuple(pairs)), means, np.array([20.0, 10, 5, 0]), means + shifts, 20)
    own, pair, root = 1, (20 + 40) / 30, (20 + 40 + 50) / 35
    np.testing.assert_allclose((adapted - means).ravel(), [own, pair, root, root])


def test_act_recovers_known_mean_shifts_from_noisy_frames(means):
    rng, statics = np.random.default_rng(3), means[:, 0]
    shifts = np.repeat(rng.normal(0, 1, (2, SIZE)), 100, axis=0)
    frames = rng.integers(0, 9, LEAVES).astype(float)
    observed = statics + shifts + rng.normal(0, 0.3, statics.shape)
    adapted = act(grow_regression_tree(statics, np.arange(LEAVES)), statics, frames, observed, 300)
    np.testing.assert_allclose(adapted - statics, shifts, atol=0.12)


def test_without_data_nothing_moves(means):
    tree, nothing = grow_regression_tree(means[:, 0], np.arange(LEAVES)), np.zeros(LEAVES)
    np.testing.assert_array_equal(act(tree, means[:, 0], nothing, means[:, 0] + 1), means[:, 0])
    np.testing.assert_allclose(regress(means, means[:, 0] + 1, nothing), means, atol=1e-12)

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

from engine.dsp.cepstrum import frame_power
from engine.hsmm.acoustic import DELTA_WINDOWS
from engine.hsmm.durations import fit_durations
from engine.hsmm.global_variance import restore_variance
from engine.hsmm.mlpg import mlpg
from engine.render.curves import evaluate_curves
from engine.voices.performance import Anchor


@pytest.mark.parametrize("frames", [1, 2, 3, 17])
def test_mlpg_matches_a_dense_solve(frames):
    rng = np.random.default_rng(frames)
    means, precisions = rng.normal(size=(3, 4, frames)), rng.uniform(0.1, 9, (3, 4, frames))
    found = mlpg(means, precisions, DELTA_WINDOWS)
    for dimension in range(4):
        rows, targets = [], []
        for index, window in enumerate(DELTA_WINDOWS):
            half = len(window) // 2
            for t in range(half, frames - half):
                weight = precisions[index, dimension, t] ** 0.5
                rows.append(weight * np.pad(window, (t - half, frames - t - half - 1)))
                targets.append(weight * means[index, dimension, t])
        np.testing.assert_allclose(found[dimension], np.linalg.lstsq(rows, targets)[0], atol=1e-9)


@pytest.mark.parametrize("frames", [14, 60, 300])
def test_durations_are_the_constrained_maximum_likelihood(frames):
    rng = np.random.default_rng(3)
    means, variances = rng.uniform(2, 9, (2, 5)), rng.uniform(1, 20, (2, 5))
    longest = means + 6
    longest[1, 2] = np.inf
    best = minimize(
        lambda d: ((d - means.ravel()) ** 2 / variances.ravel()).sum(),
        means.ravel(),
        bounds=[(1, most) for most in longest.ravel()],
        constraints={"type": "eq", "fun": lambda d: d.sum() - frames},
        tol=1e-10,
    ).x
    found = fit_durations(means, variances, np.array([0, 0]), np.array([frames]), longest)
    assert np.abs(found.ravel() - best).max() < 1


@given(st.lists(st.integers(0, 5000), min_size=1, max_size=6))
def test_every_span_gets_exactly_its_length(lengths):
    rng = np.random.default_rng(4)
    shape, spans = (2 * len(lengths), 5), np.repeat(np.arange(len(lengths)), 2)
    found = fit_durations(
        rng.uniform(0.5, 9, shape), rng.uniform(1, 20, shape), spans, np.array(lengths)
    )
    assert found.min() >= 0
    assert list(np.bincount(spans, found.sum(axis=1))) == lengths


def test_global_variance_is_reached_at_the_same_power():
    cepstrum = np.sin(np.arange(400)[:, None] / 20 + np.arange(6)) * 0.3
    target = cepstrum.var(axis=0) * 1.5
    restored = restore_variance(cepstrum, target, np.ones(400, bool), 1.0)
    np.testing.assert_allclose(restored.var(axis=0)[1:], target[1:], rtol=0.02)
    np.testing.assert_allclose(frame_power(restored), frame_power(cepstrum), rtol=0.03)


def test_drawn_pitch_joins_the_voices_own_without_a_step():
    times = np.arange(400) * 0.005
    anchors = [Anchor(0.0, 1.0, 60.0), Anchor(1.0, 2.0, 62.0)]
    curves = [(((0.5, 300.0), (0.99, 300.0)),), (((0.01, 100.0), (0.5, 100.0)),)]
    pitch = evaluate_curves(curves, anchors, times, np.full(400, 61.0))
    np.testing.assert_allclose(pitch[100:301], 63)
    np.testing.assert_allclose(pitch[[0, 90, 310, 399]], 61)
    assert np.abs(np.diff(pitch)).max() < 0.45

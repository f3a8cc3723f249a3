"""The whole of spectral adaptation, on speakers who differ from the base in a known way."""

from dataclasses import replace

import numpy as np
import pytest

from engine.adapt.base import prepare
from engine.adapt.regression_tree import Node
from engine.adapt.smaplr import smaplr
from engine.adapt.spectrum import Method, adapt_spectrum
from engine.dsp.cepstrum import rewarp_matrix
from engine.progress import no_progress
from tests.support.known_speakers import average, frames_by_leaf, take_of

BROAD, FINE = slice(1, 13), slice(20, 30)
"""Coefficients that alignment and the regression tree go by, and some that they do not."""


@pytest.fixture
def statics():
    return average().means[:, 0]


def adapted(take, base=None, **method):
    """(leaves, windows, size)"""
    stream = adapt_spectrum(base or average(), [take], Method(**method), no_progress).stream
    return stream.means.reshape(average().means.shape)


def unheard(take):
    return average().sounding & (frames_by_leaf(take) == 0)


def share_left(found, wanted, start, where):
    """Of the distance from `start` to `wanted`."""
    left, whole = (np.linalg.norm((each - wanted)[where]) for each in (found, start))
    return left / whole


def test_by_default_a_linear_transform_reaches_leaves_that_were_not_heard():
    """No shift, and no change of vocal tract length, scales coefficients and their Δ."""
    start = average().means
    wanted = start.copy()
    wanted[:, :, FINE] *= 0.5
    take = take_of(wanted[:, 0])
    found = adapted(take)
    for window in (0, 1):
        assert share_left(found, wanted, start, (unheard(take), window, FINE)) < 0.5


def test_act_shifts_leaves_that_were_not_heard(statics):
    wanted = statics.copy()
    wanted[:, FINE] += 0.1
    take = take_of(wanted, 1)
    found = adapted(take, estimator="act")[:, 0]
    assert share_left(found, wanted, statics, (unheard(take), FINE)) < 0.3


def test_another_vocal_tract_length_is_found_from_one_sentence(statics):
    wanted = statics @ rewarp_matrix(statics.shape[1], 0.51, statics.shape[1])
    take = take_of(wanted, 1)
    found = adapted(take, estimator="act")[:, 0]
    assert share_left(found, wanted, statics, (unheard(take), BROAD)) < 0.5


@pytest.mark.parametrize("estimator", ["smaplr", "act"])
def test_a_leaf_that_was_heard_at_length_learns_what_is_its_own(statics, estimator):
    leaf = np.abs(average().sounding * frames_by_leaf(take_of(statics)) - 36).argmin()
    wanted = statics.copy()
    wanted[leaf, FINE] += 0.1
    with_step, without = (
        share_left(found[:, 0], wanted, statics, (leaf, FINE))
        for found in (
            adapted(take_of(wanted), estimator=estimator, per_leaf=on) for on in (True, False)
        )
    )
    assert with_step < 0.8 * without


def test_a_rough_alignment_is_mended(statics):
    (true,) = (take := take_of(statics, 1)).phrases
    durations = true.durations.copy()
    durations[0] += 1
    durations[-1] -= 1
    late = replace(take, phrases=(replace(true, durations=durations),))
    (found,) = adapt_spectrum(average(), [late], Method(), no_progress).cleaned
    assert np.median(np.abs(np.cumsum(found.phrase.lengths - true.lengths))) <= 1


def test_smaplr_weighs_each_leaf_by_its_precision():
    """The leaves are alike, so all that can be learnt is their weighted mean shift."""
    observed, precisions = np.array([[1.0, 1], [-1, -1]]), np.array([[9.0, 1], [1, 3]])
    means = smaplr(
        Node(np.arange(2)), np.zeros((2, 1, 2)), precisions, observed, np.full(2, 50.0), np.eye(2)
    )
    np.testing.assert_allclose(means[:, 0], [[0.8, -0.5]] * 2, atol=1e-6)


def test_sharp_leaves_have_more_say_than_vague_ones(statics):
    """They disagree about c20, which alignment does not listen to."""
    model, sharp = average().model, np.arange(len(statics)) % 2 == 0
    variances, wanted = model.spectrum.variances.copy(), statics.copy()
    variances[:, 20] = np.where(sharp, 0.001, 0.1)
    wanted[:, 20] += np.where(sharp, 0.1, -0.1)
    base = prepare(replace(model, spectrum=replace(model.spectrum, variances=variances)))
    take = take_of(wanted)
    shifts = (adapted(take, base)[:, 0] - statics)[unheard(take), 20]
    assert 0.03 < shifts.mean() < 0.12

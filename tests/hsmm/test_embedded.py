from itertools import combinations

import numpy as np
import pytest
from scipy.special import logsumexp
from scipy.stats import norm

from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import DELTA_WINDOWS, AcousticModel
from engine.hsmm.contexts import Contexts
from engine.hsmm.embedded import Utterance, expect
from engine.hsmm.forward_backward import beam_around
from engine.hsmm.questions import FieldQuestions
from engine.japanese.phonemes import PHONEMES
from tests.support.known_voices import contextless

FRAMES, KEY = 9, 60.0
VOICED_WEIGHTS = np.array([0.1, 0.3, 0.9, 0.8, 0.2], np.float32)


def with_deltas(values):
    before, now, after = (np.pad(values, 1, "edge")[at : at + FRAMES] for at in range(3))
    return np.column_stack([now, (after - before) / 2, before - 2 * now + after])


def log_density(stream, states, observed):
    return norm.logpdf(observed, stream.means[states], np.sqrt(stream.variances[states])).sum(-1)


def test_the_expectation_step_is_the_sum_over_every_alignment_of_an_msd_hsmm():
    rng = np.random.default_rng(0)

    def stream(size, **more):
        shape = (5, 3 * size)
        return contextless(rng.normal(size=shape), rng.uniform(2, 6, shape), DELTA_WINDOWS, **more)

    duration = contextless([[1, 2, 3, 2, 1]], [[1, 2, 1, 3, 2]])
    spectrum, pitch = stream(1), stream(1, voiced=VOICED_WEIGHTS)
    model = AcousticModel(
        FieldQuestions(()), duration, spectrum, stream(5), pitch, ("a",), PHONEMES
    )
    gain, departure = rng.normal(size=(2, FRAMES))
    voiced = np.array([0, 0, 0, 0, 1, 1, 1, 0, 0], bool)

    paths, scores = [], []
    for cuts in combinations(range(1, FRAMES), 4):
        lengths = np.diff([0, *cuts, FRAMES])
        paths.append(path := np.repeat(np.arange(5), lengths))
        if_voiced = np.log(VOICED_WEIGHTS[path]) + log_density(pitch, path, with_deltas(departure))
        scores.append(
            log_density(duration, 0, lengths)
            + log_density(spectrum, path, with_deltas(gain)).sum()
            + np.where(voiced, if_voiced, np.log(1 - VOICED_WEIGHTS[path])).sum()
        )
    occupancy = np.tensordot(np.exp(scores - logsumexp(scores)), np.eye(5)[paths], 1)

    utterance = Utterance(
        Trajectories(gain[:, None], np.zeros((FRAMES, 5)), KEY + departure, voiced),
        Contexts.of(("a",), PHONEMES, "pau"),
        np.array([[1, 2, 3, 2, 1]]),
        np.array([KEY]),
    )
    found = expect(model, utterance, beam_around(utterance.boundaries, FRAMES))
    assert found.log_likelihood == pytest.approx(logsumexp(scores), abs=1e-4)
    np.testing.assert_allclose(found.occupancy, occupancy, atol=1e-5)

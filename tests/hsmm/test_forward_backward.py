from itertools import combinations

import numpy as np
import pytest
from scipy.stats import norm

from engine.hsmm.forward_backward import beam_around, forward_backward
from engine.hsmm.viterbi import AlignmentError, viterbi


def every_path(frames, states):
    for cuts in combinations(range(1, frames), states - 1):
        yield np.array([0, *cuts, frames])


@pytest.mark.parametrize("beam_frames", [1, 20])
def test_matches_a_sum_over_every_path_in_the_beam(beam_frames):
    rng = np.random.default_rng(1)
    emissions, means, variances = (
        rng.normal(size=(11, 4)),
        rng.uniform(1, 4, 4),
        rng.uniform(1, 3, 4),
    )
    beam = beam_around(np.array([0, 3, 5, 8, 11]), beam_frames)
    total, occupancy, moments = 0.0, np.zeros((11, 4)), np.zeros((4, 2))
    for edges in every_path(11, 4):
        if np.all((edges >= beam[:, 0]) & (edges <= beam[:, 1])):
            lengths = np.diff(edges)
            held = np.repeat(np.eye(4), lengths, axis=0)
            mass = (
                np.exp((held * emissions).sum()) * norm.pdf(lengths, means, variances**0.5).prod()
            )
            total += mass
            occupancy += mass * held
            moments += mass * np.column_stack([lengths, lengths**2])

    found = forward_backward(emissions, means, variances, beam)

    assert found.log_likelihood == pytest.approx(np.log(total))
    np.testing.assert_allclose(found.occupancy, occupancy / total, atol=1e-9)
    np.testing.assert_allclose(found.duration_moments, moments / total, atol=1e-8)


@pytest.mark.parametrize("seed", range(4))
def test_viterbi_finds_the_best_of_every_path(seed):
    emissions = np.random.default_rng(seed).normal(size=(10, 4))

    def score(edges):  # with a mean of two frames, staying and leaving cost the same
        return (np.repeat(np.eye(4), np.diff(edges), axis=0) * emissions).sum()

    found = viterbi(emissions, np.arange(4).reshape(2, 2), np.full((2, 2), 2.0))
    assert list(found.ravel()) == list(np.diff(max(every_path(10, 4), key=score)))


@pytest.mark.parametrize(
    ("heard", "lengths"),
    [
        ([1, 1, 2, 2], [0, 2, 0, 2, 0]),
        ([0, 1, 0, 0, 2, 0], [1, 1, 2, 1, 1]),
        ([1, 0, 2], [0, 1, 1, 1, 0]),
    ],
)
def test_viterbi_takes_an_optional_pause_only_where_there_is_one(heard, lengths):
    columns = np.array([[0], [1], [0], [2], [0]])
    found = viterbi(
        10 * np.eye(3)[heard], columns, np.full((5, 1), 2.0), optional=columns[:, 0] == 0
    )
    assert list(found.ravel()) == lengths


def test_viterbi_keeps_to_the_windows():
    emissions = 10 * np.eye(2)[[0, 1, 1, 1, 1, 1]]
    found = viterbi(
        emissions, np.array([[0], [1]]), np.full((2, 1), 2.0), windows=np.array([[0, 6], [4, 6]])
    )
    assert list(found.ravel()) == [4, 2]


def test_viterbi_refuses_a_recording_shorter_than_its_states():
    with pytest.raises(AlignmentError):
        viterbi(np.zeros((3, 5)), np.arange(5)[None], np.full((1, 5), 2.0))

"""The best path through a loop of phonemes, in which any may follow any other at a cost."""

import numba
import numpy as np

from engine.constants import Bools, Floats, Ints


def best_loop_path(emissions: Floats, costs: Floats, edge: int) -> Ints:
    """(frames,): the flattened (phoneme, state) of each frame, from phoneme `edge` back to it.

    `emissions` is (frames, phonemes, states), and `costs` (phonemes, phonemes) is in nats.
    """
    frames, _, states = emissions.shape
    score, moved, sources = _forward(
        np.ascontiguousarray(emissions, np.float32), np.ascontiguousarray(costs.T, float), edge
    )
    path, phoneme, state = np.zeros(frames, int), edge, int(score[edge].argmax())
    for frame in range(frames - 1, -1, -1):
        path[frame] = phoneme * states + state
        if moved[frame, phoneme, state]:
            phoneme, state = (
                (phoneme, state - 1) if state else (sources[frame, phoneme], states - 1)
            )
    return path


@numba.njit(cache=True, nogil=True)
def _forward(emissions: Floats, costs_into: Floats, edge: int) -> tuple[Floats, Bools, Ints]:
    """The last scores, whether each state was entered in each frame, and from which phoneme."""
    frames, phonemes, states = emissions.shape
    score = np.full((phonemes, states), -np.inf)
    score[edge, 0] = emissions[0, edge, 0]
    moved, sources = np.zeros(emissions.shape, np.bool_), np.zeros((frames, phonemes), np.int64)
    for frame in range(1, frames):
        leaving = score[:, -1].copy()
        for phoneme in range(phonemes):
            arriving = -np.inf
            for before in range(phonemes):
                if leaving[before] - costs_into[phoneme, before] > arriving:
                    arriving = leaving[before] - costs_into[phoneme, before]
                    sources[frame, phoneme] = before
            for state in range(states):
                staying = score[phoneme, state]
                moved[frame, phoneme, state] = arriving > staying
                score[phoneme, state] = max(arriving, staying) + emissions[frame, phoneme, state]
                arriving = staying
    return score, moved, sources

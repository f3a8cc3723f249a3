"""The best path through a chain of phonemes, some of which may be left out."""

import numba
import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.errors import SaezuriError
from engine.messages import Message


class AlignmentError(SaezuriError):
    """No path fits: the recording is too short for its phonemes, or their windows."""


def viterbi(
    log_emissions: Floats,
    columns: Ints,
    mean_frames: Floats,
    *,
    optional: Bools | None = None,
    windows: Ints | None = None,
    optional_cost: float = 0.0,
) -> Ints:
    """The frames spent in each state, (phonemes, states); zeros for a phoneme that is left out.

    `log_emissions` is (frames, distributions) and `columns` (phonemes, states) picks each state's.
    `mean_frames` (phonemes, states) sets the self-loops. `optional` (phonemes,) marks phonemes that
    may be left out, never two in a row; entering one costs `optional_cost` nats. `windows`
    (phonemes, 2) confines each phoneme to frames [first, last), and keeps the cost linear.
    """
    frames, (phonemes, states) = len(log_emissions), columns.shape
    optional = np.zeros(phonemes, bool) if optional is None else np.asarray(optional, bool)
    windows = np.tile((0, frames), (phonemes, 1)) if windows is None else windows
    opens = np.minimum.accumulate(windows[::-1, 0])[::-1]
    closes = np.maximum.accumulate(windows[:, 1])
    active_from = states * np.searchsorted(closes, np.arange(frames), "right")
    active_to = np.maximum(states * np.searchsorted(opens, np.arange(frames), "right"), active_from)
    leaving = 1 / np.maximum(mean_frames.ravel().astype(float), 1.2)
    entering = np.zeros(columns.shape)
    entering[optional, 0] = -optional_cost
    durations = _best_path(
        np.ascontiguousarray(log_emissions, np.float32), columns.ravel().astype(np.int64),
        np.log1p(-leaving), np.log(leaving), entering.ravel(), optional, active_from, active_to,
    )  # fmt: skip
    if not frames or durations.sum() != frames:
        raise AlignmentError(
            Message("the recording is too short for what it should hold", "too-short")
        )
    return durations.reshape(columns.shape)


@numba.njit(cache=True, nogil=True)
def _best_path(
    log_emissions: Floats,
    columns: Ints,
    staying: Floats,
    leaving: Floats,
    entering: Floats,
    optional: Bools,
    active_from: Ints,
    active_to: Ints,
) -> Ints:
    frames, total = len(log_emissions), len(columns)
    states = total // len(optional)
    rows = np.zeros(frames + 1, np.int64)
    rows[1:] = np.cumsum(active_to - active_from)
    steps = np.zeros(rows[-1], np.int8)
    score = np.full(total + 1, -np.inf)  # score[j + 1] is state j's; score[0] is the start
    score[0] = 0.0
    dead = 0
    for t in range(frames):
        for j in range(active_to[t] - 1, active_from[t] - 1, -1):
            best, step = score[j + 1] + staying[j], 0
            arriving = score[j] + (leaving[j - 1] if j else 0.0) + entering[j]
            if arriving > best:
                best, step = arriving, 1
            if j >= states and j % states == 0 and optional[j // states - 1]:
                over = j - states
                arriving = score[over] + (leaving[over - 1] if over else 0.0) + entering[j]
                if arriving > best:
                    best, step = arriving, states + 1
            score[j + 1] = best + log_emissions[t, columns[j]]
            steps[rows[t] + j - active_from[t]] = step
        while dead <= active_from[t]:
            score[dead] = -np.inf
            dead += 1
    j = total - 1
    if optional[-1] and score[total - states] > score[total]:
        j -= states
    durations = np.zeros(total, np.int64)
    if j >= 0 and np.isfinite(score[j + 1]):
        for t in range(frames - 1, -1, -1):
            durations[j] += 1
            j -= steps[rows[t] + j - active_from[t]]
    return durations

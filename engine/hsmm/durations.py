"""State durations under given lengths (Sako et al. 2004, section 2.2)."""

import numpy as np

from engine.constants import Floats, Ints


def fit_durations(
    means: Floats, variances: Floats, spans: Ints, span_frames: Ints, longest: Floats | None = None
) -> Ints:
    """The likeliest whole-frame durations with which each span has exactly its length.

    `means`, `variances` and `longest` are (phonemes, states). `spans` (phonemes,) gives each
    phoneme's span, counting up from 0 without gaps. The optimum is mean + ρ·variance with one ρ
    a span; a state that this takes past a bound is held there and the others share the rest. The
    lower bound is one frame, or less in a span too short for that. Each span needs one state
    whose `longest` is infinite.
    """
    span = np.repeat(spans, means.shape[1])
    mean, variance = means.ravel(), variances.ravel()
    shortest = np.minimum(span_frames / np.bincount(span), 1.0)[span]
    upper = np.inf if longest is None else np.maximum(longest.ravel(), shortest)
    stretching = (np.bincount(span, np.clip(mean, shortest, upper)) < span_frames)[span]
    # Only one bound can newly bind in a span, so holding states there never has to be undone.
    held = np.zeros(len(mean), bool)
    durations = np.clip(mean, shortest, upper)
    mean = durations
    while True:
        base, give = np.where(held, durations, mean), np.where(held, 0.0, variance)
        rho = (span_frames - np.bincount(span, base)) / np.maximum(np.bincount(span, give), 1e-12)
        wanted = base + rho[span] * give
        durations = np.clip(wanted, shortest, upper)
        past = np.where(stretching, wanted > durations, wanted < durations) & ~held
        if not past.any():
            break
        held |= past
    ends = np.floor(np.cumsum(durations) + 0.5).astype(int)
    return np.diff(ends, prepend=0).reshape(means.shape)


def phoneme_edges(durations: Ints) -> Ints:
    """(phonemes + 1,): each phoneme's first frame, and the end, from (phonemes, states) frames."""
    return np.append(0, np.cumsum(durations.sum(axis=1)))

"""Aligns a corpus with no model to start from: Viterbi training of one HMM a phoneme."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.corpus.alignment.chain import (
    ALIGNMENT_COEFFICIENTS,
    Chain,
    Outputs,
    align,
)
from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import STATES
from engine.hsmm.observations import with_deltas
from engine.japanese.phonemes import PHONEME_IDS, PHONEMES, UNVOICED
from engine.messages import Message
from engine.progress import Progress, no_progress
from engine.threads import in_threads

_PRIOR_FRAMES = 10.0
_VOICING_FLOOR = 0.03


@dataclass(frozen=True, eq=False)
class Transcript:
    """A recording with what it should hold; `optional` and `windows` are as in a `Chain`."""

    features: Trajectories
    phonemes: tuple[str, ...]
    guess: Ints
    """(phonemes,) frames, adding up to the recording's. Zero for one thought to be absent."""
    optional: Bools | None = None
    windows: Ints | None = None


@dataclass(frozen=True, eq=False)
class _Monophones:
    means: Floats
    variances: Floats
    voiced: Floats
    mean_frames: Floats


def self_align(
    transcripts: Sequence[Transcript],
    iterations: int = 8,
    progress: Progress = no_progress,
    optional_cost: float = 0.0,
) -> list[Ints]:
    """The (phonemes, states) frames of each transcript.

    Raises `AlignmentError` if one has fewer than five frames for each phoneme that it must hold.
    """
    observations = [
        with_deltas(t.features.cepstrum[:, :ALIGNMENT_COEFFICIENTS]).astype(np.float32)
        for t in transcripts
    ]
    columns = [_state_ids(t.phonemes) for t in transcripts]
    durations = [split_evenly(t.guess) for t in transcripts]

    def realign(model: _Monophones, index: int) -> Ints:
        transcript, states = transcripts[index], columns[index]
        used, places = np.unique(states, return_inverse=True)
        outputs = Outputs(
            model.means[used], model.variances[used], model.voiced[used], _VOICING_FLOOR
        )
        chain = Chain(
            places.reshape(states.shape), model.mean_frames[states],
            transcript.optional, optional_cost, transcript.windows,
        )  # fmt: skip
        scores = outputs.score(observations[index], transcript.features.voiced)
        return align(chain, scores).durations

    stage = Message("Aligning", "aligning")
    for iteration in range(iterations):
        progress(stage, iteration, iterations)
        model = _estimate(transcripts, observations, columns, durations)
        durations = list(in_threads(realign, [(model, i) for i in range(len(transcripts))]))
    progress(stage, iterations, iterations)
    return durations


def split_evenly(phoneme_frames: Ints) -> Ints:
    """(phonemes,) frames to (phonemes, states)."""
    edges = np.round(np.outer(phoneme_frames, np.arange(STATES + 1) / STATES)).astype(int)
    return np.diff(edges, axis=1)


def _state_ids(phonemes: Sequence[str]) -> Ints:
    ids = np.array([PHONEME_IDS[name] for name in phonemes])
    return STATES * ids[:, None] + np.arange(STATES)


def _estimate(
    transcripts: Sequence[Transcript],
    observations: Sequence[Floats],
    columns: Sequence[Ints],
    durations: Sequence[Ints],
) -> _Monophones:
    """Each state leans on the whole corpus's statistics, so that a rare phoneme stays broad."""
    count, size = STATES * len(PHONEMES), observations[0].shape[1]
    visits, frames, sums = np.zeros(count), np.zeros(count), np.zeros((count, 2 * size + 1))
    for transcript, seen, states, lengths in zip(
        transcripts, observations, columns, durations, strict=True
    ):
        visited, spent = states[lengths > 0], lengths[lengths > 0]
        values = np.column_stack([seen, seen**2, transcript.features.voiced]).astype(float)
        np.add.at(sums, visited, np.add.reduceat(values, np.cumsum(spent) - spent))
        np.add.at(frames, visited, spent)
        np.add.at(visits, visited, 1)
    prior = np.tile(sums.sum(axis=0) / frames.sum(), (count, 1))
    prior[:, -1] = np.repeat([name not in UNVOICED for name in PHONEMES], STATES)
    moments = (sums + _PRIOR_FRAMES * prior) / (frames + _PRIOR_FRAMES)[:, None]
    means = moments[:, :size]
    variances = np.maximum(moments[:, size:-1] - means**2, 1e-8)
    return _Monophones(means, variances, moments[:, -1], (frames + 3) / (visits + 1))


def spread(edges: Ints) -> Ints:
    """Phoneme edges, moved as little as gives each state a frame. The first and last stay."""
    least = STATES * np.arange(len(edges))
    spare = np.clip(edges - least, edges[0], edges[-1] - least[-1])
    pushed, pulled = np.maximum.accumulate(spare), np.minimum.accumulate(spare[::-1])[::-1]
    return (pushed + pulled) // 2 + least

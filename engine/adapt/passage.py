"""A stretch of a take, aligned with the states of the model that is being adapted."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import convolve1d

from engine.constants import Bools, Floats, Ints
from engine.corpus.alignment.chain import (
    ALIGNMENT_COEFFICIENTS,
    Chain,
    Outputs,
    align,
    broadened,
    low_cepstrum,
)
from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import AcousticModel, States, Stream
from engine.hsmm.observations import with_deltas
from engine.hsmm.viterbi import AlignmentError
from engine.japanese.phonemes import SILENCES

_SMOOTHING = np.array([1, 2, 3, 2, 1]) / 9
_VOICING_FLOOR = 0.02


@dataclass(frozen=True, eq=False)
class Passage:
    features: Trajectories
    phonemes: tuple[str, ...]
    states: States
    durations: Ints
    """(phonemes, states) frames, which add up to the features'. A state may have none."""
    slack_frames: int
    """How far realignment may move the start of a phoneme."""

    @property
    def lengths(self) -> Ints:
        return self.durations.sum(axis=1)

    @property
    def sounding(self) -> Bools:
        """(frames,)"""
        return np.repeat(~np.isin(self.phonemes, SILENCES), self.lengths)

    def by_frame(self, by_state: Ints) -> Ints:
        """(phonemes, states) to (frames,)."""
        return np.repeat(by_state.ravel(), self.durations.ravel())


def spread_states(states: States, lengths: Ints) -> Ints:
    """(phonemes, states): each phoneme's frames, shared out as the model's own durations are."""
    ends = np.cumsum(states.duration_means + 0.1, axis=1)
    return np.diff(np.round(ends / ends[:, -1:] * lengths[:, None]).astype(int), prepend=0)


def pattern(spectrum: Stream, phrase: Passage) -> Floats:
    """(frames, size): the model's means with the phrase's timing.

    Smoothing serves as well here as parameter generation would, in a fraction of the time.
    """
    steps = spectrum.means[:, : spectrum.size][phrase.by_frame(phrase.states.spectrum)]
    return convolve1d(steps, _SMOOTHING, axis=0, mode="nearest")


def realign(phrase: Passage, cepstra: Floats, model: AcousticModel) -> Passage:
    """To `cepstra`, which are the phrase's own with the room taken out."""
    stream, states, size = model.spectrum, phrase.states, ALIGNMENT_COEFFICIENTS
    leaves = np.column_stack([states.spectrum.ravel(), states.pitch.ravel()])
    distinct, columns = np.unique(leaves, axis=0, return_inverse=True)
    means, variances = low_cepstrum(stream, size, distinct[:, 0])
    assert model.pitch.voiced is not None
    voiced = model.pitch.voiced[distinct[:, 1]]
    outputs = Outputs(means, broadened(variances), voiced, _VOICING_FLOOR)
    scores = outputs.score(with_deltas(cepstra[:, :size], stream.windows), phrase.features.voiced)
    ends = np.cumsum(phrase.lengths)
    reach = np.column_stack(
        [ends - phrase.lengths - phrase.slack_frames, ends + phrase.slack_frames]
    )
    chain = Chain(columns.reshape(states.spectrum.shape), states.duration_means, windows=reach)
    try:
        return replace(phrase, durations=align(chain, scores).durations)
    except AlignmentError:  # a model with more states than the phonemes have frames
        return phrase

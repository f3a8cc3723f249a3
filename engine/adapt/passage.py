"""A stretch of a take, aligned with the states of the model that is being adapted."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import convolve1d

from engine.constants import Bools, Floats, Ints
from engine.corpus.monophones import ALIGNMENT_COEFFICIENTS
from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import AcousticModel, States, Stream, by_window
from engine.hsmm.observations import log_gaussians, log_spaces, with_deltas
from engine.hsmm.viterbi import AlignmentError, viterbi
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
    means, variances = (
        by_window(stream, values[distinct[:, 0]])[:, :, :size].reshape(len(distinct), -1)
        for values in (stream.means, stream.variances)
    )
    seen = with_deltas(cepstra[:, :size], stream.windows)
    emissions = log_gaussians(seen, means, (variances + variances.mean(axis=0)) / 2)
    assert model.pitch.voiced is not None
    voiced = model.pitch.voiced[distinct[:, 1]]
    emissions += log_spaces(phrase.features.voiced, voiced, _VOICING_FLOOR)
    ends = np.cumsum(phrase.lengths)
    reach = np.column_stack(
        [ends - phrase.lengths - phrase.slack_frames, ends + phrase.slack_frames]
    )
    try:
        durations = viterbi(
            emissions, columns.reshape(states.spectrum.shape), states.duration_means, windows=reach
        )
    except AlignmentError:  # a model with more states than the phonemes have frames
        return phrase
    return replace(phrase, durations=durations)

"""The expectation step of embedded re-estimation: one utterance against its chain of states."""

from dataclasses import dataclass

import numpy as np

from engine.constants import Floats, Ints
from engine.dsp.trajectories import Trajectories
from engine.errors import FormatError
from engine.hsmm.acoustic import STATES, AcousticModel
from engine.hsmm.contexts import Contexts
from engine.hsmm.forward_backward import Posteriors, forward_backward
from engine.hsmm.observations import log_gaussians, log_spaces, with_deltas
from engine.hsmm.statistics import Statistics


@dataclass(frozen=True, eq=False)
class Utterance:
    """A phrase or a sentence. Time and memory grow with the square of its length."""

    features: Trajectories
    contexts: Contexts
    durations: Ints
    """(phonemes, states): an alignment to start from. At least a frame each; they add up."""
    pitch_offsets: Floats | None = None
    """(phonemes,) semitones that the pitch is modelled relative to."""
    slack_frames: Ints | None = None
    """(phonemes,): how far each phoneme's start may move, where labels have fixed it."""

    def __post_init__(self) -> None:
        if self.durations.shape != (len(self.contexts), STATES) or self.durations.min() < 1:
            raise FormatError("every state of every phoneme needs a frame", "bad-alignment")
        if self.durations.sum() != len(self.features):
            raise FormatError("the durations do not add up to the recording", "bad-alignment")

    @property
    def boundaries(self) -> Ints:
        return np.append(0, np.cumsum(self.durations))

    @property
    def state_offsets(self) -> Floats:
        if self.pitch_offsets is None:
            return np.zeros(self.durations.size)
        return np.repeat(self.pitch_offsets, STATES).astype(float)


def given_posteriors(utterance: Utterance) -> Posteriors:
    """The utterance's own alignment, taken as certain."""
    frames = utterance.durations.ravel()
    occupancy = np.repeat(np.eye(len(frames)), frames, axis=0)
    return Posteriors(np.nan, occupancy, np.column_stack([frames, frames**2]), utterance.boundaries)


def expect(model: AcousticModel, utterance: Utterance, beam: Ints) -> Posteriors:
    """Aperiodicity has no say: it is a constant wherever there is no voice."""
    features, states = utterance.features, model.states(utterance.contexts)
    spectrum, pitch = states.spectrum.ravel(), states.pitch.ravel()
    emissions = log_gaussians(
        with_deltas(features.cepstrum),
        model.spectrum.means[spectrum],
        model.spectrum.variances[spectrum],
    )
    pitch_means = model.pitch.means[pitch].astype(float)
    pitch_means[:, 0] += utterance.state_offsets
    emissions += features.voiced[:, None] * log_gaussians(
        with_deltas(features.pitch_midi[:, None]), pitch_means, model.pitch.variances[pitch]
    )
    assert model.pitch.voiced is not None
    emissions += log_spaces(features.voiced, model.pitch.voiced[pitch])
    return forward_backward(
        emissions, states.duration_means.ravel(), states.duration_variances.ravel(), beam
    )


def accumulate(utterance: Utterance, posteriors: Posteriors) -> dict[str, Statistics]:
    """By stream: a row for each state, or for durations a row for each phoneme."""
    features, occupancy = utterance.features, posteriors.occupancy
    pitch = with_deltas(features.pitch_midi[:, None].astype(float))
    moments = posteriors.duration_moments.T.reshape(2, -1, STATES)
    return {
        "spectrum": Statistics.of(occupancy, with_deltas(features.cepstrum)),
        "aperiodicity": Statistics.of(occupancy, with_deltas(features.aperiodicity_db)),
        "pitch": _relative_to(
            Statistics.of(occupancy, pitch, features.voiced.astype(float)), utterance.state_offsets
        ),
        "duration": Statistics.of_moments(*moments),
    }


def _relative_to(pitch: Statistics, offsets: Floats) -> Statistics:
    """Only the static value moves: Δ and ΔΔ stay those of the absolute pitch."""
    table = pitch.table.copy()
    sums, squares = table[:, 2], table[:, 2 + pitch.size]
    squares += offsets * (offsets * pitch.voiced_frames - 2 * sums)
    sums -= offsets * pitch.voiced_frames
    return Statistics(table)

"""States and their durations to trajectories."""

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import AcousticModel, States, Stream
from engine.hsmm.global_variance import restore_variance
from engine.hsmm.mlpg import mlpg

GV_WEIGHT = 0.7
_PITCH_WHEN_NEVER_VOICED = 60.0


def generate(
    model: AcousticModel,
    states: States,
    durations: Ints,
    *,
    sounding: Bools | None = None,
    pitch_offsets: Floats | None = None,
    voiced_states: Bools | None = None,
    gv_weight: float = GV_WEIGHT,
) -> Trajectories:
    """`durations` is (phonemes, states) in frames; zero drops a state.

    `sounding` (phonemes,) marks what is not silence, which is all that GV counts and changes.
    `pitch_offsets` (phonemes,) is added to the pitch means, in semitones. `voiced_states`
    (phonemes, states) overrides the model's voicing.
    """
    frames, phoneme_frames = durations.ravel(), durations.sum(axis=1)
    cepstrum = _solve(model.spectrum, states.spectrum.ravel(), frames)
    if model.global_variance is not None and gv_weight:
        counted = np.ones(len(durations), bool) if sounding is None else sounding
        counted = np.repeat(counted, phoneme_frames)
        cepstrum = restore_variance(cepstrum, model.global_variance, counted, gv_weight)
    aperiodicity_db = _solve(model.aperiodicity, states.aperiodicity.ravel(), frames)
    voiced = np.repeat(voicing(model, states) if voiced_states is None else voiced_states, frames)
    offsets = np.zeros(len(durations)) if pitch_offsets is None else pitch_offsets
    offsets = np.repeat(offsets, phoneme_frames)
    pitch = generate_pitch(model.pitch, np.repeat(states.pitch, frames), voiced, offsets)
    return Trajectories(cepstrum, np.minimum(aperiodicity_db, 0), pitch, voiced)


def voicing(model: AcousticModel, states: States) -> Bools:
    """(phonemes, states): where the voiced space is the likelier."""
    assert model.pitch.voiced is not None
    return model.pitch.voiced[states.pitch] > 0.5


def _by_window(stream: Stream, leaf_values: Floats) -> Floats:
    return leaf_values.T.reshape(len(stream.windows), stream.size, -1)


def _solve(stream: Stream, rows: Ints, frames: Ints) -> Floats:
    means = np.repeat(_by_window(stream, stream.means[rows].astype(np.float32)), frames, axis=2)
    precisions = _by_window(stream, 1 / stream.variances[rows].astype(np.float32))
    return mlpg(means, np.repeat(precisions, frames, axis=2), stream.windows).T


def generate_pitch(
    stream: Stream, rows: Ints, voiced: Bools, offsets: Floats | float = 0.0
) -> Floats:
    """All is by frame. Each voiced stretch is solved on its own; straight lines join them."""
    if not voiced.any():
        return np.where(np.zeros(len(voiced)) < offsets, offsets, _PITCH_WHEN_NEVER_VOICED)
    means = _by_window(stream, stream.means[rows].astype(float))
    means[0] += offsets
    precisions = _by_window(stream, 1 / stream.variances[rows].astype(float))
    for window, precision in zip(stream.windows, precisions, strict=True):
        if 1 < len(window) <= len(voiced):
            precision *= np.convolve(~voiced, np.ones(len(window)), "same") == 0
    pitch = mlpg(means, precisions, stream.windows)[0]
    return np.interp(np.arange(len(voiced)), np.flatnonzero(voiced), pitch[voiced])

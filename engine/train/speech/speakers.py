"""Speaker normalisation: brings several people's recordings to one average voice."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from engine.constants import Floats
from engine.corpus.alignment.to_model import match_speaker
from engine.corpus.speech.alignment import AlignedSpeech
from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import AcousticModel

_FULL_SAY_FRAMES = 5000
"""A speaker's weight in the average grows up to this much voice, so that nobody dominates it."""


def _groups(speakers: Sequence[Hashable]) -> list[list[int]]:
    members = defaultdict(list)
    for index, speaker in enumerate(speakers):
        members[speaker].append(index)
    return list(members.values())


def _voiced_rows(features: Trajectories) -> Floats:
    columns = (features.cepstrum, features.aperiodicity_db, features.pitch_midi)
    return np.column_stack(columns)[features.voiced]


def _shifted(features: Trajectories, shift: Floats) -> Trajectories:
    size, shift = features.cepstrum.shape[1], shift.astype(np.float32)
    aperiodicity_db = features.aperiodicity_db + features.voiced[:, None] * shift[size:-1]
    return Trajectories(
        features.cepstrum + shift[:size],
        np.minimum(aperiodicity_db, 0),
        features.pitch_midi + shift[-1],
        features.voiced,
    )


def equalise_means(
    features: Sequence[Trajectories], speakers: Sequence[Hashable]
) -> list[Trajectories]:
    """Gives every speaker the average spectrum, aperiodicity and pitch. Each needs some voice."""
    groups, result = _groups(speakers), list(features)
    rows = [np.concatenate([_voiced_rows(features[i]) for i in group]) for group in groups]
    means = [each.mean(axis=0, dtype=float) for each in rows]
    average = np.average(means, axis=0, weights=[min(len(each), _FULL_SAY_FRAMES) for each in rows])
    for group, mean in zip(groups, means, strict=True):
        for index in group:
            result[index] = _shifted(features[index], average - mean)
    return result


def _with_states(aligned: AlignedSpeech, model: AcousticModel) -> tuple[Floats, Floats]:
    """The cepstra of the sounding frames, and their states' means."""
    rows = model.states(aligned.script.contexts(model)).spectrum
    sounding = np.repeat(aligned.script.owners >= 0, aligned.durations.sum(axis=1))
    path = np.repeat(rows.ravel(), aligned.durations.ravel())[sounding]
    return aligned.features.cepstrum[sounding], model.spectrum.means[path, : model.spectrum.size]


def equalise_tracts(
    aligned: Sequence[AlignedSpeech], speakers: Sequence[Hashable], model: AcousticModel
) -> list[AlignedSpeech]:
    """Warps and shifts each speaker's spectrum onto the model, phoneme against phoneme."""
    result = list(aligned)
    for group in _groups(speakers):
        pairs = [_with_states(aligned[index], model) for index in group]
        cepstra, means = (np.concatenate(part) for part in zip(*pairs, strict=True))
        matrix, offset = match_speaker(cepstra, means, model.spectrum.variances.mean(axis=0))
        for index in group:
            features = aligned[index].features
            cepstrum = (features.cepstrum @ matrix + offset).astype(np.float32)
            result[index] = replace(aligned[index], features=replace(features, cepstrum=cepstrum))
    return result


def equalised_lengths_ms(
    aligned: Sequence[AlignedSpeech], speakers: Sequence[Hashable]
) -> list[Floats]:
    """Phoneme lengths as if everybody spoke at the pace of the corpus's running speech."""
    groups, result = _groups(speakers), [each.lengths_ms for each in aligned]
    sounding = [each.lengths_ms[each.script.owners >= 0] for each in aligned]
    # Long utterances count for more: single words are said far more slowly than sentences.
    pace = np.average([ms.mean() for ms in sounding], weights=[len(ms) ** 2 for ms in sounding])
    for group in groups if len(groups) > 1 else ():
        own = np.concatenate([sounding[index] for index in group]).mean()
        for index in group:
            result[index] = result[index] * pace / own
    return result

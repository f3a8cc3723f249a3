"""Packs a bank's labelled recordings as the samples that it sings with."""

from collections.abc import Sequence

import numpy as np

from engine.corpus.bank.labelling import label_frames
from engine.corpus.recording import Recording
from engine.voices.units.samples import Samples

_PITCH_OF_WHISPER_MIDI = 60.0


def sung_pitch(recordings: Sequence[Recording]) -> float:
    """The median over their voiced frames. A bank's own names for its pitches are often wrong."""
    pitches = np.concatenate(
        [each.features.pitch_midi[each.features.voiced] for each in recordings]
    )
    return float(np.median(pitches)) if len(pitches) else _PITCH_OF_WHISPER_MIDI


def pack_samples(pitches: Sequence[Sequence[Recording]]) -> Samples:
    """A sample takes the pitch of the set that it was recorded in, which no slip can move."""
    recordings = [each for pitch in pitches for each in pitch]
    features = [each.features for each in recordings]
    rows = [np.column_stack([f.cepstrum, f.aperiodicity_db]).astype(np.float16) for f in features]
    return Samples(
        tuple(label.text for each in recordings for label in each.labels),
        np.cumsum([0, *np.concatenate([label_frames(each) for each in recordings])]),
        np.cumsum([0, *(len(each.labels) for each in recordings[:-1])]),
        np.repeat([sung_pitch(each) for each in pitches], [len(each) for each in pitches]),
        np.concatenate(rows),
        np.concatenate([each.voiced for each in features]),
    )

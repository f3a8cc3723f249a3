"""Learns how a person's level and timbre follow their pitch, by regression on what leaves miss."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.adapt.cleaning import Cleaned
from engine.adapt.spectrum import Evidence
from engine.constants import Floats, Ints
from engine.dsp.cepstrum import frame_power
from engine.hsmm.register import Register

_COLOUR_SIZE = 12
"""Finer detail follows pitch only because analysis does."""
_PRIOR_SQUARES = 5000.0
"""Squared semitones, summed over frames: about half of a lively sentence."""
_REACH_DEVIATIONS, _LEAST_REACH_SEMITONES = 2.0, 1.0
_LARGEST_NEPERS = 1.0


@dataclass(frozen=True, eq=False)
class PitchSums:
    """Over the voiced frames of one take."""

    by_leaf: Floats
    """(2, leaves): the frames, and the sum of their pitches."""
    outlines: Floats
    """(2, size): the sum of their outlines, and of those times the pitch."""
    squares: float


def _outlines(cepstra: Floats) -> Floats:
    """The level in nepers, and the broad shape."""
    return np.column_stack([np.log(frame_power(cepstra) + 1e-20) / 2, cepstra[:, 1:_COLOUR_SIZE]])


def pitch_sums(cleaned: Sequence[Cleaned], leaves: int) -> PitchSums:
    parts: list[tuple[Ints, Floats, Floats]] = []
    for each in cleaned:
        phrase, features = each.phrase, each.phrase.features
        used = features.voiced & phrase.sounding
        visited = phrase.by_frame(phrase.states.spectrum)
        parts.append((visited[used], features.pitch_midi[used].astype(float), each.cepstra[used]))
    visited, pitch, cepstra = map(np.concatenate, zip(*parts, strict=True))
    powers = np.array([np.ones(len(pitch)), pitch])
    by_leaf = np.array([np.bincount(visited, each, leaves) for each in powers], float)
    return PitchSums(by_leaf, powers @ _outlines(cepstra), float(pitch @ pitch))


def fit_register(takes: Sequence[PitchSums], statics: Floats) -> Register | None:
    """`statics` (leaves, size) are the adapted means. No take's channel is removed here, since a
    low tune and a high one differ in just that way."""
    by_leaf = np.sum([each.by_leaf for each in takes], axis=0)
    frames, total = by_leaf.sum(axis=1)
    if not frames:
        return None
    middle, heard = total / frames, by_leaf[0] > 0
    by_leaf, statics = by_leaf[:, heard], statics[heard]
    missed = np.sum([each.outlines for each in takes], axis=0) - by_leaf @ _outlines(statics)
    squares = max(sum(each.squares for each in takes) - middle * total, 0)
    reach = max(_REACH_DEVIATIONS * np.sqrt(squares / frames), _LEAST_REACH_SEMITONES)
    colour = reach * (missed[1] - middle * missed[0]) / (squares + _PRIOR_SQUARES)
    colour = np.clip(colour, -_LARGEST_NEPERS, _LARGEST_NEPERS)
    # The shape changes the level too, so c0 gets only what is then still lacking.
    shape = np.pad(colour[1:], (1, statics.shape[1] - len(colour)))
    gains = np.log(frame_power(statics + shape) / frame_power(statics - shape)) / 4
    colour[0] -= by_leaf[0] @ gains / frames
    return Register(float(middle), float(reach), colour.astype(np.float32))


def at_middle_pitch(
    evidence: Evidence, frames: Floats, takes: Sequence[PitchSums], rough: Floats
) -> Evidence:
    """As if each leaf's `frames` had all been there, going by the `rough` statics.

    Otherwise a leaf that was heard once would keep the timbre of whatever pitch it then had.
    """
    if (register := fit_register(takes, rough)) is None:
        return evidence
    voiced, pitch = np.sum([each.by_leaf for each in takes], axis=0)
    heights = (pitch - register.middle_midi * voiced) / np.maximum(frames, 1)
    means = evidence.means.copy()
    means[:, 0, :_COLOUR_SIZE] -= np.outer(
        np.clip(heights / register.reach_semitones, -1, 1), register.colour
    )
    return replace(evidence, means=means)

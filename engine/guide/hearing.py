"""How much each frame of a sung guide sounds like each state of each phoneme."""

from functools import cache, lru_cache

import numpy as np

from engine.constants import Floats, Ints
from engine.corpus.alignment.chain import Outputs, Room, broadened, low_cepstrum
from engine.corpus.alignment.to_model import loud_frames, match_speaker
from engine.guide.guide import Guide
from engine.hsmm.acoustic import STATES, AcousticModel
from engine.hsmm.observations import log_gaussians, with_deltas
from engine.japanese.phonemes import (
    PHONEME_IDS,
    PHONEMES,
    SILENCES,
    UNVOICED,
    VOWELS,
    nearest_kin,
)
from engine.voices.leaves import phoneme_shares
from engine.voices.library import load_voice

LISTENERS = ("pjs", "nit")
"""A man and a woman. What is heard must not depend on the voice that will sing it."""
_COEFFICIENTS = 16
_VOICING_FLOOR = 0.03
_WEIGHT = 0.35
"""Frames 5 ms apart, with their Δ and ΔΔ, are far from independent witnesses."""
_MATCHED_FRAMES = 2000
_MATCH_PASSES = 3
_BLOCK_FRAMES = 4000
_ROOM_FRAMES = 2000
_FLOOR = -12.0


def columns(*names: str) -> Ints:
    """(phonemes, states): where `hear` has them."""
    return STATES * np.array([PHONEME_IDS[name] for name in names])[:, None] + np.arange(STATES)


def _monophones(model: AcousticModel) -> tuple[Floats, Floats, Floats]:
    """Means, variances and voicing by state: the moments of the leaves that each can reach."""
    known = [PHONEME_IDS[nearest_kin(name, model.phonemes)] for name in PHONEMES]
    shares = phoneme_shares(model, model.spectrum)[:, known].transpose(1, 0, 2)
    weights = shares.reshape(-1, shares.shape[-1]).astype(float)
    leaf_means, leaf_variances = low_cepstrum(model.spectrum, _COEFFICIENTS)
    means = weights @ leaf_means
    assert model.pitch.voiced is not None
    voiced = (phoneme_shares(model, model.pitch)[:, known] @ model.pitch.voiced).T
    voiced[[name in UNVOICED for name in PHONEMES], 1:-1] = 0
    return means, weights @ (leaf_variances + leaf_means**2) - means**2, voiced.ravel()


@cache
def listener() -> Outputs:
    models = [load_voice(name).singing for name in LISTENERS]
    each = [_monophones(model.acoustic) for model in models if model]
    means, variances, voiced = (np.concatenate(part) for part in zip(*each, strict=True))
    mixtures = np.tile(np.eye(STATES * len(PHONEMES), dtype=np.float32), len(each))
    voiced = voiced.reshape(len(each), -1).mean(axis=0)
    return Outputs(means, broadened(variances), voiced, _VOICING_FLOOR, mixtures)


def _matched(guide: Guide, outputs: Outputs) -> Floats:
    """The cepstra, warped and offset until the loud voiced frames lie nearest to vowels."""
    assert outputs.mixtures is not None
    features = guide.features
    sung = np.flatnonzero(features.voiced & loud_frames(features))
    sung = sung if len(sung) else np.arange(len(features))
    voice = features.cepstrum[sung[:: -(-len(sung) // _MATCHED_FRAMES)]].astype(float)
    rows = outputs.mixtures[columns(*VOWELS, "N")[:, 1:-1].ravel()].any(axis=0)
    means, variances = (each[rows, :_COEFFICIENTS] for each in (outputs.means, outputs.variances))
    matrix: Floats = np.eye(voice.shape[1], _COEFFICIENTS)
    offset = means.mean(axis=0) - voice.mean(axis=0) @ matrix
    for _ in range(_MATCH_PASSES):
        nearest = log_gaussians(voice @ matrix + offset, means, variances).argmax(axis=1)
        matrix, offset = match_speaker(voice, means[nearest], variances.mean(axis=0))
    return features.cepstrum @ matrix + offset


@lru_cache(maxsize=1)
def hear(guide: Guide) -> Floats:
    """(frames, phonemes × states): nats below each frame's best, down to a floor."""
    outputs, voiced = listener(), guide.features.voiced
    seen = with_deltas(_matched(guide, outputs))
    quiet = seen[~voiced & ~loud_frames(guide.features)]
    gaps = columns(*SILENCES, "cl").ravel()
    background = quiet[:: len(quiet) // _ROOM_FRAMES + 1]
    room = Room(background, outputs.variances.mean(axis=0), gaps)
    blocks = []
    for start in range(0, len(seen), _BLOCK_FRAMES):
        block = slice(start, start + _BLOCK_FRAMES)
        scores = outputs.score(seen[block], voiced[block], room)
        total = _WEIGHT * scores.spectral + (scores.total - scores.spectral)
        blocks.append(np.maximum(total - total.max(axis=1, keepdims=True), _FLOOR))
    return np.concatenate(blocks, dtype=np.float32)


def vowel_heard(heard: Floats) -> str:
    """The vowel that these rows of `hear` are most like."""
    return VOWELS[int(heard[:, columns(*VOWELS)].max(axis=2).sum(axis=0).argmax())]


def vowel_agreement(written: list[str], heard: list[str]) -> float:
    """Cohen's kappa: 1 where the words are sung, and about 0 for a hum, "la" or other words."""
    one, other = (np.array(each)[:, None] == np.array(VOWELS) for each in (written, heard))
    by_chance = float(one.mean(axis=0) @ other.mean(axis=0))
    return (float((one & other).sum(axis=1).mean()) - by_chance) / max(1 - by_chance, 1e-9)

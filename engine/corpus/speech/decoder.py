"""A loop of phonemes: hears speech without a text, and tells whether a text is what was said."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.corpus.alignment.chain import (
    Chain,
    Outputs,
    Room,
    Scores,
    align,
    broadened,
    low_cepstrum,
)
from engine.corpus.alignment.to_model import loud_frames, match_speaker
from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import AcousticModel
from engine.hsmm.loop import best_loop_path
from engine.hsmm.observations import with_deltas
from engine.japanese.phonemes import (
    CONSONANTS,
    PHONEME_IDS,
    PHONEMES,
    SILENCES,
    UNVOICED_CONSONANTS,
    VOWELS,
    nearest_kin,
)
from engine.voices.leaves import phoneme_shares

_COEFFICIENTS = 13
_VOICING_FLOOR = 0.03
_PHONEME_COST = 4.0
_RARE_COST = 10.0
_MEAN_STATE_FRAMES = 3.0
_RARE = (*(name for name in CONSONANTS if name[1:] in ("y", "w")), "v")
_PASSES = 2
_MATCH_PRIOR_FRAMES = 60.0
"""The mean spectrum of one word is that of its vowels, and must not be matched away at once."""
_DECOYS = 3
_DECOY_CONSONANTS, _DECOY_VOWELS = tuple("ksstnnmrdhg"), tuple("aaiueoo")


def _may_follow(before: str, after: str) -> bool:
    """The morae of Japanese."""
    if before in CONSONANTS:
        return after in VOWELS or (before in UNVOICED_CONSONANTS and after in ("I", "U"))
    if before == "cl":
        return after in UNVOICED_CONSONANTS
    if after in ("N", "cl"):
        return before in VOWELS
    return after in (*CONSONANTS, *VOWELS) or (after == "pau" and before != "pau")


_COSTS = np.array(
    [
        [
            _PHONEME_COST + _RARE_COST * (b in _RARE) if _may_follow(a, b) else np.inf
            for b in PHONEMES
        ]
        for a in PHONEMES
    ]
)
_PAUSE = PHONEME_IDS["pau"]
_GAPS = [PHONEME_IDS[name] for name in (*SILENCES, "cl")]


def _decoy(name: str, rng: np.random.Generator) -> str:
    if name in SILENCES:
        return name
    return str(rng.choice(_DECOY_CONSONANTS if name in CONSONANTS else _DECOY_VOWELS))


@dataclass(frozen=True, eq=False)
class Decoded:
    phonemes: tuple[str, ...]
    """With a `pau` at either end."""
    scores: Scores
    outputs: Ints
    """(phoneme ids, states): the column of the scores for each, in any context."""
    path: Ints
    """(frames,): the output of each."""

    def doubt(self, phonemes: Sequence[str]) -> float:
        """About 1 if these phonemes fit no better than random ones do, and 0 if none fit better.

        Being a ratio, it depends little on how well the model suits the speaker and the room.
        """
        rng = np.random.default_rng(0)
        decoys = [self._shortfall([_decoy(name, rng) for name in phonemes]) for _ in range(_DECOYS)]
        return self._shortfall(phonemes) / max(float(np.mean(decoys)), 1.0)

    def _shortfall(self, phonemes: Sequence[str]) -> float:
        """Nats by which the best path through these phonemes trails the free one."""
        outputs = self.outputs[[PHONEME_IDS[name] for name in phonemes]]
        forced = align(Chain(outputs, np.full(outputs.shape, _MEAN_STATE_FRAMES)), self.scores)
        total, frames = self.scores.total, np.arange(len(self.path))
        return float((total[frames, self.path] - total[frames, forced.path]).sum())

    @property
    def sounding(self) -> Bools:
        return ~np.isin(self.path, self.outputs[_PAUSE])


class PhonemeLoop:
    """Each state of a phoneme is the mixture of all the leaves that it can reach."""

    def __init__(self, model: AcousticModel) -> None:
        stream = model.spectrum
        known = [PHONEME_IDS[nearest_kin(name, model.phonemes)] for name in PHONEMES]
        shares = phoneme_shares(model, stream)[:, known].transpose(1, 0, 2)
        silences = [PHONEME_IDS[name] for name in SILENCES]
        shares[silences] = shares[silences].mean(axis=0)
        weights = shares.reshape(-1, len(stream.means))
        means, variances = low_cepstrum(stream, _COEFFICIENTS)
        assert model.pitch.voiced is not None
        voiced = (phoneme_shares(model, model.pitch)[:, known] @ model.pitch.voiced).T.ravel()
        self._outputs = Outputs(means, broadened(variances), voiced, _VOICING_FLOOR, weights)
        self._places = np.arange(len(weights)).reshape(shares.shape[:2])
        self._usual_variances = self._outputs.variances.mean(axis=0)
        self._statics, self._windows = weights @ means[:, :_COEFFICIENTS], stream.windows

    def decode(self, features: Trajectories) -> Decoded:
        """Each pass matches the speaker to the model by the path before it."""
        cepstra, loud = features.cepstrum.astype(float), loud_frames(features)
        vowels = self._statics[self._places[[PHONEME_IDS[name] for name in VOWELS]]]
        voice = cepstra[loud & features.voiced if (loud & features.voiced).any() else loud]
        offset = vowels.mean(axis=(0, 1)) - voice.mean(axis=0)[:_COEFFICIENTS]
        trust = np.full(_COEFFICIENTS, len(voice) / (len(voice) + _MATCH_PRIOR_FRAMES))
        trust[0] = 1
        decoded = self._search(cepstra[:, :_COEFFICIENTS] + trust * offset, features.voiced, ~loud)
        for _ in range(_PASSES):
            if (sounding := decoded.sounding).any():
                expected = self._statics[decoded.path[sounding]]
                matrix, offset = match_speaker(cepstra[sounding], expected, self._usual_variances)
                decoded = self._search(cepstra @ matrix + offset, features.voiced, ~loud)
        return decoded

    def _search(self, cepstra: Floats, voiced: Bools, quiet: Bools) -> Decoded:
        seen = with_deltas(cepstra, self._windows)
        background = seen[quiet & ~voiced]
        if len(background):
            background = background[background[:, 0] <= np.median(background[:, 0])]
        room = Room(background, self._usual_variances, self._places[_GAPS].ravel(), True)
        scores, states = self._outputs.score(seen, voiced, room), len(self._places[0])
        path = best_loop_path(scores.total.reshape(-1, *self._places.shape), _COSTS, _PAUSE)
        entered = path[np.append(True, (np.diff(path) != 0) & (path[1:] % states == 0))]
        return Decoded(tuple(PHONEMES[at] for at in entered // states), scores, self._places, path)


@lru_cache(maxsize=2)
def phoneme_loop(model: AcousticModel) -> PhonemeLoop:
    return PhonemeLoop(model)

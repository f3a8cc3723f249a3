"""A loop of phonemes: hears speech without a text, and tells whether a text is what was said."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.corpus.model_alignment import loud_frames, match_speaker
from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import AcousticModel, by_window
from engine.hsmm.observations import log_gaussians, log_spaces, with_deltas
from engine.hsmm.viterbi import viterbi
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


def _decoy(name: str, rng: np.random.Generator) -> str:
    if name in SILENCES:
        return name
    return str(rng.choice(_DECOY_CONSONANTS if name in CONSONANTS else _DECOY_VOWELS))


@dataclass(frozen=True, eq=False)
class Decoded:
    phonemes: tuple[str, ...]
    """With a `pau` at either end."""
    emissions: Floats
    """(frames, phonemes, states) log likelihoods, for every phoneme in any context."""
    path: Ints
    """(frames,): indices into the flattened phonemes and states."""

    def doubt(self, phonemes: Sequence[str]) -> float:
        """About 1 if these phonemes fit no better than random ones do, and 0 if none fit better.

        Being a ratio, it depends little on how well the model suits the speaker and the room.
        """
        rng = np.random.default_rng(0)
        decoys = [self._shortfall([_decoy(name, rng) for name in phonemes]) for _ in range(_DECOYS)]
        return self._shortfall(phonemes) / max(float(np.mean(decoys)), 1.0)

    def _shortfall(self, phonemes: Sequence[str]) -> float:
        """Nats by which the best path through these phonemes trails the free one."""
        frames, _, states = self.emissions.shape
        flat = self.emissions.reshape(frames, -1)
        columns = states * np.array([PHONEME_IDS[name] for name in phonemes])[:, None] + range(
            states
        )
        durations = viterbi(flat, columns, np.full(columns.shape, _MEAN_STATE_FRAMES))
        forced, rows = np.repeat(columns.ravel(), durations.ravel()), np.arange(frames)
        return float((flat[rows, self.path] - flat[rows, forced]).sum())

    @property
    def sounding(self) -> Bools:
        return self.path // self.emissions.shape[2] != _PAUSE


class PhonemeLoop:
    """Each state of a phoneme is the mixture of all the leaves that it can reach."""

    def __init__(self, model: AcousticModel) -> None:
        stream = model.spectrum
        known = [PHONEME_IDS[nearest_kin(name, model.phonemes)] for name in PHONEMES]
        shares = phoneme_shares(model, stream)[:, known].transpose(1, 0, 2)
        silences = [PHONEME_IDS[name] for name in SILENCES]
        shares[silences] = shares[silences].mean(axis=0)
        self._shape, self._weights = shares.shape[:2], shares.reshape(-1, len(stream.means))
        self._windows = stream.windows
        self._means, variances = (
            by_window(stream, values)[:, :, :_COEFFICIENTS].reshape(len(values), -1)
            for values in (stream.means, stream.variances)
        )
        self._variances = (variances + variances.mean(axis=0)) / 2
        self._statics = self._weights @ self._means[:, :_COEFFICIENTS]
        assert model.pitch.voiced is not None
        self._voiced = (phoneme_shares(model, model.pitch)[:, known] @ model.pitch.voiced).T.ravel()

    def decode(self, features: Trajectories) -> Decoded:
        """Each pass matches the speaker to the model by the path before it."""
        cepstra, loud = features.cepstrum.astype(float), loud_frames(features)
        vowels = self._statics.reshape(*self._shape, -1)[[PHONEME_IDS[name] for name in VOWELS]]
        voice = cepstra[loud & features.voiced if (loud & features.voiced).any() else loud]
        offset = vowels.mean(axis=(0, 1)) - voice.mean(axis=0)[:_COEFFICIENTS]
        trust = np.full(_COEFFICIENTS, len(voice) / (len(voice) + _MATCH_PRIOR_FRAMES))
        trust[0] = 1
        decoded = self._search(cepstra[:, :_COEFFICIENTS] + trust * offset, features.voiced, ~loud)
        for _ in range(_PASSES):
            if (sounding := decoded.sounding).any():
                expected = self._statics[decoded.path[sounding]]
                spread = self._variances.mean(axis=0)
                matrix, offset = match_speaker(cepstra[sounding], expected, spread)
                decoded = self._search(cepstra @ matrix + offset, features.voiced, ~loud)
        return decoded

    def _search(self, cepstra: Floats, voiced: Bools, quiet: Bools) -> Decoded:
        seen = with_deltas(cepstra, self._windows)
        leaves = log_gaussians(seen, self._means, self._variances).astype(np.float32)
        best = leaves.max(axis=1, keepdims=True)
        mixed = best + np.log(np.exp(np.maximum(leaves - best, -50)) @ self._weights.T + 1e-25)
        emissions = (mixed + log_spaces(voiced, self._voiced, _VOICING_FLOOR)).reshape(
            -1, *self._shape
        )
        room = seen[quiet & ~voiced]
        if len(room):  # a pause may also sound like this take's own background
            room = room[room[:, 0] <= np.median(room[:, 0])]
            spread = room.var(axis=0) + self._variances.mean(axis=0) / 4
            own = log_gaussians(seen, room.mean(axis=0)[None], spread[None])[:, :, None]
            gaps = [PHONEME_IDS[name] for name in (*SILENCES, "cl")]
            emissions[:, gaps] = np.maximum(emissions[:, gaps], own)
        path = best_loop_path(emissions, _COSTS, _PAUSE)
        entered = path[np.append(True, (np.diff(path) != 0) & (path[1:] % self._shape[1] == 0))]
        return Decoded(tuple(PHONEMES[at] for at in entered // self._shape[1]), emissions, path)


def best_loop_path(emissions: Floats, costs: Floats, edge: int) -> Ints:
    """(frames,): the flattened (phoneme, state) of each frame, from phoneme `edge` back to it.

    `emissions` is (frames, phonemes, states), and `costs` (phonemes, phonemes) is in nats.
    """
    frames, phonemes, states = emissions.shape
    score, arriving = np.full((2, phonemes, states), -np.inf)
    score[edge, 0] = emissions[0, edge, 0]
    moved, sources = np.zeros(emissions.shape, bool), np.zeros((frames, phonemes), int)
    for frame in range(1, frames):
        entries = score[:, -1:] - costs
        sources[frame] = entries.argmax(axis=0)
        arriving[:, 0], arriving[:, 1:] = entries.max(axis=0), score[:, :-1]
        moved[frame] = arriving > score
        score = np.maximum(score, arriving) + emissions[frame]
    path, phoneme, state = np.zeros(frames, int), edge, int(score[edge].argmax())
    for frame in range(frames - 1, -1, -1):
        path[frame] = phoneme * states + state
        if moved[frame, phoneme, state]:
            phoneme, state = (
                (phoneme, state - 1) if state else (sources[frame, phoneme], states - 1)
            )
    return path


@lru_cache(maxsize=2)
def phoneme_loop(model: AcousticModel) -> PhonemeLoop:
    return PhonemeLoop(model)

"""Where the morae of a sung guide lie, from its lyrics or by ear."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.constants import Floats, Ints
from engine.corpus.alignment.chain import Chain, Scores, align
from engine.corpus.speech.decoder import best_loop_path
from engine.guide.guide import Guide
from engine.guide.hearing import columns, hear, vowel_agreement, vowel_heard
from engine.hsmm.acoustic import STATES
from engine.hsmm.durations import phoneme_edges
from engine.hsmm.viterbi import AlignmentError
from engine.japanese.lyrics import HOLD, read_lyric, spell, split_morae
from engine.japanese.phonemes import CONSONANTS, VOWELS
from engine.japanese.syllables import SINGABLE
from engine.messages import Message
from engine.scores.kanji_lyrics import read_text

_ONSETS = tuple("k s sh t ch ts n h f m y r w g z j d b p".split())
_LOOP = ("pau", *VOWELS, "N", *_ONSETS)
# Costs are in nats.
_CONSONANT_COST, _BARE_VOWEL_COST, _PAUSE_COST = 6.0, 22.0, 10.0
_CONSONANT_FRAMES, _VOWEL_FRAMES = 16, 50
_SLACK_MORAE, _SLACK_SHARE = 40, 0.1
"""How far the count of the morae that are heard may stray from that of the lyrics."""
_LEAST_VOWEL_AGREEMENT = 0.3
_PROLONGS = {("o", "u"), ("e", "i"), *((vowel, vowel) for vowel in SINGABLE)}


@dataclass(frozen=True, slots=True)
class Sound:
    """One unbroken vowel, in the guide's frames. It may hold several morae, as とお does."""

    lyrics: tuple[str, ...]
    vowel: str
    onset: int
    """Where its consonant starts, if it has one."""
    start: int
    end: int


def _loop_cost(before: str, after: str) -> float:
    if before in CONSONANTS:
        return 0.0 if after in VOWELS else np.inf
    if after in CONSONANTS:
        return _CONSONANT_COST
    if after == before:
        return np.inf
    return _PAUSE_COST if "pau" in (before, after) else _BARE_VOWEL_COST


def decode_sounds(guide: Guide) -> list[Sound]:
    """With the morae that are heard."""
    heard = hear(guide)[:, columns(*_LOOP)]
    heard[:, 0] = heard[:, 0].max(axis=1, keepdims=True)
    rest = np.full((STATES, *heard.shape[1:]), heard.min(), heard.dtype)
    rest[:, 0] = 0  # a guide may start and end within a note
    costs = np.array([[_loop_cost(before, after) for after in _LOOP] for before in _LOOP])
    path = best_loop_path(np.concatenate([rest, heard, rest]), costs, 0)[STATES:-STATES] // STATES
    edges = np.flatnonzero(np.diff(path, prepend=-1, append=-1)).tolist()
    names, sounds = [_LOOP[path[edge]] for edge in edges[:-1]], []
    for at, name in enumerate(names):
        if name in SINGABLE:
            first = at - (at > 0 and names[at - 1] in CONSONANTS)
            lyric = spell([tuple(names[first : at + 1])])
            sounds.append(Sound((lyric,), name, edges[first], edges[at], edges[at + 1]))
    return sounds


def lyric_morae(text: str) -> list[str]:
    """A lyric a mora, but for ー and っ, which go with the mora before."""
    morae: list[str] = []
    for lyric in split_morae(read_text(text)):
        sounds = read_lyric(lyric).morae[0]
        if sounds[-1] in SINGABLE:
            morae.append(lyric)
        elif morae and sounds not in ((HOLD,), ("br",)):
            morae[-1] += lyric
    return morae


def align_lyrics(guide: Guide, lyrics: Sequence[str]) -> list[Sound]:
    """`lyrics` are those of `lyric_morae`. Raises `SaezuriError` if other words are sung."""
    groups, spelt = _prolonged(lyrics)
    names = ["pau", *(name for phonemes in spelt for name in (*phonemes, "pau"))]
    optional = np.array(names) == "pau"
    places = columns(*names)
    places[optional] = hear(guide).shape[1]
    total = np.column_stack([hear(guide), hear(guide)[:, columns("pau")[0]].max(axis=1)])
    lengths = [_CONSONANT_FRAMES if name in CONSONANTS else _VOWEL_FRAMES for name in names]
    means: Floats = np.repeat(np.array(lengths)[:, None] / STATES, STATES, axis=1)
    windows = _windows(guide, (np.cumsum(optional) - 1) / len(groups))
    mismatch = guide.refusal(Message("these lyrics are not what is sung in it", "other-lyrics"))
    try:
        found = align(Chain(places, means, optional, _PAUSE_COST, windows), Scores(total, total))
    except AlignmentError as error:
        raise mismatch from error
    edges, ends = phoneme_edges(found.durations).tolist(), np.flatnonzero(optional)[1:]
    sounds = [
        Sound(group, phonemes[-1], edges[end - len(phonemes)], edges[end - 1], edges[end])
        for group, phonemes, end in zip(groups, spelt, ends, strict=True)
    ]
    heard = [vowel_heard(hear(guide)[each.start : each.end]) for each in sounds]
    if vowel_agreement([each.vowel for each in sounds], heard) < _LEAST_VOWEL_AGREEMENT:
        raise mismatch
    return sounds


def _prolonged(lyrics: Sequence[str]) -> tuple[list[tuple[str, ...]], list[tuple[str, ...]]]:
    """The lyrics and the phonemes of each sound. Only pitch can part the morae of a long vowel."""
    groups: list[tuple[str, ...]] = []
    spelt: list[tuple[str, ...]] = []
    for lyric in lyrics:
        phonemes = read_lyric(lyric).morae[0]
        if spelt and (spelt[-1][-1], *phonemes) in _PROLONGS:
            groups[-1] += (lyric,)
        else:
            groups.append((lyric,))
            spelt.append(phonemes)
    return groups, spelt


def _windows(guide: Guide, shares: Floats) -> Ints:
    """(phonemes, 2): about where each share of the lyrics is reached, by the morae heard."""
    starts = [0, *(each.start for each in decode_sounds(guide)), len(guide.features)]
    slack = _SLACK_MORAE + _SLACK_SHARE * len(starts)
    counts = shares[:, None] * len(starts) + (-slack, slack)
    return np.interp(counts, np.arange(len(starts)), starts).astype(int)

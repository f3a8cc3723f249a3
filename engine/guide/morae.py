"""Where the morae of a sung guide lie, from its lyrics or by ear."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.constants import Floats, Ints
from engine.corpus.alignment.chain import Chain, Scores, align
from engine.guide.guide import Guide
from engine.guide.hearing import columns, hear, vowel_agreement, vowel_heard
from engine.hsmm.acoustic import STATES
from engine.hsmm.durations import phoneme_edges
from engine.hsmm.loop import best_loop_path
from engine.hsmm.viterbi import AlignmentError
from engine.japanese.kana import KANA_OF_SOUNDS
from engine.japanese.lyrics import HOLD, read_lyric, spell, split_morae
from engine.japanese.phonemes import CLASSES, CONSONANTS, VOWELS
from engine.japanese.syllables import SINGABLE
from engine.scores.kanji_lyrics import read_text

_ONSETS = tuple("k s sh t ch ts n h f m y r w g z j d b p".split())  # noqa: SIM905
_LOOP = ("pau", *VOWELS, "N", *_ONSETS)
# Costs are in nats.
_CONSONANT_COST, _GLIDE_COST, _BARE_VOWEL_COST, _PAUSE_COST = 6.0, 16.0, 16.0, 10.0
_CONSONANT_FRAME_COST = 0.2
_HUMMED_FRAMES = 44
"""A consonant that is voiced for longer carries a note."""
_CONSONANT_FRAMES, _VOWEL_FRAMES = 16, 50
_SLACK_MORAE, _SLACK_SHARE = 40, 0.1
"""How far the count of the morae that are heard may stray from that of the lyrics."""
_LEAST_VOWEL_AGREEMENT = 0.3
_LONG_VOWELS = (("o", "u"), ("e", "i"))
"""The second of each may be sung as itself, or as more of the first."""


@dataclass(frozen=True, slots=True)
class Sound:
    """One unbroken vowel, in the guide's frames. It may hold several morae, as とお does."""

    lyrics: tuple[str, ...]
    onset: int
    """Where its consonant starts, if it has one."""
    start: int
    end: int


def _loop_cost(before: str, after: str) -> float:
    """Only the morae of native words are heard: the rest would mostly be errors."""
    if before in CONSONANTS:
        kana = KANA_OF_SOUNDS.get((before, after), "")
        return 0.0 if len(kana) == 1 or kana.endswith(("ゃ", "ゅ", "ょ")) else np.inf
    if after in CONSONANTS:
        return _GLIDE_COST if after in CLASSES["glide"] else _CONSONANT_COST
    if after == before:
        return np.inf
    return _PAUSE_COST if "pau" in (before, after) else _BARE_VOWEL_COST


def decode_sounds(guide: Guide) -> list[Sound]:
    """With the morae that are heard."""
    heard = hear(guide)[:, columns(*_LOOP)]
    heard[:, 0] = heard[:, 0].max(axis=1, keepdims=True)
    heard[:, -len(_ONSETS) :] -= _CONSONANT_FRAME_COST
    rest = np.full((STATES, *heard.shape[1:]), heard.min(), heard.dtype)
    rest[:, 0] = 0  # a guide may start and end within a note
    costs = np.array([[_loop_cost(before, after) for after in _LOOP] for before in _LOOP])
    path = best_loop_path(np.concatenate([rest, heard, rest]), costs, 0)[STATES:-STATES] // STATES
    edges = np.flatnonzero(np.diff(path, prepend=-1, append=-1)).tolist()
    names, sounds = [_LOOP[path[edge]] for edge in edges[:-1]], []
    for at, (name, start, end) in enumerate(zip(names, edges, edges[1:], strict=False)):
        if name in SINGABLE:
            first = at - (at > 0 and names[at - 1] in CONSONANTS)
            lyric = spell([tuple(names[first : at + 1])])
            sounds.append(Sound((lyric,), edges[first], start, end))
        elif name != "pau" and guide.features.voiced[start:end].sum() > _HUMMED_FRAMES:
            sounds.append(Sound(("ん",), start, start, end - _CONSONANT_FRAMES))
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


def align_lyrics(guide: Guide, lyrics: Sequence[str]) -> list[Sound] | None:
    """`lyrics` are those of `lyric_morae`. None if they are not heard."""
    spelt = [read_lyric(lyric).morae[0] for lyric in lyrics]
    try:
        edges = _phoneme_edges(guide, spelt).tolist()
    except AlignmentError:
        return None
    sounds: list[Sound] = []
    written: list[str] = []
    heard, end = [], 0
    for lyric, phonemes in zip(lyrics, spelt, strict=True):
        end += len(phonemes) + 1
        sound = Sound((lyric,), edges[end - len(phonemes)], edges[end - 1], edges[end])
        vowel = vowel_heard(hear(guide)[sound.start : sound.end])
        before = written[-1] if sounds and sounds[-1].end == sound.start else None
        prolongs = (before, *phonemes) in _LONG_VOWELS and (
            vowel != phonemes[0] or sound.end - sound.start < _CONSONANT_FRAMES
        )
        if prolongs or (before,) == phonemes:  # only pitch can part the morae of a long vowel
            sounds[-1] = replace(sounds[-1], lyrics=(*sounds[-1].lyrics, lyric), end=sound.end)
        else:
            sounds.append(sound)
            written.append(phonemes[-1])
            heard.append(vowel)
    return sounds if vowel_agreement(written, heard) >= _LEAST_VOWEL_AGREEMENT else None


def _phoneme_edges(guide: Guide, spelt: Sequence[tuple[str, ...]]) -> Ints:
    """Of these morae, with a pause before and after each, which may have no length."""
    names = ["pau", *(name for phonemes in spelt for name in (*phonemes, "pau"))]
    heard, optional, places = hear(guide), np.array(names) == "pau", columns(*names)
    either = [heard[:, columns(*pair)].max(axis=1) for pair in _LONG_VOWELS]
    total = np.column_stack([heard, *either, heard[:, columns("pau")[0]].max(axis=1)])
    places[optional] = total.shape[1] - 1
    for at in np.flatnonzero(optional)[1:-1]:
        if (pair := (names[at - 1], names[at + 1])) in _LONG_VOWELS:
            places[at + 1] = heard.shape[1] + STATES * _LONG_VOWELS.index(pair) + np.arange(STATES)
    lengths = [_CONSONANT_FRAMES if name in CONSONANTS else _VOWEL_FRAMES for name in names]
    means = np.repeat(np.array(lengths)[:, None] / STATES, STATES, axis=1)
    windows = _windows(guide, (np.cumsum(optional) - 1) / len(spelt))
    chain = Chain(places, means, optional, _PAUSE_COST, windows)
    return phoneme_edges(align(chain, Scores(total, total)).durations)


def _windows(guide: Guide, shares: Floats) -> Ints:
    """(phonemes, 2): about where each share of the lyrics is reached, by the morae heard."""
    starts = [0, *(each.start for each in decode_sounds(guide)), len(guide.features)]
    slack = _SLACK_MORAE + _SLACK_SHARE * len(starts)
    counts = shares[:, None] * len(starts) + (-slack, slack)
    return np.interp(counts, np.arange(len(starts)), starts).astype(int)

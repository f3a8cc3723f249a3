"""The accents that were said, read off the pitch of the morae."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.constants import Floats
from engine.project.sentences import AccentPhrase

_DECLINATION_SEMITONES = 0.25
"""A mora."""
_FIRST_LOW, _FIRST_FALLEN = 0.3, 0.45
"""Between low (0) and high (1): a phrase's first mora, and the one in which it falls."""
_CLEARLY_BETTER = 0.5
_NOISE_SEMITONES = 0.7


def _tones(morae: int, accent: int) -> Floats:
    tones = np.ones(morae)
    tones[0] = 1 if accent == 1 else _FIRST_LOW
    if accent:
        tones[accent:] = -0.3
        tones[accent : accent + 1] = _FIRST_FALLEN
    return tones


def _misfit(pitches: Floats, accent: int) -> float:
    """The squared error of the best contour with this accent, in which high is not below low."""
    known = np.flatnonzero(np.isfinite(pitches))
    tones, level = (
        _tones(len(pitches), accent)[known],
        pitches[known] + _DECLINATION_SEMITONES * known,
    )
    tones, level = tones - tones.mean(), level - level.mean()
    height = max(tones @ level, 0) / max(tones @ tones, 1e-9)
    return float(((level - height * tones) ** 2).sum() + len(known) * _NOISE_SEMITONES**2)


def _heard_accent(phrase: AccentPhrase, pitches: Floats) -> int:
    """The written one, unless another fits clearly better. A question's rise has no say."""
    pitches = pitches[: len(pitches) - phrase.question]
    if np.isfinite(pitches).sum() < 2:
        return phrase.accent
    options = [0, *(n for n in range(1, len(pitches)) if _may_bear_accent(phrase, n - 1))]
    best = min(options, key=lambda accent: _misfit(pitches, accent))
    better = _misfit(pitches, best) < _CLEARLY_BETTER * _misfit(pitches, phrase.accent)
    return best if better else phrase.accent


def _may_bear_accent(phrase: AccentPhrase, place: int) -> bool:
    return not place or phrase.morae[place].kana not in ("ー", "ン", "ッ")


def with_heard_accents(
    phrases: Sequence[AccentPhrase], pitches: Floats
) -> tuple[AccentPhrase, ...]:
    """`pitches` (morae,) is in semitones, and NaN for a mora without voice."""
    parts = np.split(pitches, np.cumsum([len(phrase.morae) for phrase in phrases])[:-1])
    return tuple(
        replace(phrase, accent=_heard_accent(phrase, part))
        for phrase, part in zip(phrases, parts, strict=True)
    )

"""The accents that were said, read off the pitch of the morae."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.constants import Floats
from engine.project.sentences import AccentPhrase

# All in semitones.
_DECLINATION = 0.2
"""From each mora to the next, whatever the accent."""
_FINAL_LOWERING = 2.5
"""Of the last mora of a statement, whatever the accent."""
_LEAST_FALL = 1.5
_CLEARLY_BETTER = 2.0


def _falls(pitches: Floats, final: bool) -> Floats:
    """(morae,), by accent: the fall over the next two morae, less what has fallen before."""
    known = np.flatnonzero(np.isfinite(pitches))
    steps = -np.diff(np.interp(np.arange(len(pitches)), known, pitches[known])) - _DECLINATION
    steps[-1] -= final * min(_FINAL_LOWERING, max(steps[-1], 0))
    fallen = np.append(0, np.cumsum(np.maximum(steps[:-1], 0)))
    return np.append(_LEAST_FALL, steps + np.append(steps[1:], 0) - fallen)


def _heard_accent(phrase: AccentPhrase, pitches: Floats, opens: bool, last: bool) -> int:
    """The written one, unless another fits clearly better. A question's rise has no say."""
    pitches = pitches[: len(pitches) - phrase.question]
    if np.isfinite(pitches).sum() < 2:
        return phrase.accent
    falls = _falls(pitches, last and not phrase.question)
    if opens:  # after a pause the voice rises, unless the first mora has the accent
        falls[1] += _CLEARLY_BETTER * np.clip(np.nan_to_num(pitches[0] - pitches[1]), -1, 1)
    options = [0, *(n for n in range(1, len(pitches)) if _may_bear_accent(phrase, n - 1))]
    best = max(options, key=lambda accent: falls[accent])
    # An accent on the last mora falls only after the phrase.
    written = falls[phrase.accent if phrase.accent < len(falls) else 0]
    return best if falls[best] > written + _CLEARLY_BETTER else phrase.accent


def _may_bear_accent(phrase: AccentPhrase, place: int) -> bool:
    return not place or phrase.morae[place].kana not in ("ー", "ン", "ッ")


def with_heard_accents(
    phrases: Sequence[AccentPhrase], pitches: Floats
) -> tuple[AccentPhrase, ...]:
    """`pitches` (morae,) is in semitones, and NaN for a mora without voice."""
    parts = np.split(pitches, np.cumsum([len(phrase.morae) for phrase in phrases])[:-1])
    opens = [True, *(phrase.pause_after for phrase in phrases[:-1])]
    return tuple(
        replace(phrase, accent=_heard_accent(phrase, part, first, part is parts[-1]))
        for phrase, part, first in zip(phrases, parts, opens, strict=True)
    )

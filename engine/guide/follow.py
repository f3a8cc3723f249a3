"""Follow: notes that are already there take a guide's pitch, timing and loudness."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from engine.constants import FRAME_S
from engine.guide.aligning import HeardNote
from engine.guide.applying import take_lead
from engine.guide.guide import Guide
from engine.guide.matching import Match, match
from engine.guide.staging import Lead, syllables_of
from engine.guide.strokes import (
    EVERYTHING,
    Amounts,
)
from engine.japanese.syllables import SINGABLE, Syllable
from engine.messages import Message
from engine.progress import Progress, no_progress
from engine.project.project import Project, SingingTrack
from engine.render.renderer import Renderer

_REACH_S, _UNKNOWN_REACH_S = 2.0, 120.0
"""How early or late a guide may be: one whose place is given, and one whose place is not."""
_DRIFT_SHARE = 0.1
_LEAST_AGREEMENT, _LEAST_COVERED_SHARE = 0.55, 0.3


@dataclass(frozen=True, slots=True)
class Followed:
    track: SingingTrack
    unfollowed: tuple[int, ...] = ()
    """The chosen notes that stay as they were, because the guide is silent or does not fit."""
    offset_s: float = 0.0
    """Where the guide's first sample was found to lie in the project."""


def follow(
    project: Project,
    track: SingingTrack,
    guide: Guide,
    *,
    notes: Iterable[int] | None = None,
    offset_s: float | None = None,
    amounts: Amounts = EVERYTHING,
    in_tune: bool = True,
    renderer: Renderer | None = None,
    progress: Progress = no_progress,
) -> Followed:
    """`notes` are indices, by default all. `offset_s` is about where the guide's first sample lies
    in the project; without it, that is sought within two minutes of 0.

    The alignment is remembered, and `renderer` remembers the voice's performances, so that other
    amounts cost little. Raises `SaezuriError` if the guide is not of these notes.
    """
    syllables = syllables_of(track, project.tempo_map)
    chosen = set(syllables if notes is None else notes)
    chosen &= {note for note, each in syllables.items() if SINGABLE.intersection(each.phonemes)}
    reach_s = _UNKNOWN_REACH_S if offset_s is None else _REACH_S + _DRIFT_SHARE * guide.length_s
    offset_s, first, last = offset_s or 0.0, min(chosen, default=0), max(chosen, default=-1)
    near = {
        note: replace(each, start_s=each.start_s - offset_s, end_s=each.end_s - offset_s)
        for note, each in syllables.items()
        if first <= note <= last and -reach_s < each.start_s - offset_s < guide.length_s + reach_s
    }
    if not near:
        raise guide.refusal(Message("there are no notes where it lies", "guide-without-notes"))
    found = match(guide, tuple(near.values()), reach_s)
    _check_fit(guide, near.values(), found)
    rows = zip(near, found.notes, found.fits, strict=True)
    heard = {note: each for note, each, fits in rows if fits and note in chosen}
    lead = Lead(guide, offset_s, syllables, heard, found.has_words)
    track = take_lead(track, project.tempo_map, lead, amounts, in_tune, renderer, progress)
    return Followed(track, tuple(sorted(chosen - heard.keys())), _offset_s(syllables, heard))


def _check_fit(guide: Guide, syllables: Iterable[Syllable], found: Match) -> None:
    """Most of the notes under it must fit, and not only a few at its edge."""
    lengths_s = np.array([each.length_s for each in syllables])
    most_s = min(lengths_s.sum(), guide.features.voiced.sum() * FRAME_S)
    if (
        found.agreement < _LEAST_AGREEMENT
        or lengths_s[found.fits].sum() <= _LEAST_COVERED_SHARE * most_s
    ):
        raise guide.refusal(
            Message("it does not have the melody of these notes", "guide-of-another-song")
        )


def _offset_s(syllables: Mapping[int, Syllable], heard: Mapping[int, HeardNote]) -> float:
    early_s = [syllables[note].start_s - each.vowel.start * FRAME_S for note, each in heard.items()]
    return float(np.median(early_s)) if early_s else 0.0

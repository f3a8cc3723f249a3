"""Gives each note the phonemes that were really sung on it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.japanese.phonemes import CONSONANTS
from engine.japanese.syllables import SHORTEST_REST_S, SINGABLE, Syllable
from engine.storage.label_files import Label

_GAP_COST = 1.0
_FAR_S = 0.4
"""A label this far from its note costs as much as a wrong phoneme."""
_SHORTEST_HOLD_S = 0.04


@dataclass(frozen=True)
class SungSyllable:
    syllable: Syllable
    starts_s: tuple[float, ...]
    """Of each phoneme, and last of all the end of the last."""
    continued: bool = False
    """It holds the vowel before it, so its start is the score's and not a label's."""


def match_labels(syllables: Sequence[Syllable], labels: Sequence[Label]) -> list[SungSyllable]:
    """`labels` hold plain phonemes, without the pauses. Notes that were not sung are dropped."""
    owners = _owners(syllables, labels)
    by_note: list[list[Label]] = [[] for _ in syllables]
    for owner, label in zip(owners, labels, strict=True):
        by_note[owner].append(label)
    sung: list[SungSyllable] = []
    for syllable, own in zip(syllables, by_note, strict=True):
        continued = bool(sung) and _holds_on(sung[-1], syllable, own)
        if continued:
            before, held = sung[-1], sung[-1].syllable.phonemes[-1]
            own = [Label(syllable.start_s, before.starts_s[-1], held), *own]
            sung[-1] = replace(before, starts_s=(*before.starts_s[:-1], syllable.start_s))
        if own:
            starts_s = (*(label.start_s for label in own), own[-1].end_s)
            heard = replace(syllable, phonemes=tuple(label.text for label in own))
            sung.append(SungSyllable(heard, starts_s, continued))
    return [_with_sung_rest(*pair) for pair in zip(sung, [*sung[1:], None], strict=True)]


def _holds_on(before: SungSyllable, syllable: Syllable, own: Sequence[Label]) -> bool:
    """Labellers give one label to a vowel that runs over several notes."""
    return (
        before.syllable.phonemes[-1] in SINGABLE
        and (not own or own[0].text == "cl" or syllable.phonemes[0] in SINGABLE)
        and (
            not own
            or own[0].start_s > syllable.start_s + 2 * _SHORTEST_HOLD_S
            or own[0].text == "cl"
        )
        and before.starts_s[-2] + _SHORTEST_HOLD_S <= syllable.start_s
        and syllable.start_s <= before.starts_s[-1] - _SHORTEST_HOLD_S
        and not any(label.text in SINGABLE for label in own)
    )


def _with_sung_rest(each: SungSyllable, following: SungSyllable | None) -> SungSyllable:
    """There is a rest where the singer paused, whatever the score has."""
    if following is None:
        return each
    end_s = following.syllable.start_s
    if following.starts_s[0] - each.starts_s[-1] > 0.02:
        written = each.syllable.end_s < end_s - SHORTEST_REST_S
        released_s = min(each.starts_s[-1], end_s - 1.1 * SHORTEST_REST_S)
        end_s = each.syllable.end_s if written else max(released_s, each.syllable.start_s + 0.01)
    return replace(each, syllable=replace(each.syllable, end_s=end_s))


def _owners(syllables: Sequence[Syllable], labels: Sequence[Label]) -> list[int]:
    """An added consonant opens the next note; anything else that is added closes the one before."""
    written = [(name, at) for at, each in enumerate(syllables) for name in each.phonemes]
    due_s = [
        each.start_s
        + (
            -0.06
            if place < each.nucleus
            else each.length_s * (place - each.nucleus) / len(each.phonemes)
        )
        for each in syllables
        for place in range(len(each.phonemes))
    ]
    pairs = _edit_path([name for name, _ in written], due_s, labels)
    owners = [written[pairs[at]][1] if at in pairs else -1 for at in range(len(labels))]
    for at in range(len(labels) - 2, -1, -1):
        if owners[at] < 0 and labels[at].text in CONSONANTS:
            owners[at] = owners[at + 1]
    return np.maximum.accumulate(np.maximum(owners, 0)).tolist()


def _edit_path(names: list[str], due_s: list[float], labels: Sequence[Label]) -> dict[int, int]:
    """By edit distance, which written phoneme each label stands for, if any."""
    written, due = (
        np.array([name if name == "N" else name.lower() for name in names]),
        np.array(due_s),
    )
    consonant, gaps = np.isin(written, CONSONANTS), _GAP_COST * np.arange(len(names) + 1)
    totals, steps = gaps.copy(), []
    for label in labels:
        name = label.text if label.text == "N" else label.text.lower()
        cost = (written != name) + 2.0 * (consonant != (name in CONSONANTS))
        paired = totals[:-1] + cost + np.minimum(np.abs(due - label.start_s) / _FAR_S, 2)
        best = totals + _GAP_COST
        is_paired = np.append(False, paired <= best[1:])
        best[1:] = np.minimum(best[1:], paired)
        totals = np.minimum.accumulate(best - gaps) + gaps
        steps.append(np.where(totals < best - 1e-9, 2, is_paired).astype(np.int8))
    pairs, row, column = {}, len(labels) - 1, len(names)
    while row >= 0:
        step = steps[row][column]
        if step == 1:
            pairs[row] = column - 1
        row, column = row - (step != 2), column - (step != 0)
    return pairs

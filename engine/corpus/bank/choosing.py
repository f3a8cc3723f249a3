"""Which of a bank's lines are worth analysing."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from engine.japanese.phonemes import CONSONANTS
from engine.voices.bank.oto import Entry

_CONSONANT_S = (0.02, 0.3)
_MOST_BREATHS = 12


def _linked(entries: Sequence[Entry]) -> list[Entry]:
    """ "a k" and the "か" that follows it in one recording are "a か", with both edges known."""
    by_audio = defaultdict(list)
    for each in sorted(entries, key=lambda each: each.onset_s):
        by_audio[each.audio].append(each)
    changed: dict[Entry, Entry | None] = {}
    for closing, opening in (pair for each in by_audio.values() for pair in pairwise(each)):
        sounds, gap_s = opening.alias.phonemes, opening.onset_s - closing.onset_s
        if (
            closing.alias.closes
            and sounds[0] in CONSONANTS
            and _CONSONANT_S[0] < gap_s < _CONSONANT_S[1]
        ):
            alias = replace(opening.alias, phonemes=(closing.alias.phonemes[0], *sounds))
            cutoff_s = opening.cutoff_s - (opening.cutoff_s < 0) * (
                opening.offset_s - closing.offset_s
            )
            changed[closing] = None
            changed[opening] = replace(
                opening,
                alias=alias,
                offset_s=closing.offset_s,
                cutoff_s=cutoff_s,
                consonant_s=closing.onset_s,
            )
    return [kept for each in entries if (kept := changed.get(each, each))]


def needed(entries: Sequence[Entry], most: int) -> list[Entry]:
    """Of one pitch, a take of each sound. Past `most`, those whose halves others have go first."""
    places = {(e.audio, e.alias.phonemes, round(e.onset_s, 2)): e for e in reversed(entries)}
    takes, halves, ranked = Counter[tuple[str, ...]](), Counter[tuple[str, ...]](), []
    for each in sorted(_linked(list(places.values())[::-1]), key=lambda e: len(e.alias.suffix)):
        sounds = each.alias.phonemes
        takes[sounds] += 1
        if takes[sounds] <= (_MOST_BREATHS if sounds == ("br",) else 1):
            ranked.append((min(halves[sounds[:2]], halves[sounds[-2:]]), each))
            halves.update({sounds[:2], sounds[-2:]})
    return [each for _, each in sorted(ranked, key=lambda pair: pair[0])[:most]]

"""Pauses for breath in long stretches without punctuation, where a reader would take them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from engine.project.sentences import AccentPhrase

_ONE_BREATH_MORAE = 20
"""A stretch shorter than this is never broken."""
_URGE_MORAE = 8.0
"""A stretch is broken where its length times the readiness to pause reaches this."""
_AMPLE_MORAE = 10
"""A pause is less likely nearer than this to either end."""
_CONJUNCTION, _CONJUNCTIVE_PARTICLE, _CASE_PARTICLE, _TOPIC_PARTICLE = "08", "12", "13", "24"
_AUXILIARY, _VERB = "10", "20"
_CONTINUATIVE_FORM = "1"


def breath_groups(phrases: Sequence[AccentPhrase]) -> list[range]:
    """The indices of the phrases between one pause and the next."""
    ends = [n for n, p in enumerate(phrases, 1) if p.pause_after or n == len(phrases)]
    return [range(start, end) for start, end in zip([0, *ends], ends, strict=False)]


def _readiness(phrase: AccentPhrase, following: AccentPhrase) -> float:
    """Roughly how often the reader of the PJS corpus pauses after a phrase that ends so."""
    last = next((mora for mora in reversed(phrase.morae) if mora.word), phrase.morae[-1])
    kind, form = last.word[:2], last.word.rpartition(" ")[2]
    if (kind, last.kana) == (_TOPIC_PARTICLE, "ワ"):
        return 0.9
    if kind == _CONJUNCTION or (form == _CONTINUATIVE_FORM and kind in (_AUXILIARY, _VERB)):
        return 0.8
    if kind == _CONJUNCTIVE_PARTICLE:
        return 0.4
    before_its_verb = last.kana == "ヲ" or following.morae[0].word.startswith(_VERB)
    return 0.3 if kind == _CASE_PARTICLE and not before_its_verb else 0.1


def _broken(phrases: Sequence[AccentPhrase]) -> list[AccentPhrase]:
    *ends, length = accumulate(len(phrase.morae) for phrase in phrases)
    urges = [
        length * _readiness(*pair) * min(end, length - end, _AMPLE_MORAE) / _AMPLE_MORAE
        for pair, end in zip(pairwise(phrases), ends, strict=True)
    ]
    if length < _ONE_BREATH_MORAE or max(urges, default=0) < _URGE_MORAE:
        return list(phrases)
    at = max(range(len(urges)), key=lambda index: (urges[index], -abs(2 * ends[index] - length)))
    head = [*phrases[:at], replace(phrases[at], pause_after=True)]
    return _broken(head) + _broken(phrases[at + 1 :])


def with_breaths(phrases: Sequence[AccentPhrase]) -> tuple[AccentPhrase, ...]:
    groups = (phrases[group.start : group.stop] for group in breath_groups(phrases))
    return tuple(phrase for group in groups for phrase in _broken(group))

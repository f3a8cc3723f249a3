"""The questions that the trees of an .htsvoice ask: wildcard patterns over label strings."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from engine.errors import FormatError
from engine.hsmm.contexts import Contexts

_START, _END = "\x02", "\x03"
_LONGEST_PATTERN = 100
_MOST_INNER_STARS = 1
"""Real voices have none, and each one multiplies the time that a match can take."""


def _body(pattern: str) -> str:
    """What must occur somewhere in a label that has its start and end marked."""
    return (_START + pattern + _END).replace(_START + "*", "").replace("*" + _END, "").strip("*")


class _Index:
    """Answers all questions at once. Nearly every pattern is a plain piece of text, so looking up
    the pieces of a label is several times quicker than trying the patterns."""

    def __init__(self, patterns: tuple[tuple[str, ...], ...]) -> None:
        self._count = len(patterns)
        # An integer with a byte a question, so that | merges answers and to_bytes gives a row.
        asked: dict[str, int] = defaultdict(int)
        for question, alternatives in enumerate(patterns):
            for pattern in alternatives:
                asked[_body(pattern)] |= 1 << 8 * question
        self._plain = {body: bits for body, bits in asked.items() if re.fullmatch("[^*?]+", body)}
        self._lengths: dict[str, set[int]] = defaultdict(set)
        for body in self._plain:
            self._lengths[body[:2]].add(len(body))
        self._others = [
            (re.compile(_expression(body)).search, bits)
            for body, bits in asked.items()
            if body not in self._plain or len(body) < 2
        ]

    def _plain_answers(self, text: str, places: int) -> int:
        """For the pieces that start in the first `places` characters."""
        lengths, plain, answers = self._lengths, self._plain, 0
        for at in range(places):
            if (pair := text[at : at + 2]) in lengths:
                for length in lengths[pair]:
                    if bits := plain.get(text[at : at + length]):
                        answers |= bits
        return answers

    def rows(self, labels: Iterable[str]) -> Iterator[bytes]:
        tails: dict[str, int] = {}
        for label in labels:
            text = _START + label + _END
            # From there on a label is the same throughout a phrase or a note.
            cut = max(text.find("/E:"), 0)
            if (tail := text[cut:]) not in tails:
                tails[tail] = self._plain_answers(tail, len(tail))
            answers = self._plain_answers(text, cut) | tails[tail]
            for search, bits in self._others:
                if search(text):
                    answers |= bits
            yield answers.to_bytes(self._count, "little")


def _expression(body: str) -> str:
    """Only * and ? are special; brackets are literal."""
    return re.escape(body).replace(r"\?", f"[^{_START}{_END}]").replace(r"\*", ".*")


@dataclass(frozen=True, eq=False)
class PatternQuestions:
    patterns: tuple[tuple[str, ...], ...]
    """A question is true when any of its patterns matches the whole label."""

    def __post_init__(self) -> None:
        distinct = {pattern for alternatives in self.patterns for pattern in alternatives}
        if len(self.patterns) > 10_000 or len(distinct) > 10_000:
            raise FormatError("it has more than 10,000 questions or patterns", "bad-model")
        for pattern in distinct:
            if len(pattern) > _LONGEST_PATTERN or pattern.strip("*").count("*") > _MOST_INNER_STARS:
                raise FormatError(
                    "the pattern {pattern} is too complex", "bad-model", pattern=pattern[:40]
                )

    def __len__(self) -> int:
        return len(self.patterns)

    @cached_property
    def _index(self) -> _Index:
        return _Index(self.patterns)

    def answers(self, contexts: Contexts) -> list[bytes]:
        """A row a phoneme, indexed by question."""
        return list(self._index.rows(contexts.labels))

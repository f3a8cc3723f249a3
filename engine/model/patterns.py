"""The questions that the trees of an .htsvoice ask: wildcard patterns over label strings."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from engine.model.contexts import Contexts


def _expression(pattern: str) -> str:
    """Only * and ? are special; brackets are literal."""
    body = re.escape(pattern.strip("*")).replace(r"\?", ".").replace(r"\*", ".*")
    return ("" if pattern.startswith("*") else "^") + body + ("" if pattern.endswith("*") else "$")


class _Matchers(dict[int, Callable[[str], object]]):
    def __init__(self, patterns: tuple[tuple[str, ...], ...]) -> None:
        self._patterns = patterns

    def __missing__(self, question: int) -> Callable[[str], object]:
        self[question] = re.compile("|".join(map(_expression, self._patterns[question]))).search
        return self[question]


class LabelAnswers(dict[int, bool]):
    """Answers on demand: a walk down the trees asks only a few of the questions."""

    def __init__(self, label: str, matchers: _Matchers) -> None:
        self._label, self._matchers = label, matchers

    def __missing__(self, question: int) -> bool:
        self[question] = answer = self._matchers[question](self._label) is not None
        return answer


@dataclass(frozen=True, eq=False)
class PatternQuestions:
    patterns: tuple[tuple[str, ...], ...]
    """A question is true when any of its patterns matches the whole label."""

    def __len__(self) -> int:
        return len(self.patterns)

    @cached_property
    def _matchers(self) -> _Matchers:
        return _Matchers(self.patterns)

    def answers(self, contexts: Contexts) -> list[LabelAnswers]:
        return [LabelAnswers(label, self._matchers) for label in contexts.labels]

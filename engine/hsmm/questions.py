"""The questions that our own trees ask."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.constants import Bools, Ints
from engine.hsmm.contexts import Contexts
from engine.japanese.phonemes import PHONEME_IDS, PHONEMES


@dataclass(frozen=True, slots=True)
class Question:
    """Is the field one of the phonemes `among`, or if there are none, at most `at_most`?"""

    field: str
    among: tuple[str, ...] = ()
    at_most: int = 0


@dataclass(frozen=True, eq=False)
class FieldQuestions:
    questions: tuple[Question, ...]

    def __post_init__(self) -> None:
        for question in self.questions:
            if question.field.startswith("phoneme") != bool(question.among):
                raise ValueError(f"the question about {question.field} is of the wrong kind")
            if not set(question.among) <= PHONEME_IDS.keys():
                raise ValueError(f"unknown phoneme among {question.among}")

    def __len__(self) -> int:
        return len(self.questions)

    @cached_property
    def _compiled(self) -> tuple[list[str], Ints, Ints, Ints, Bools]:
        names = sorted({question.field for question in self.questions})
        columns = np.array([names.index(question.field) for question in self.questions], int)
        limits = np.array([question.at_most for question in self.questions], int)
        sets = np.flatnonzero([bool(question.among) for question in self.questions])
        members = np.zeros((len(sets), len(PHONEMES)), bool)
        for row, index in enumerate(sets):
            members[row, [PHONEME_IDS[name] for name in self.questions[index].among]] = True
        return names, columns, limits, sets, members

    def matrix(self, contexts: Contexts) -> Bools:
        """(phonemes, questions)"""
        names, columns, limits, sets, members = self._compiled
        if not names:
            return np.zeros((len(contexts), 0), bool)
        values = np.array([contexts.fields[name] for name in names]).T[:, columns]
        answers = values <= limits
        answers[:, sets] = members[np.arange(len(sets)), values[:, sets]]
        return answers

    def answers(self, contexts: Contexts) -> list[bytes]:
        """A row a phoneme, indexed by question."""
        return [row.tobytes() for row in self.matrix(contexts)]

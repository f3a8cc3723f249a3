"""The questions that our own trees ask."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.constants import Bools, Ints
from engine.errors import FormatError
from engine.hsmm.contexts import Contexts, PhonemeTable, phoneme_ids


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
                raise FormatError(
                    "the question about {field} is of the wrong kind",
                    "bad-question",
                    field=question.field[:40],
                )

    def __len__(self) -> int:
        return len(self.questions)

    @cached_property
    def _compiled(self) -> tuple[list[str], Ints, Ints, Ints]:
        names = sorted({question.field for question in self.questions})
        columns = np.array([names.index(question.field) for question in self.questions], int)
        limits = np.array([question.at_most for question in self.questions], int)
        sets = np.flatnonzero([bool(question.among) for question in self.questions])
        return names, columns, limits, sets

    @cached_property
    def _members_by_table(self) -> dict[PhonemeTable, Bools]:
        return {}

    def _members(self, table: PhonemeTable) -> Bools:
        """(questions about phonemes, ids): a question names its phonemes, so any table will do."""
        if table not in self._members_by_table:
            sets = [question.among for question in self.questions if question.among]
            members = np.zeros((len(sets), len(table) + 1), bool)
            for row, among in zip(members, sets, strict=True):
                row[phoneme_ids(among, table)] = True
            members[:, -1] = False
            self._members_by_table[table] = members
        return self._members_by_table[table]

    def matrix(self, contexts: Contexts) -> Bools:
        """(phonemes, questions)"""
        names, columns, limits, sets = self._compiled
        if not names:
            return np.zeros((len(contexts), 0), bool)
        values = np.array([contexts.fields[name] for name in names]).T[:, columns]
        answers = values <= limits
        answers[:, sets] = self._members(contexts.table)[np.arange(len(sets)), values[:, sets]]
        return answers

    def answers(self, contexts: Contexts) -> list[bytes]:
        """A row a phoneme, indexed by question."""
        return [row.tobytes() for row in self.matrix(contexts)]

"""A decision tree over contexts."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from engine.constants import Ints
from engine.errors import FormatError


class Answers(Protocol):
    def __getitem__(self, question: int, /) -> int: ...


@dataclass(frozen=True, eq=False)
class Tree:
    nodes: Ints
    """(nodes, 3): question, child for no, child for yes. A child is a later node's index, or
    ~row for the leaf in that row of the stream's distributions."""
    root: int = 0
    """0, or ~row for a tree that is a bare leaf."""

    def __post_init__(self) -> None:
        if self.nodes.ndim != 2 or self.nodes.shape[1] != 3 or self.nodes.dtype.kind != "i":
            raise FormatError("a tree's nodes have the wrong shape", "bad-model")
        children = self.nodes[:, 1:]
        later = (children > np.arange(len(children))[:, None]) & (children < len(children))
        if self.root >= len(children) or not np.all(later | (children < 0)):
            raise FormatError("a tree has a loop or a missing node", "bad-model")

    @cached_property
    def _rows(self) -> list[list[int]]:
        return self.nodes.tolist()

    def leaves(self, answers: Iterable[Answers]) -> list[int]:
        """The row of the leaf that each phoneme reaches."""
        rows, found = self._rows, []
        for answer in answers:
            at = self.root
            while at >= 0:
                question, no, yes = rows[at]
                at = yes if answer[question] else no
            found.append(~at)
        return found

    def leaf_rows(self) -> Ints:
        children = np.append(self.nodes[:, 1:], self.root)
        return ~children[children < 0]

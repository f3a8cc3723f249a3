"""The text blocks of an .htsvoice that hold questions and decision trees."""

import re
from collections.abc import Sequence

import numpy as np

from engine.errors import FormatError
from engine.hsmm.tree import Tree

QuestionNumbers = dict[tuple[str, ...], int]
"""Patterns to question number, shared by the blocks of one voice."""


def _question(line: str, numbers: QuestionNumbers) -> tuple[str, int]:
    name, _, listed = line[2:].strip().partition(" ")
    listed = listed.strip().removeprefix("{").removesuffix("}").strip()
    patterns = re.findall(r'"([^"]*)"', listed) if '"' in listed else listed.split(",")
    return name.strip('"'), numbers.setdefault(tuple(patterns), len(numbers))


def _leaf(name: str, rows: range) -> int:
    """Leaves are named as in "mgc_s2_17", and counted from 1."""
    number = name.strip('"').rpartition("_")[2]
    if not number.isdecimal() or not 1 <= int(number) <= len(rows):
        raise FormatError(
            "a tree points to the missing leaf {name}", "bad-htsvoice", name=name[:40]
        )
    return ~rows[int(number) - 1]


def _tree(lines: Sequence[list[str]], questions: dict[str, int], rows: range) -> Tree:
    if len(lines) == 1 and len(lines[0]) == 1:
        return Tree(np.zeros((0, 3), np.int32), _leaf(lines[0][0], rows))
    if not lines or any(len(line) != 4 for line in lines):
        raise FormatError(
            "a tree's node is not a number, a question and two children", "bad-htsvoice"
        )
    nodes = {line[0]: line[1:] for line in lines}
    # Numbered afresh from the root down, so that a child always comes after its parent.
    order, table = ["0"], []
    for name in order:
        if name not in nodes:
            raise FormatError("a tree has a loop or a missing node", "bad-htsvoice")
        question, *children = nodes.pop(name)
        if question.strip('"') not in questions:
            raise FormatError(
                "a tree asks the missing question {question}",
                "bad-htsvoice",
                question=question[:40],
            )
        row = [questions[question.strip('"')]]
        for child in children:
            if child.lstrip("-").isdecimal():
                row.append(len(order))
                order.append(child)
            else:
                row.append(_leaf(child, rows))
        table.append(row)
    return Tree(np.array(table, np.int32))


def parse_trees(text: str, leaf_counts: Sequence[int], numbers: QuestionNumbers) -> list[Tree]:
    """A tree for each leaf count, in order of state. Their leaves lie one tree after another."""
    questions: dict[str, int] = {}
    bodies: list[list[list[str]]] = []
    for line in map(str.strip, text.splitlines()):
        if line.startswith("QS "):
            name, questions[name] = _question(line, numbers)
        elif header := re.fullmatch(r"\{\*\}\[(\d{1,3})\]", line):
            if int(header[1]) != len(bodies) + 2:
                raise FormatError("its trees are not one a state, in order", "bad-htsvoice")
            bodies.append([])
        elif line not in ("", "{", "}"):
            if not bodies:
                raise FormatError("a block of trees starts with something else", "bad-htsvoice")
            bodies[-1].append(line.split())
    if len(bodies) != len(leaf_counts):
        raise FormatError(
            "a stream has {count} trees where {wanted} belong",
            "bad-htsvoice",
            count=len(bodies),
            wanted=len(leaf_counts),
        )
    ends = np.cumsum(leaf_counts).tolist()
    return [
        _tree(body, questions, range(end - count, end))
        for body, count, end in zip(bodies, leaf_counts, ends, strict=True)
    ]

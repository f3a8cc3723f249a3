"""Which phonemes each leaf of a model stands for, read off its trees."""

import re

import numpy as np

from engine.constants import Bools, Floats
from engine.hsmm.acoustic import AcousticModel, Stream
from engine.hsmm.questions import FieldQuestions
from engine.japanese.phonemes import CONSONANTS, NUCLEI, PHONEMES, SILENCES

_SINSY_KINDS = {
    "v@*": tuple(NUCLEI - {"cl"}), "c@*": CONSONANTS, "s@*": SILENCES, "p@*": SILENCES,
    "b@*": ("br", "cl"),
}  # fmt: skip
_IS_SILENCE = np.isin(PHONEMES, SILENCES)


def _named_by(patterns: tuple[str, ...]) -> tuple[str, ...]:
    """The phonemes that the patterns ask about, if the current phoneme is all they ask about."""
    names: list[str] = []
    for pattern in patterns:
        if pattern in _SINSY_KINDS:
            names += _SINSY_KINDS[pattern]
        elif found := re.fullmatch(r"\*-([A-Za-z]+)\+\*", pattern):
            names.append(found[1])
        else:
            return ()
    return tuple(names)


def _chances_of_yes(model: AcousticModel) -> Floats:
    """(questions, phonemes): a half for a question about anything but the phoneme itself."""
    if isinstance(model.questions, FieldQuestions):
        asked = [q.among if q.field == "phoneme" else () for q in model.questions.questions]
    else:
        asked = [_named_by(patterns) for patterns in model.questions.patterns]
    chances = np.full((len(asked), len(PHONEMES)), 0.5)
    for row, names in zip(chances, asked, strict=True):
        if names:
            row[:] = [name in names for name in PHONEMES]
    return chances


def phoneme_shares(model: AcousticModel, stream: Stream) -> Floats:
    """(trees, phonemes, leaves): the chance that a phoneme in an unknown context reaches a leaf.

    It is zero throughout for a phoneme that the model lacks.
    """
    chances = _chances_of_yes(model)
    leaves, shares = len(stream.means), []
    for tree in stream.trees:
        # Nodes count from the front and leaves, being negative, from the back.
        reached = np.zeros((len(tree.nodes) + leaves, len(PHONEMES)), np.float32)
        reached[tree.root] = np.isin(PHONEMES, model.phonemes)
        for node, (question, no, yes) in enumerate(tree.nodes.tolist()):
            reached[yes] += reached[node] * chances[question]
            reached[no] += reached[node] * (1 - chances[question])
        shares.append(reached[::-1][:leaves].T)
    return np.array(shares)


def sounding_leaves(shares: Floats) -> Bools:
    """(leaves,): all but those that stand mainly for silence."""
    by_phoneme = shares.sum(axis=0)
    return by_phoneme[~_IS_SILENCE].sum(axis=0) >= by_phoneme[_IS_SILENCE].sum(axis=0)

"""The questions from which our trees may choose."""

from collections.abc import Sequence

import numpy as np

from engine.hsmm.contexts import Contexts
from engine.hsmm.questions import FieldQuestions, Question
from engine.japanese.phonemes import CLASSES, PHONEMES

_MOST_THRESHOLDS = 24


def make_questions(contexts: Sequence[Contexts]) -> FieldQuestions:
    """Every phoneme and class for a phoneme field; thresholds between seen values for a number."""
    questions = []
    for field in contexts[0].fields:
        if field.startswith("phoneme"):
            sets = (*CLASSES.values(), *((name,) for name in PHONEMES))
            questions += [Question(field, among) for among in sets]
            continue
        values = np.concatenate([each.fields[field] for each in contexts])
        limits = np.unique(values)[:-1]
        if len(limits) > _MOST_THRESHOLDS and field != "key":
            shares = np.linspace(0.01, 0.99, _MOST_THRESHOLDS)
            limits = np.unique(np.quantile(values, shares, method="lower"))
        questions += [Question(field, at_most=int(limit)) for limit in limits]
    return FieldQuestions(tuple(questions))

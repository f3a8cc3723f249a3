"""Phoneme lengths by QT1, a model for each class of phoneme (Kamiyama et al., section 3)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from engine.constants import Floats, Ints
from engine.errors import FormatError
from engine.hsmm.contexts import PHONEME_FIELDS, Contexts
from engine.japanese.phonemes import PHONEME_IDS, PHONEMES
from engine.voices.speech.qt1 import Factors, Qt1, concatenate, fit_qt1, select

DURATION_CLASSES = {
    "vowel": "a i u e o A I U E O",
    "syllabic nasal": "N",
    "choked sound": "cl",
    "long vowel": "",
    "voiced stop": "b d g gw v",
    "unvoiced stop": "p t k kw",
    "voiced fricative": "z j",
    "affricate": "ch ts",
    "unvoiced fricative": "f h s sh",
    "nasal consonant": "m n",
    "liquid": "r",
    "semivowel": "w y",
    "palatalised consonant": "by dy gy py ky hy ry my ny ty fy",
}
"""The paper's table 1. A long vowel is one that repeats the vowel before it."""
NO_CLASS = len(DURATION_CLASSES)
"""Silences have none."""
_VOWEL, _LONG_VOWEL = 0, 3
_CLASS_OF = {
    name: at for at, names in enumerate(DURATION_CLASSES.values()) for name in names.split()
}
_CLASS_OF_ID = np.array([_CLASS_OF.get(name, NO_CLASS) for name in PHONEMES])
_PLACE_ITEMS = ("place", "left", "morae after", "word start", "word kind", "length")
"""Beyond the paper's five phonemes, where the contexts have them."""
_FEWEST_SAMPLES = 3


def duration_classes(contexts: Contexts) -> Ints:
    """(phonemes,): an index into `DURATION_CLASSES`, or `NO_CLASS`."""
    ids = np.array([PHONEME_IDS[name] for name in contexts.phonemes])
    classes = _CLASS_OF_ID[ids]
    classes[1:][(classes[1:] == _VOWEL) & (ids[1:] == ids[:-1])] = _LONG_VOWEL
    return classes


def _factors(contexts: Contexts) -> dict[str, Ints]:
    """A neighbour counts by its class too, which speaks for a phoneme seldom seen there."""
    classes = np.concatenate([[NO_CLASS] * 2, duration_classes(contexts), [NO_CLASS] * 2])
    factors = {f"class{at:+}": classes[2 + at :][: len(contexts)] for at in (-2, -1, 1, 2)}
    items = (item for item in (*PHONEME_FIELDS, *_PLACE_ITEMS) if item in contexts.fields)
    return factors | {item: contexts.fields[item] for item in items}


def _by_class(
    contexts: Sequence[Contexts], lengths_ms: Sequence[Floats]
) -> Iterator[tuple[Factors, Floats]]:
    factors = concatenate([_factors(each) for each in contexts])
    classes = np.concatenate([duration_classes(each) for each in contexts])
    values = np.concatenate(lengths_ms).astype(float)
    for number in range(NO_CLASS):
        rows = np.flatnonzero(classes == number)
        yield select(factors, rows), values[rows]


@dataclass(frozen=True, eq=False)
class DurationModel:
    classes: tuple[Qt1 | None, ...]
    """In milliseconds, in the order of `DURATION_CLASSES`. None where training had no samples."""

    def __post_init__(self) -> None:
        if len(self.classes) != NO_CLASS:
            raise FormatError("a duration model has {count} classes", "bad-model", count=NO_CLASS)

    def predict(self, contexts: Contexts) -> Floats:
        """(phonemes,) milliseconds; NaN for silences and for a class without a model."""
        factors, classes = _factors(contexts), duration_classes(contexts)
        lengths_ms = np.full(len(contexts), np.nan)
        for number, model in enumerate(self.classes):
            if model is not None and len(rows := np.flatnonzero(classes == number)):
                lengths_ms[rows] = model.predict(select(factors, rows))
        return lengths_ms

    def converted(
        self, contexts: Sequence[Contexts], lengths_ms: Sequence[Floats]
    ) -> "DurationModel":
        """Mean conversion (section 3.2). A class with no samples keeps its mean."""
        pairs = zip(self.classes, _by_class(contexts, lengths_ms), strict=True)
        return DurationModel(tuple(model and model.converted(*samples) for model, samples in pairs))


def fit_duration_model(contexts: Sequence[Contexts], lengths_ms: Sequence[Floats]) -> DurationModel:
    """Each utterance's contexts, with the (phonemes,) lengths that were spoken."""
    return DurationModel(
        tuple(
            fit_qt1(factors, values) if len(values) >= _FEWEST_SAMPLES else None
            for factors, values in _by_class(contexts, lengths_ms)
        )
    )

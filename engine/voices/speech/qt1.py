"""Quantification Theory Type I: regression on categories (Kamiyama et al., section 2)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.constants import Floats, Ints
from engine.errors import FormatError

Factors = Mapping[str, Ints]
"""For each item, the category of each sample: a small number, counted from 0."""

_PENALTIES = (1.0, 3.0, 10.0, 30.0, 100.0)


@dataclass(frozen=True, eq=False)
class Qt1:
    mean: float
    items: tuple[str, ...]
    scores: Floats
    """(items, categories). A category that training never saw scores zero."""

    def __post_init__(self) -> None:
        if self.scores.ndim != 2 or len(self.scores) != len(self.items) or not self.scores.size:
            raise FormatError("the category scores do not fit the items", "bad-model")
        if not (np.abs(np.append(self.scores, self.mean)) < 1e4).all():
            raise FormatError("a category score is impossible", "bad-model")

    def predict(self, factors: Factors) -> Floats:
        """Equation 1. An item that the factors lack scores zero too."""
        rows = [row for row, item in enumerate(self.items) if item in factors]
        if not rows:
            return np.full(len(next(iter(factors.values()))), self.mean)
        categories = np.array([factors[self.items[row]] for row in rows])
        known = categories < self.scores.shape[1]
        return self.mean + (self.scores[np.c_[rows], categories * known] * known).sum(axis=0)

    def converted(self, factors: Factors, values: Floats) -> "Qt1":
        """Equation 3: the mean that fits another speaker best, the scores staying as they are."""
        if not len(values):
            return self
        return replace(self, mean=self.mean + float(np.mean(values - self.predict(factors))))


def concatenate(parts: Sequence[Factors]) -> dict[str, Ints]:
    """The samples of all parts, with the items that all have."""
    items = [item for item in parts[0] if all(item in part for part in parts)]
    return {item: np.concatenate([part[item] for part in parts]) for item in items}


def select(factors: Factors, rows: Ints) -> dict[str, Ints]:
    return {item: categories[rows] for item, categories in factors.items()}


def _ridge(gram: Floats, moments: Floats, energy: float, count: int) -> Floats:
    """Penalised least squares, with the penalty that generalised cross-validation prefers."""
    strengths, axes = np.linalg.eigh(gram)
    along = axes.T @ moments

    def expected_error(penalty: float) -> float:
        explained = along**2 * (strengths + 2 * penalty) / (strengths + penalty) ** 2
        freedom = 1 + np.sum(strengths / (strengths + penalty))
        return float((energy - explained.sum()) / max(count - freedom, 1e-6) ** 2)

    return axes @ (along / (strengths + min(_PENALTIES, key=expected_error)))


def fit_qt1(factors: Factors, values: Floats) -> Qt1:
    """Least squares with the scores drawn towards zero, so that a rare category says little."""
    from scipy.sparse import csr_matrix

    categories = np.array(list(factors.values())).T
    count, items = categories.shape
    width = int(categories.max()) + 1
    seen, columns = np.unique(categories + width * np.arange(items), return_inverse=True)
    design = csr_matrix((np.ones(count * items), columns.ravel(), items * np.arange(count + 1)))
    shares = np.asarray(design.mean(axis=0)).ravel()
    centred = values - values.mean()
    gram = (design.T @ design).toarray() - count * np.outer(shares, shares)
    fitted = _ridge(gram, design.T @ centred, float(centred @ centred), count)
    # Each item's scores average zero over the samples, so that zero means "as usual".
    usual = np.bincount(seen // width, shares * fitted)
    scores = np.zeros(items * width)
    scores[seen] = fitted - usual[seen // width]
    return Qt1(float(values.mean()), tuple(factors), scores.reshape(items, width))

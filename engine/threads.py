"""Work spread over every core."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from joblib import Parallel, delayed

T = TypeVar("T")


def in_threads(function: Callable[..., T], calls: Iterable[Sequence[Any]]) -> Iterator[T]:
    """Results in order. For work that NumPy or Numba does without the GIL."""
    calls = list(calls)
    pool = Parallel(n_jobs=-1 if len(calls) > 1 else 1, prefer="threads", return_as="generator")
    return pool(delayed(function)(*arguments) for arguments in calls)

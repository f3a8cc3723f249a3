"""For immutable data that keys a cache."""

from dataclasses import fields
from functools import cached_property


class HashedOnce:
    """Phrases key every cache, and hashing one walks all of its notes."""

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(getattr(self, field.name) for field in fields(self)))  # type: ignore[arg-type]

    def __hash__(self) -> int:
        return self._hash

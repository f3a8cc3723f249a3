"""A cache within a memory bound."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

V = TypeVar("V")


class BoundedCache(Generic[V]):
    """Forgets what was used longest ago. Safe to use from several threads."""

    def __init__(self, most_bytes: int, size_of: Callable[[V], int]) -> None:
        self._most_bytes, self._size_of = most_bytes, size_of
        self._entries: OrderedDict[Hashable, V] = OrderedDict()
        self._bytes = 0
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> V | None:
        with self._lock:
            value = self._entries.get(key)
            if value is not None:
                self._entries.move_to_end(key)
            return value

    def get_or_make(self, key: Hashable, make: Callable[[], V]) -> V:
        value = self.get(key)
        if value is None:
            value = make()  # outside the lock: a reader never waits for a render
            with self._lock:
                if key not in self._entries:
                    self._entries[key] = value
                    self._bytes += self._size_of(value)
                while self._bytes > self._most_bytes:
                    self._bytes -= self._size_of(self._entries.popitem(last=False)[1])
        return value

"""Bounds on how often something is tried, and on how much is remembered."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Recent(Generic[T]):
    """Values by name. One is forgotten when it has long been unused, or when there are too many."""

    def __init__(self, size: int, seconds: float) -> None:
        self._size, self._seconds = size, seconds
        self._values: OrderedDict[str, tuple[float, T]] = OrderedDict()
        self._lock = threading.RLock()

    def get(self, name: str) -> T | None:
        with self._lock:
            found = self._values.pop(name, None)
            if found is None or time.time() - found[0] > self._seconds:
                return None
            self._values[name] = (time.time(), found[1])
            return found[1]

    def setdefault(self, name: str, value: T) -> T:
        with self._lock:
            if (found := self.get(name)) is not None:
                return found
            self._values[name] = (time.time(), value)
            if len(self._values) > self._size:
                self._values.popitem(last=False)
            return value

    def forget(self, name: str) -> None:
        with self._lock:
            self._values.pop(name, None)


class Once:
    """Does a thing once, however often it is asked for. A second asker waits for the first one's result."""

    def __init__(self, size: int, seconds: float) -> None:
        self._results: Recent[tuple[threading.Lock, list[Any]]] = Recent(size, seconds)

    def do(self, name: str, action: Callable[[], T]) -> tuple[T, bool]:
        """The result, and whether it is that of an earlier call. An action that raises has not been done."""
        lock, results = self._results.setdefault(name, (threading.Lock(), []))
        with lock:
            if not (is_repeat := bool(results)):
                results.append(action())
            return results[0], is_repeat


class RateLimit:
    def __init__(self, count: int, seconds: float) -> None:
        self._count, self._seconds = count, seconds
        self._times: Recent[list[float]] = Recent(100_000, seconds)
        self._lock = threading.Lock()

    def take(self, name: str) -> bool:
        """Counts a try before it is made, so that tries made at once cannot slip past the limit."""
        with self._lock:
            times = self._times.setdefault(name, [])
            times[:] = [then for then in times if time.time() - then < self._seconds]
            if allowed := len(times) < self._count:
                times.append(time.time())
            return allowed

    def give_back(self, name: str) -> None:
        """For a try that should not count."""
        with self._lock:
            if times := self._times.get(name):
                times.pop()

"""``Work``: results that a changed project takes over from the last, while they still hold."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

T = TypeVar("T")


class Work:
    """Each result is kept under all that it depends on. What goes unused for a change is let go."""

    def __init__(self, earlier: "Work | None" = None) -> None:
        self._done: dict[Hashable, Any] = {}
        self._earlier: dict[Hashable, Any] = {}
        if earlier is not None:
            self._earlier = dict(earlier._done or earlier._earlier)

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """The result for a key, made only if no project so far has it."""
        if key not in self._done:
            self._done[key] = self._earlier[key] if key in self._earlier else make()
        return self._done[key]

    def kept(self, part: T) -> T:
        """An equal part that may have done some work already, or else this one."""
        earlier = self._earlier.get(part, part)
        return self._done.setdefault(earlier, earlier)

    def resting_on(self, base: T) -> T:
        """As ``kept``, for the part that all results need. With a new one they go at once."""
        if base not in self._earlier:
            parts = (key for key, result in self._earlier.items() if key is result)
            self._earlier = {part: part for part in parts if type(part) is not type(base)}
        return self.kept(base)

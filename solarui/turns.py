"""Visitors' runs take turns, in the order in which they came.

Python runs one thread at a time anyway. Runs that share it all end late, lose time in handing it
over, and hold their working memory at once.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

#: A run that takes longer goes on beside the next, so that it holds nobody up for long.
LONGEST_TURN_SECONDS = 0.5


@dataclass
class _Turn:
    has_begun: threading.Event = field(default_factory=threading.Event)
    has_ended: threading.Event = field(default_factory=threading.Event)
    deadline: float = 0.0


class Turns:
    """One queue."""

    def __init__(self) -> None:
        self._last: _Turn | None = None
        self._lock = threading.Lock()

    @contextmanager
    def take(self) -> Iterator[None]:
        """Run the block once the one before it has ended, or has had its time."""
        turn = _Turn()
        with self._lock:
            before, self._last = self._last, turn
        if before is not None:
            before.has_begun.wait()
            before.has_ended.wait(before.deadline - time.monotonic())
        turn.deadline = time.monotonic() + LONGEST_TURN_SECONDS
        turn.has_begun.set()
        try:
            yield
        finally:
            turn.has_ended.set()

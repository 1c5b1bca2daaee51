"""Settings of the Python process that suit a server of many short runs. It imports no engine."""

import ctypes
import gc
import os
import sys
from contextlib import suppress
from functools import cache

_THREAD_LIMITS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_WORKING_BYTES = 16 << 20
#: glibc's name for the most heaps that threads may spread over.
_M_ARENA_MAX = -8
#: New objects between two looks for garbage. A page makes Python's usual 700 many times over.
_OBJECTS_BETWEEN_COLLECTIONS = 10_000


def use_one_blas_thread() -> None:
    """Unless the user chose otherwise. It acts only before NumPy is imported, and on new processes.

    The engine's matrices are small, so more threads spend their time waiting on a busy core.
    """
    for name in _THREAD_LIMITS:
        os.environ.setdefault(name, "1")


def keep_working_memory() -> None:
    """Once a block this large is freed, glibc stops handing small ones back to the system."""
    bytes(_WORKING_BYTES)


@cache
def share_one_heap() -> None:
    """Each run has a thread, and glibc would keep the freed memory of each in a heap of its own."""
    if sys.platform == "linux":
        with suppress(OSError, AttributeError):  # another C library
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


@cache
def settle() -> None:
    """Call this once the modules are imported. Each full collection would else walk them all."""
    keep_working_memory()
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, 3, 3)

"""Long runs of independent work on several cores, in order and in flat memory."""

import math
import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from typing import TypeVar

from solarui.runtime import keep_working_memory, use_one_blas_thread

Item = TypeVar("Item")
Result = TypeVar("Result")

#: Each process takes about 120 MB.
MOST_JOBS = 8
#: The seconds that processes must save to repay their start, as each imports the engine anew.
_WORTH_A_POOL = 1.0
#: Seconds of work that show how long an item takes, and that a process is handed at a time.
_CHUNK_SECONDS = 0.1
#: Chunks handed out to each other process, so that none waits for this one.
_CHUNKS_AHEAD = 3
#: Chunks held for each job while the oldest is at work: enough to go on as the others start.
_CHUNKS_HELD = 10


def usual_jobs() -> int:
    """The cores that this process may use, up to ``MOST_JOBS``."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_JOBS)


def in_order(
    work: Callable[[Item], Result], items: Iterable[Item], count: int, jobs: int
) -> Generator[Result, None, None]:
    """``map(work, items)`` for ``count`` items, shared among ``jobs`` processes if that is faster.

    ``work`` must be a module's own function. Close the iterator to stop the processes early.
    """
    keep_working_memory()
    items = iter(items)
    # The first item also loads the data, so it is not timed.
    yield from map(work, islice(items, 1))
    spent = 0.0
    for timed, item in enumerate(items, 1):
        start = time.thread_time()
        result = work(item)
        spent += time.thread_time() - start
        yield result
        each, left = spent / timed, count - timed - 1
        saved = each * (left - math.ceil(left / jobs))
        if spent > _CHUNK_SECONDS and saved > _WORTH_A_POOL:
            yield from _pooled(work, items, jobs, max(round(_CHUNK_SECONDS / each), 1))
            break
    yield from map(work, items)


def _pooled(
    work: Callable[[Item], Result], items: Iterator[Item], jobs: int, size: int
) -> Iterator[Result]:
    """This process is one of the jobs: it takes a chunk whenever the others have enough.

    If processes cannot start or one is killed, it finishes the chunks in hand, and returns.
    """
    use_one_blas_thread()  # the processes already fill the cores
    others = jobs - 1
    try:
        # Spawning is the one way that is safe on Linux, macOS and Windows alike.
        pool = ProcessPoolExecutor(others, multiprocessing.get_context("spawn"), _start_worker)
    except (OSError, NotImplementedError):
        return
    chunks: deque[list[Item]] = deque()
    futures: deque[Future[list[Result]]] = deque()
    try:
        while chunk := list(islice(items, size)):
            chunks.append(chunk)
            if sum(not future.done() for future in futures) < _CHUNKS_AHEAD * others:
                futures.append(pool.submit(_do_chunk, work, chunk))
            else:
                futures.append(Future())
                futures[-1].set_result(_do_chunk(work, chunk))
            while futures and (futures[0].done() or len(futures) > _CHUNKS_HELD * jobs):
                yield from futures.popleft().result()
                chunks.popleft()
        while futures:
            yield from futures.popleft().result()
            chunks.popleft()
    except (BrokenProcessPool, OSError):
        for chunk in chunks:
            yield from map(work, chunk)
    finally:
        pool.shutdown(cancel_futures=True)


def _do_chunk(work: Callable[[Item], Result], chunk: list[Item]) -> list[Result]:
    return [work(item) for item in chunk]


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to answer
    threading.Thread(target=_end_with_parent, daemon=True).start()
    keep_working_memory()


def _end_with_parent() -> None:
    """A pool's processes would otherwise wait for ever on a parent that was killed."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)

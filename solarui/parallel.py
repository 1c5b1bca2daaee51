"""Work in other processes: long runs on several cores, and single jobs out of the pages' way."""

import math
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from solarcore import InputError
from solarui.runtime import keep_working_memory, use_one_blas_thread

Item = TypeVar("Item")
Result = TypeVar("Result")
#: Work calls this with the number of steps done and their total.
Progress = Callable[[int, int], None]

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
#: Single jobs that may run at once, at about 250 MB each. The others wait their turn.
_PLACES = threading.Semaphore(2)
_NICENESS, _SECONDS_BETWEEN_LOOKS = 5, 0.5
_RUN_ONE_JOB = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from solarui.parallel import _serve_one_job; _serve_one_job()"
)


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


def in_a_process(work: Callable[[Progress], Result], progress: Progress) -> Result:
    """``work(progress)`` in a new process, where it cannot hold Python's lock against the pages.

    ``work`` must pickle. If ``progress`` raises, the process ends. A pool will not do here, as its
    processes would run Streamlit's script, which stands in for the main module.
    """
    while not _PLACES.acquire(timeout=_SECONDS_BETWEEN_LOOKS):
        progress(0, 1)
    try:
        try:
            pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
            process = subprocess.Popen([sys.executable, "-P", "-c", _RUN_ONE_JOB], **pipes)
        except OSError:
            return work(progress)
        with process:
            try:
                return _converse(process, work, progress)
            finally:
                process.kill()
    finally:
        _PLACES.release()


def _converse(
    process: "subprocess.Popen[Any]", work: Callable[[Progress], Result], progress: Progress
) -> Result:
    assert process.stdin and process.stdout
    try:
        process.stdin.write(pickle.dumps(sys.path) + pickle.dumps(work))
        process.stdin.close()
        while (message := pickle.load(process.stdout))[0] == "progress":
            progress(*message[1:])
    except (EOFError, BrokenPipeError, pickle.UnpicklingError):
        raise InputError(
            "It was cut short, perhaps as the server ran out of memory. Try again."
        ) from None
    kind, outcome = message
    if kind == "result":
        return outcome
    raise InputError(outcome) if kind == "refusal" else RuntimeError(outcome)


def _serve_one_job() -> None:
    """The other end of ``_converse``. With nobody left to listen, its next report ends it."""
    pipe, sys.stdout = sys.stdout.buffer, sys.stderr
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl+C ends it with the server, and quietly
    keep_working_memory()
    if hasattr(os, "nice"):
        os.nice(_NICENESS)

    def send(*message: object) -> None:
        pickle.dump(message, pipe)
        pipe.flush()

    try:
        send("result", pickle.load(sys.stdin.buffer)(partial(send, "progress")))
    except BrokenPipeError:
        os._exit(1)
    except InputError as error:
        send("refusal", str(error))
    except Exception:
        send("fault", traceback.format_exc())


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

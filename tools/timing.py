"""Measure time and memory, and set a figure beside its target."""

import time
import tracemalloc
from collections.abc import Callable
from statistics import median


def seconds(work: Callable[[], object], repeats: int = 7) -> float:
    """The median time of ``work``, after one run to warm up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return median(times)


def megabytes(work: Callable[[], object]) -> float:
    """The most extra memory that ``work`` holds at once."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def report(
    what: str, value: float, at_least: float | None = None, at_most: float | None = None
) -> None:
    """Print a figure, and whether it meets its target if it has one."""
    verdict = ""
    if at_least is not None:
        verdict = f"  ({'meets' if value >= at_least else 'MISSES'} ≥ {at_least:,.4g})"
    if at_most is not None:
        verdict = f"  ({'meets' if value <= at_most else 'MISSES'} ≤ {at_most:,.4g})"
    print(
        f"{what:<66}{value:>10,.{0 if value >= 100 else 1 if value >= 10 else 2}f}{verdict}",
        flush=True,
    )

import math
import multiprocessing
import os
from concurrent.futures import Future
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from itertools import count, islice
from types import SimpleNamespace

import psutil
import pytest

import solarcore as sc
from solarui import parallel


@pytest.fixture(autouse=True)
def slow_items(monkeypatch):
    """Each item seems to take 0.03 s."""
    monkeypatch.setattr(parallel, "time", SimpleNamespace(thread_time=count(step=0.03).__next__))
    monkeypatch.setattr(os, "environ", dict(os.environ))


def test_it_reads_only_a_little_ahead_and_closing_ends_the_processes():
    others, items = multiprocessing.active_children(), count()
    results = parallel.in_order(str, items, 10**9, 2)
    assert list(islice(results, 200)) == [str(number) for number in range(200)]
    assert multiprocessing.active_children() != others
    assert next(items) < 300
    results.close()
    assert multiprocessing.active_children() == others


@pytest.mark.parametrize("fault", ["no pool", "no process", "killed"])
def test_nothing_is_lost_if_the_processes_fail(monkeypatch, fault):
    submitted = []

    def submit(do, *arguments):
        submitted.append(future := Future())
        if len(submitted) < 12:
            future.set_result(do(*arguments))
        elif fault == "killed":
            future.set_exception(BrokenProcessPool())
        else:
            raise OSError
        return future

    def pool(*_):
        if fault == "no pool":
            raise NotImplementedError
        return SimpleNamespace(submit=submit, shutdown=lambda **_: None)

    monkeypatch.setattr(parallel, "ProcessPoolExecutor", pool)
    assert list(parallel.in_order(str, range(300), 300, 2)) == list(map(str, range(300)))
    assert len(submitted) >= 12 or fault == "no pool"


def counted(last, progress):
    """Work for another process. Its last step is called with 0."""
    print("Stray output does not reach the pipe.")
    for done in range(3):
        progress(done, 3)
    return os.getpid(), last(0)


def test_a_single_job_reports_from_another_process():
    steps = []
    pid, result = parallel.in_a_process(partial(counted, str), lambda *step: steps.append(step))
    assert (result, steps) == ("0", [(0, 3), (1, 3), (2, 3)])
    assert pid != os.getpid() and not psutil.pid_exists(pid)


@pytest.mark.parametrize(
    ("last", "error", "words"),
    [
        (sc.optimum, sc.InputError, "needs an Exposure"),
        (math.log, RuntimeError, "ValueError"),
        (os._exit, sc.InputError, "cut short"),
    ],
)
def test_a_single_job_that_fails_says_why(last, error, words):
    with pytest.raises(error, match=words):
        parallel.in_a_process(partial(counted, last), lambda *_: None)


def test_a_single_job_that_is_given_up_leaves_no_process():
    before = psutil.Process().children()
    with pytest.raises(ZeroDivisionError):
        parallel.in_a_process(partial(counted, str), lambda *_: 1 / 0)
    assert psutil.Process().children() == before

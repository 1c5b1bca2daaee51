"""Runs take turns, and a slow one holds nobody up for long."""

import threading

import pytest

from solarui import turns


def queued(queue, log, name, gate):
    def run():
        with queue.take():
            log.append(name)
            assert gate.wait(60)

    last, thread = queue._last, threading.Thread(target=run)
    thread.start()
    while queue._last is last:
        thread.join(0.001)
    return thread


def test_runs_go_one_at_a_time_in_the_order_in_which_they_came(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_TURN_SECONDS", 60)
    queue, log, gate = turns.Turns(), [], threading.Event()
    with pytest.raises(ZeroDivisionError), queue.take():
        threads = [queued(queue, log, name, gate) for name in "abcde"]
        assert log == []
        gate.set()
        _ = 1 / 0  # a run that fails ends its turn too
    for thread in threads:
        thread.join(30)
    assert log == list("abcde")


def test_a_run_that_outlasts_its_turn_goes_on_beside_the_next(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_TURN_SECONDS", 0.01)
    queue, gate = turns.Turns(), threading.Event()
    slow = queued(queue, [], "slow", gate)
    with queue.take():
        assert slow.is_alive()
    gate.set()
    slow.join()

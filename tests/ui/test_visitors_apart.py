"""One visitor's work never holds up another's."""

import itertools
import re
import sys
import threading

import pytest

from solarcore import Project
from solarui.widgets.state import Visit
from tools.browser import ROOT

#: Only a test that is failing waits this many seconds.
PATIENCE = 30


@pytest.mark.parametrize("source", ["atlas", "greensboro"])
def test_a_visitor_stopped_inside_any_lazy_result_holds_up_no_other(source):
    albedos = (0.2 + step / 1000 for step in itertools.count(1))  # so that no work is reused

    def work():
        state = Visit(Project(source=source))
        state.change(albedo=next(albedos), obstacles=[[5, 15, 70, 110]])
        state.project.plan()

    def finishes_meanwhile():
        done = threading.Event()
        threading.Thread(target=lambda: (work(), done.set()), daemon=True).start()
        return done.wait(PATIENCE)

    stops = {}

    def stop_at_each_lazy_result(frame, event, _):
        name, caller = frame.f_code.co_qualname, frame.f_back.f_code.co_name
        is_ours = frame.f_globals.get("__name__", "").startswith("solar")
        if event == "call" and is_ours and caller == "__get__" and name not in stops:
            stops[name] = all(stops.values()) and finishes_meanwhile()

    work()  # imports hold locks of their own, once
    sys.setprofile(stop_at_each_lazy_result)
    try:
        work()
    finally:
        sys.setprofile(None)
    assert len(stops) > 10
    assert all(stops.values()), stops


def test_the_only_locks_are_the_stores_one_figures_and_those_of_the_two_queues():
    """On Python 3.11 ``cached_property`` has one for each class."""
    locks = re.compile(r"@(functools\.)?cached_property|Lock\(|Semaphore\(|st\.cache_")
    files = [
        path for package in ("solarcore", "solarui") for path in (ROOT / package).rglob("*.py")
    ]
    found = {path.name for path in files if locks.search(path.read_text("utf-8"))}
    assert found == {"kept.py", "image.py", "parallel.py", "turns.py"}

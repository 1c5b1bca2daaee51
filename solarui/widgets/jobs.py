"""Work that goes on while the visitor does other things, and ends in its result or a message.

A job belongs to the visit, so it outlives a change of page and a reload. Its work runs in a thread
and must not call Streamlit. The first run after that takes up the result, as a callback would.
A result that is for one version of the project, such as a file, stays in its job instead.
"""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import streamlit as st

from solarcore import InputError, Project
from solarui.parallel import Progress
from solarui.widgets import faults
from solarui.widgets.draw import literal
from solarui.widgets.given import Version
from solarui.widgets.internals import uninterrupted
from solarui.widgets.state import visit

T = TypeVar("T")

#: Seconds that a run waits for a new job, so that quick work shows no progress bar.
FIRST_WAIT = 0.4
_SECONDS_BETWEEN_LOOKS = 0.4
_SHOWN = "jobs-shown"


class _Stopped(BaseException):
    """Ends the work of a job that nobody waits for."""


@dataclass(eq=False)
class Job:
    """``problem`` says why it failed, once it has been taken up. It is kept until ``was_seen``."""

    label: str
    #: Gets the result. With None the job keeps it, and ``is_ready`` once it has been taken up.
    then: Callable[[Any], object] | None
    #: The project that a kept result is for, and what draws it where the page has no place for it.
    version: Version | None = None
    offer: Callable[["Job"], None] | None = None
    result: Any = None
    share: float = 0.0
    problem: str = ""
    is_new: bool = True
    is_ready: bool = False
    is_stopped: bool = False
    was_seen: bool = False
    ended: threading.Event = field(default_factory=threading.Event)
    _error: Exception | None = None

    def begin(self, key: str, work: Callable[[Progress], Any]) -> None:
        """Start its work, in place of any job with this key."""
        stop(key)
        visit().held.jobs[key] = self
        threading.Thread(target=self._work, args=(work,), daemon=True).start()

    def is_for(self, project: Project) -> bool:
        """Whether its result is for these settings and this data."""
        if self.version is None or self.version.settings != project.settings:
            return False
        then, now = self.version.data, Version.of(project).data
        return then.keys() == now.keys() and all(then[kind] is now[kind] for kind in now)

    def _work(self, work: Callable[[Progress], Any]) -> None:
        try:
            self.result = work(self._progress)
        except _Stopped:  # a duplicate of the tab may still be waiting
            self._error = InputError("It was stopped in another tab.")
        except InputError as error:
            self._error = error.with_traceback(None)
        except Exception as error:
            self._error = error
        finally:
            self.ended.set()

    def _progress(self, done: int, total: int) -> None:
        if self.is_stopped:
            raise _Stopped
        self.share = done / total

    def take_up(self) -> None:
        """Hand the result on, or raise what the work raised."""
        if self._error:
            raise self._error
        self.is_ready = self.then is None
        if self.then:
            self.then(self.result)


def start(key: str, label: str, work: Callable[[Progress], T], then: Callable[[T], object]) -> None:
    """Begin ``work``, in place of any job with this key. ``label`` is such as "Reading x.csv".

    ``then`` gets the result, perhaps after a reload, so it must ask for ``visit()`` itself. Either
    may raise ``InputError``.
    """
    Job(label, then).begin(key, work)


def prepare(key: str, label: str, work: Callable[[Project, Progress], object]) -> bool:
    """Have the project do a slow view's work in the background. True once the view can be drawn."""
    project, job = visit().project, visit().held.jobs.get(key)
    if job is None or not job.is_for(project):
        job = Job(label, None, Version.of(project), is_new=False)
        job.begin(key, lambda report: work(project, report))
        if job.ended.wait(FIRST_WAIT):
            _take_up(key, job)
    status(key, st.info)
    return job.is_ready


def stop(key: str) -> None:
    """Give up a job, or forget why it failed."""
    if job := visit().held.jobs.pop(key, None):
        job.is_stopped = True


def is_running(key: str) -> bool:
    """Whether a job with this key has yet to be taken up."""
    job = visit().held.jobs.get(key)
    return job is not None and not (job.problem or job.is_ready)


def take_up() -> bool:
    """Take up the jobs that have ended, and tell whether there were any. A run begins with it."""
    st.session_state[_SHOWN] = set()
    any_ended = False
    for key, job in list(visit().held.jobs.items()):
        wait, job.is_new = FIRST_WAIT if job.is_new else 0, False
        if is_running(key) and job.ended.wait(wait):
            any_ended = True
            _take_up(key, job)
    return any_ended


def _take_up(key: str, job: Job) -> None:
    jobs = visit().held.jobs
    with uninterrupted(), faults.guard(f"{job.label} failed."):
        del jobs[key]
        try:
            job.take_up()
        except InputError as error:
            job.problem = str(error)
        if job.problem or job.is_ready:
            jobs[key] = job


def progress(key: str) -> None:
    """Show here how far a job has come. The caller says how it ended."""
    st.session_state[_SHOWN].add(key)
    with st.container():  # one slot, so that what follows keeps its place
        if is_running(key):
            _watch(key)


def status(key: str, say: Callable[[str], object] = st.error) -> None:
    """Show here how far a job has come, or why it failed."""
    with st.container():
        progress(key)
        job = visit().held.jobs.get(key)
        if job and job.problem:
            say(literal(job.problem))


def show_the_rest() -> None:
    """Show the jobs that this page had no place for. A run ends with it."""
    for key, job in list(visit().held.jobs.items()):
        if key in st.session_state[_SHOWN]:
            job.was_seen |= bool(job.problem)
        elif job.was_seen:
            stop(key)
        elif job.problem:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.error(literal(f"{job.label}: {job.problem}"))
                st.button("Dismiss", f"dismiss-{key}", type="tertiary", on_click=stop, args=(key,))
        elif not job.is_ready:
            _watch(key)
        elif job.offer:
            job.offer(job)
        else:
            stop(key)


@st.fragment(run_every=_SECONDS_BETWEEN_LOOKS)
def _watch(key: str) -> None:
    job = visit().held.jobs.get(key)
    if job is None or job.ended.is_set():
        st.rerun()
    with st.container(key=f"working-{key}", horizontal=True, vertical_alignment="bottom"):
        st.progress(job.share, literal(f"{job.label}… You can carry on meanwhile."))
        if job.then or job.offer:  # a view that is open would only start again
            st.button("Stop", f"stop-{key}", type="tertiary", on_click=stop, args=(key,))

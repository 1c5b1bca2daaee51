"""All that reaches past Streamlit's public API. ``tests/browser/test_state.py`` holds each.

Where a private part has gone, the log says what is lost, and the dashboard runs without it.
"""

import asyncio
import importlib
import logging
import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cache, partial, wraps
from typing import Any

from solarui.turns import Turns

_RUN_CALLBACK = "_run_callback_and_record_rerun"
_CHECK_FOR_RERUN = "_yield_callback"
_RUN_SCRIPT = "_run_script"
_ON_EVENT, _HANDLE_EVENT = "_on_scriptrunner_event", "_handle_scriptrunner_event_on_event_loop"
#: The longest that an element of a page waits for others to be sent with.
_BATCH_SECONDS = 0.025


def _private(module: str, name: str, loss: str) -> Any:
    try:
        return getattr(importlib.import_module(module), name)
    except (ImportError, AttributeError):
        logging.getLogger("solarui").warning(
            "%s.%s is missing, so %s. Install the versions that Solarcore requires.",
            *(module, name, loss),
        )
        return None


_get_context = _private(
    "streamlit.runtime.scriptrunner",
    "get_script_run_ctx",
    "Back and Forward keep the present settings, and a quick second action may cancel the first",
)
_SessionState = _private(
    "streamlit.runtime.state.session_state",
    "SessionState",
    "a fault in a widget's callback shows a traceback",
)
_AppSession = _private(
    "streamlit.runtime.app_session", "AppSession", "pages take longer when the server is busy"
)
_ScriptRunner = _private(
    "streamlit.runtime.scriptrunner", "ScriptRunner", "visitors to a busy server wait unevenly"
)
_MultiPartParser = _private(
    "starlette.formparsers", "MultiPartParser", "large uploads may pass through a temporary file"
)


def _of_this_run(name: str) -> Any:
    return getattr(_get_context(), name, None) if _get_context else None


def came_by_history() -> bool:
    """Whether Back or Forward caused this run."""
    return bool(_of_this_run("is_history_navigation"))


def reported_keys() -> set[str] | None:
    """The keys of the widgets that the browser holds, if known. Call it before any is drawn."""
    states = getattr(_of_this_run("session_state"), "get_widget_states", None)
    if states is None:
        return None
    return {state.id.split("-", 2)[-1] for state in states()}  # an id is "$$ID-hash-key"


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Let a block that draws nothing finish, though the visitor acts again meanwhile.

    Streamlit otherwise abandons it at its next use of ``st.session_state``.
    """
    attributes = getattr(_of_this_run("session_state"), "__dict__", {})
    check = attributes.get(_CHECK_FOR_RERUN)
    if check:
        attributes[_CHECK_FOR_RERUN] = lambda: None
    try:
        yield
    finally:
        if check:
            attributes[_CHECK_FOR_RERUN] = check


def keep_uploads_off_the_disk() -> None:
    """Stop the web server from passing uploads of over 1 MB through a temporary file.

    Streamlit's ``server.maxUploadSize`` still bounds them.
    """
    if _MultiPartParser:
        _MultiPartParser.spool_max_size = sys.maxsize


def guard_callbacks(guard: Callable[[], AbstractContextManager[None]]) -> None:
    """Run every widget's callback to its end, and inside ``guard``.

    Callbacks run before the script, so one that raised would leave no sidebar and no page.
    """
    unguarded = getattr(_SessionState, _RUN_CALLBACK, None)
    if unguarded is None:
        return

    def guarded(*arguments: Any, **options: Any) -> None:
        with uninterrupted(), guard():
            unguarded(*arguments, **options)

    setattr(_SessionState, _RUN_CALLBACK, guarded)


@cache
def send_in_batches() -> None:
    """Hand a page's elements to the web server's thread several at a time, and in order.

    Streamlit wakes that thread for each one. That is a sixth of a page's time, and on a busy server
    the page must then wait for Python's lock again. The end of a run is never held back.
    """
    needed = _ON_EVENT, _HANDLE_EVENT, "_call_soon_on_event_loop"
    if not all(hasattr(_AppSession, name) for name in needed):
        return

    def hand_over(waiting: deque[Callable[[], None]]) -> None:
        while waiting:
            waiting.popleft()()

    @wraps(getattr(_AppSession, _ON_EVENT))  # the present run has only a weak reference to that
    def on_event(session: Any, sender: Any, event: Any, **details: Any) -> None:
        waiting = vars(session).setdefault("waiting_events", deque())
        waiting.append(partial(getattr(session, _HANDLE_EVENT), sender, event, **details))
        if details.get("forward_msg") is None:
            session._call_soon_on_event_loop(partial(hand_over, waiting))
        elif len(waiting) == 1:
            session._call_soon_on_event_loop(
                lambda: asyncio.get_running_loop().call_later(_BATCH_SECONDS, hand_over, waiting)
            )

    setattr(_AppSession, _ON_EVENT, on_event)


@cache
def run_in_turns() -> None:
    """Have each run, with the callbacks before it, wait for its turn."""
    if run_script := getattr(_ScriptRunner, _RUN_SCRIPT, None):
        setattr(_ScriptRunner, _RUN_SCRIPT, Turns().take()(run_script))

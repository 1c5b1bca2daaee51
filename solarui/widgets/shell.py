"""What surrounds every page: the menu, the heading, the warnings and the URL."""

import runpy
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import streamlit as st

from solarcore import DataWarning, InputError, Project
from solarui.views.answer import basis, own_plane, scope
from solarui.widgets import address, faults, internals, jobs
from solarui.widgets.clock import clock_buttons
from solarui.widgets.draw import literal, offer_typical_days
from solarui.widgets.fetching import PRIVACY
from solarui.widgets.place import place_search
from solarui.widgets.screen import screen
from solarui.widgets.set_aside import offer_back
from solarui.widgets.state import visit
from solarui.widgets.upload_file import watch_transfers

if TYPE_CHECKING:
    from streamlit.navigation.page import StreamlitPage

#: file and URL path: title. The first is also the home page.
PAGES = {
    "site": "Site",
    "roof": "Your system",
    "monthly": "Monthly optimum",
    "heatmap": "Azimuth heatmap",
    "strategy": "Strategy",
    "fits": "Correlation fits",
    "compare": "Compare",
    "models": "Models",
    "methods": "The papers' methods",
    "studies": "Published studies",
}
#: The others are grouped under "More".
IN_PLAIN_SIGHT = ("site", "roof", "monthly", "heatmap", "strategy", "fits")

#: The headings of the pages that show electricity, and so need its warnings.
_ABOUT_THE_SYSTEM = ("", PAGES["roof"], PAGES["strategy"])
LIVE_HINT = "Hold a slider and move it. The chart follows, over a faint copy of where you began."

_STYLE = f"<style>{Path(__file__).with_suffix('.css').read_text('utf-8')}</style>"
_NAME_AND_PURPOSE = "<h1>Solarcore <span>How to tilt and aim solar panels, anywhere</span></h1>"
_inside = ContextVar("inside_app", default=False)


def navigation() -> "StreamlitPage":
    """The menu, and the page that the URL asks for."""
    menu: dict[str, list[StreamlitPage]] = {"": [], "More": []}
    for path, title in PAGES.items():
        page = st.Page(f"pages/{path}.py", title=title, url_path=path, default=path == "site")
        menu["" if path in IN_PLAIN_SIGHT else "More"].append(page)
    return st.navigation(menu, position="top")


def run_page(page: "StreamlitPage", sidebar: Callable[[str], None]) -> None:
    """Run the sidebar and a page, each whatever befalls the other, and keep the address in step."""
    st.html(_STYLE)
    hidden, notice = st.container(key="hidden"), st.container()
    path, paths = page.url_path, ["", *PAGES]
    if not address.read(path):
        return
    with hidden, st.container():
        watch_transfers()
        address.write(path, paths)  # at once, as the page may be slow
        if jobs.take_up():
            address.write(path, paths)
    with faults.guard("Part of the sidebar could not be shown."):
        sidebar(path)
    token = _inside.set(True)
    try:
        with faults.guard("Part of this page could not be shown."):
            page.run()
    finally:
        _inside.reset(token)
    with notice:
        faults.show()
        jobs.show_the_rest()
    with hidden:
        address.write(path, paths)
        screen().end()


@contextmanager
def _callback() -> Iterator[None]:
    with faults.guard("That change could not be made."):
        try:
            yield
        except InputError as error:
            visit().messages = [str(error)]


internals.guard_callbacks(_callback)
internals.keep_uploads_off_the_disk()
warnings.simplefilter("ignore", DataWarning)  # the pages show them


def require_app(page_file: str) -> None:
    """The first call of every page.

    A link straight to a page, on a server that has just started, runs that page without app.py.
    """
    if not _inside.get():
        runpy.run_path(str(Path(page_file).parents[1] / "app.py"), run_name="__main__")
        st.stop()


def heading(title: str = "", with_cost: bool = True, at_the_best: str = "") -> Project:
    """The site, what its answer rests on, any doubts about it, and what the user's plane costs.

    With no title it is the home page's, which names the product and gives the cost further down.
    Words for panels ``at_the_best`` angle hold the cost's place, so that no drag moves the page.
    """
    state = visit()
    project = state.project
    with st.container(key="masthead", horizontal=True):
        if not title:
            st.html(_NAME_AND_PURPOSE, width="content")
        with st.container(gap="xsmall"):
            place_search()
    with st.container(key="site-name", horizontal=True, vertical_alignment="bottom"):
        name = f"{title} · {project.name}" if title else project.name
        st.header(literal(name), anchor=False, width="content")
        st.caption(literal(" · ".join(basis(project))), width="content")
        _way_back(project)
    with st.container():  # one slot, so that what follows keeps its place as warnings come and go
        for text in state.messages:
            st.warning(literal(text))
        _offer_to_fetch()
        _doubts(project, with_the_systems=title in _ABOUT_THE_SYSTEM)
        offer_back()
        clock_buttons()
        if project.left_out:
            st.warning(literal(project.left_out))
            offer_typical_days("heading")
        if title and with_cost:
            cost_of_own_plane(project, at_the_best)
    return project


def _way_back(project: Project) -> None:
    """A button to the place that the Latitude slider has left, as its steps may not reach that."""
    state = visit()
    if project.is_what_if:
        name, values = f"latitude {project.data.latitude:g}", {"lat": project.data.latitude}
    elif left := state.slid_from:
        name, values = left.name, {key: left.settings[key] for key in ("name", "lat", "lon")}
    else:
        return
    back = partial(state.change, **values)
    label = literal(f"Back to {name}")
    st.button(label, "way-back", icon=":material/undo:", type="tertiary", on_click=back)


def _offer_to_fetch() -> None:
    """For a link that was made with fetched data."""
    state = visit()
    if (fetch := state.fetch_again) and not jobs.is_running("again"):
        site = {key: state.settings[key] for key in ("name", "lat", "utc_offset", "timezone")}
        local = {key: state.settings[key] for key in state.settings.local_keys}
        st.button(
            f"Fetch the same data: {fetch.words}",
            key="fetch-again",
            type="primary",
            help=PRIVACY,
            on_click=partial(fetch.start, "again", **site, **local),
        )


def _doubts(project: Project, with_the_systems: bool) -> None:
    """The warnings. A likely slip has a button beside it for each way to mend it."""
    mends: dict[str, list[tuple[int, str, Project]]] = {}
    for number, (text, answer, mended) in enumerate(project.questions):
        mends.setdefault(text, []).append((number, answer, mended))
    texts = project.warnings
    if texts and project.is_judged_by_system and not with_the_systems:
        texts = tuple(text for text in texts if text not in project.year.warnings)
    for text in dict.fromkeys((*mends, *texts)):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(literal(text))
            for number, answer, mended in mends.get(text, ()):
                mend = partial(_mend, project, mended)
                st.button(literal(answer), f"mend-{number}", type="primary", on_click=mend)


def _mend(asked: Project, mended: Project) -> None:
    """Change only what the answer changes, since the same click may have left another box."""
    old, new = asked.settings.to_dict(), mended.settings.to_dict()
    visit().change(**{key: new[key] for key in new if new[key] != old[key]})


def cost_of_own_plane(project: Project, at_the_best: str = "") -> None:
    """What the plane of the sliders loses against the best, if it is another."""
    if cost := own_plane(project) or at_the_best:
        with st.container(key="plane-cost"):
            st.info(literal(cost), icon=":material/explore:")


def scope_of_light(project: Project) -> None:
    """Above charts of light: that the advice counts something else, if it does."""
    with st.container():  # one slot, so that what follows keeps its place
        if text := scope(project):
            st.caption(literal(text))

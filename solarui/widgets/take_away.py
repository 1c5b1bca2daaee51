"""Save and share: the documents, the paper's zip and the project file."""

import json
import secrets
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import streamlit as st

from solarcore import Project, Settings
from solarcore.year import in_words
from solarui.exports import making
from solarui.exports.captions import WIDTHS
from solarui.exports.tables import file_name
from solarui.parallel import Progress
from solarui.widgets import jobs
from solarui.widgets.draw import WIDTH_KEY, download, figure_width
from solarui.widgets.given import Version, name_of
from solarui.widgets.state import visit
from solarui.widgets.upload_file import open_project_file

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_ICON = ":material/download:"
#: Presses a download button once it is drawn, and never again for the same file.
_PRESS_ONCE = """(({ key, token }) => {
  let tries = 100;
  const timer = setInterval(() => {
    const button = document.querySelector(`.st-key-${key} [data-testid=stDownloadButton] button`);
    if (button || !tries--) clearInterval(timer);
    if (button && !sessionStorage.getItem(token)) {
      sessionStorage.setItem(token, "saved");
      button.click();
    }
  }, 100);
})"""


class Document(NamedTuple):
    """A file that takes seconds to make. ``make`` also gets the width of its figures."""

    label: str
    words: str
    name: str
    extension: str
    mime: str
    make: Callable[[Project, str, Progress], bytes]

    @property
    def key(self) -> str:
        """Of its job, and of its button."""
        return f"{self.extension[1:]}-{self.name}"


_DOCUMENTS = (
    Document("One page for an installer", "page", "summary", ".html", "text/html", making.summary),
    Document("Full report", "report", "report", ".html", "text/html", making.report),
    Document("All tables (xlsx)", "workbook", "tables", ".xlsx", _XLSX, making.workbook),
    Document("Everything for a paper", "zip", "paper", ".zip", "application/zip", making.paper),
)


class _Made(NamedTuple):
    content: bytes
    width: str
    token: str


def _make(document: Document) -> None:
    project, width = visit().project, figure_width()

    def work(progress: Progress) -> _Made:
        return _Made(document.make(project, width, progress), width, secrets.token_hex(8))

    label, offer = f"Making the {document.words}", partial(_hand_over, document)
    jobs.Job(label, None, Version.of(project), offer).begin(document.key, work)


def _is_current(document: Document, job: jobs.Job) -> bool:
    has_its_width = document.make is not making.paper or job.result.width == figure_width()
    return has_its_width and job.is_for(visit().project)


def _hand_over(document: Document, job: jobs.Job) -> None:
    """The button for a file that is ready. It presses itself, as the file was asked for."""
    assert job.version is not None
    label, name, key = document.label, document.name, document.key
    if not _is_current(document, job):
        label, name = f"The {document.words} for your earlier settings", f"{name}-earlier-settings"
        key = f"earlier-{key}"

    def content() -> bytes:
        job.was_seen = True
        return job.result.content

    name = file_name(job.version.name, name, document.extension)
    st.download_button(
        label, content, name, document.mime, key, on_click="ignore", icon=_ICON, width="stretch"
    )
    facts = json.dumps({"key": key, "token": f"solarcore-file-{job.result.token}"})
    st.html(f"<script>{_PRESS_ONCE}({facts})</script>", unsafe_allow_javascript=True)


def _document(document: Document) -> None:
    """The button that makes a file, how far that has come, and the file."""
    key, job = document.key, visit().held.jobs.get(document.key)
    is_current = job is not None and job.is_ready and _is_current(document, job)
    with st.container(gap="xsmall"):
        if not is_current:
            st.button(
                document.label,
                key,
                on_click=partial(_make, document),
                icon=_ICON,
                disabled=jobs.is_running(key),
                width="stretch",
            )
        if job and job.is_ready and (is_current or not job.was_seen):
            _hand_over(document, job)
        elif job and job.is_ready:
            jobs.stop(key)
        jobs.status(key)


def _open() -> None:
    if file := st.session_state["project"]:
        open_project_file("project", file.name, file.getvalue())
    else:
        jobs.stop("project")


def _reset() -> None:
    state = visit()
    keys = ("source", "name", "lat", "lon", "utc_offset", "timezone", "units")
    site = Settings().changed({key: state.settings[key] for key in keys})
    state.load(state.project.replaced(site))
    state.refused.clear()


def take_away(project: Project) -> None:
    """The downloads, and the way back to a saved project."""
    _, parcel = visit().packed()
    if parcel:
        things = in_words([*dict.fromkeys(map(name_of, parcel))])
        st.caption(f"A link cannot carry {things}. Save the project to keep everything.")
    else:
        st.caption("The address of this page restores the whole analysis.")
    for document in _DOCUMENTS:
        _document(document)
    st.caption("Figures, tables, methods and BibTeX. It takes about half a minute.")
    st.radio(
        "Width of downloaded figures",
        WIDTHS,
        format_func=lambda width: f"{width.capitalize()}, {WIDTHS[width]} mm",
        key=WIDTH_KEY,
        persist_state="session",
    )
    download("Save project", project.save, "project", ".json", "application/json", width="stretch")
    st.file_uploader("Open a project", key="project", on_change=_open)
    jobs.status("project")
    st.button("Reset all but the site", on_click=_reset, width="stretch")

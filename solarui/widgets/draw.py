"""Draw views: plain text stays plain, and every chart and table gets its downloads."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from solarcore import InputError, Project
from solarui.exports import markup
from solarui.exports.tables import file_name, to_csv
from solarui.views.answer import KeyFigure
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import typeset
from solarui.widgets.state import visit

_DOWNLOAD = ":material/download:"
_IMAGES = {"png": ("Picture (PNG)", "image/png"), "svg": ("Drawing (SVG)", "image/svg+xml")}
#: Where the visitor's choice of ``figure_width`` is kept.
WIDTH_KEY = "figure-width"


def literal(text: str) -> str:
    """Markdown that shows ``text`` as it is: no formatting, links, emoji codes or formulas."""
    unlinked = re.sub(r"(?i)(:(?=[a-z/+_-])|www(?=\.)|@)", "\\1\u2060", " ".join(text.split()))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", unlinked)


def refusal(*keys: str) -> None:
    """Say why the entries under these keys were refused, with a button for each way to read one."""
    for key in keys:
        if (refused := visit().refused.get(key)) is None:
            continue
        if not refused.answers:
            st.error(literal(refused.reason))
            continue
        with st.container(gap="xsmall"):
            st.warning(literal(refused.reason))
            with st.container(horizontal=True, gap="xsmall"):
                for number, (label, answer) in enumerate(refused.answers):
                    st.button(literal(label), f"answer-{key}-{number}", on_click=answer)


def download(
    label: str, make: Callable[[], bytes], key: str, extension: str, mime: str, **options: Any
) -> None:
    """A button for a file that is made only when it is pressed."""
    name = file_name(visit().project.name, key.removeprefix("chart-"), extension)
    options = {"icon": _DOWNLOAD, "key": f"{extension[1:]}-{key}", **options}
    st.download_button(label, make, name, mime, on_click="ignore", **options)


def series(label: str, make: Callable[[Project], bytes], key: str) -> None:
    """A button for a CSV file that is too long to show."""
    download(label, partial(make, visit().project), key, ".csv", "text/csv", type="tertiary")


def _title_row(title: str) -> DeltaGenerator:
    """A title, with room at its right for the one download control."""
    row = st.container(horizontal=True, wrap=False, horizontal_alignment="distribute")
    row.markdown(f"**{literal(title)}**")
    return row


def table(data: Table) -> None:
    """A table under its title."""
    with st.container(gap="xxsmall"):
        with _title_row(data.title):
            csv = partial(to_csv, data.frame)
            download("CSV", csv, data.key, ".csv", "text/csv", type="tertiary")
        st.html(markup.table(data))


def chart(drawing: Chart, **options: Any) -> None:
    """A chart in a frame, with its downloads."""
    data = drawing.data
    config = {
        "displaylogo": False,
        "showSendToCloud": False,
        "modeBarButtonsToRemove": ["select2d", "lasso2d", "toImage"],
    }
    with st.container(border=True, key=f"frame-{data.key}", gap=None):
        with _title_row(data.title):
            _downloads(drawing)
        st.plotly_chart(
            drawing.figure, config=config, key=f"chart-{data.key}", alt=data.title, **options
        )


def _downloads(drawing: Chart) -> None:
    """A menu of a chart's PNG, SVG and CSV. Nothing is drawn until one is chosen."""
    data, project, width = drawing.data, visit().project, figure_width()
    with st.popover("Download", type="tertiary", icon=_DOWNLOAD, key=f"downloads-{data.key}"):
        for kind, (label, mime) in _IMAGES.items():
            make = partial(_image, drawing, project, kind, width)
            download(label, make, data.key, f".{kind}", mime, type="tertiary")
        csv = partial(to_csv, data.frame)
        download("Its numbers (CSV)", csv, f"chart-{data.key}", ".csv", "text/csv", type="tertiary")


def figure_width() -> str:
    """The width of downloaded figures: "page" or "column"."""
    return "column" if st.session_state.get(WIDTH_KEY) == "column" else "page"


def _image(drawing: Chart, project: Project, kind: str, width: str) -> bytes:
    from solarui.exports.image import image  # matplotlib is slow to import

    return image(drawing, project, kind, width)


def finding(text: str) -> None:
    """The sentence that leads a view."""
    st.markdown(f"##### {literal(text)}", anchors=False)


def key_figures(title: str, figures: list[KeyFigure], key: str) -> None:
    """One plane's figures, under its angles if there are two planes."""
    with st.container(width="content", gap=None):
        if title:
            st.caption(literal(title), width="content")
        with st.container(key=key, horizontal=True, width="content"):
            for label, value, small_print in figures:
                st.metric(label, literal(value), delta_description=small_print, width="content")


def bullets(title: str, sentences: Iterable[str]) -> None:
    """A titled list, in which the papers' symbols get their subscripts."""
    items = (typeset(re.sub(r"\bH([db0])\b", r"H_\1", text)) for text in sentences)
    st.markdown(f"**{title}**")
    st.html(f"<ul>{''.join(f'<li>{item}</li>' for item in items)}</ul>")


def section(content: Section) -> None:
    """The finding, then equations, charts, tables and advice. All else is in one fold."""
    if content.finding:
        finding(content.finding)
    if content.equations:
        lines = "".join(f"<p>{typeset(text)}</p>" for text in content.equations)
        lines = lines.replace(" × ", "&nbsp;×&nbsp;")
        st.html(f'<div class="equations">{lines}<small>{typeset(content.symbols)}</small></div>')
    for drawing in content.charts:
        if not drawing.data.folded:
            chart(drawing)
    for data in content.tables:
        if not content.starts_folded(data):
            table(data)
    for text in content.advice:
        st.markdown(literal(text))
    if folded := [data for data in content.tables if content.starts_folded(data)]:
        label = "The numbers, and notes" if content.notes else "The numbers"
        details = partial(_details, content, folded)
        fold(label, details, key=f"table-{folded[0].key}", is_small_print=True)
    else:
        notes(content.notes)


def _details(content: Section, tables: list[Table]) -> None:
    for drawing in content.charts:
        if drawing.data.folded:
            chart(drawing)
    for data in tables:
        table(data)
    for note in content.notes:
        st.caption(literal(note))


def notes(texts: Sequence[str], label: str = "Notes") -> None:
    """Small print, a click away."""
    if texts:
        with st.expander(label, type="compact"):
            for text in texts:
                st.caption(literal(text))


def view(make: View) -> None:
    """A view of the present project, or why it cannot be had."""
    project = visit().project
    try:
        content = make(project)
    except InputError as error:
        st.info(literal(str(error)))
        if not project.has_instants:
            offer_typical_days("in-view")
    else:
        section(content)


def offer_typical_days(key: str) -> None:
    """A button that leaves the mean-day methods."""
    st.button(
        "Use typical days",
        key=f"typical-{key}",
        on_click=lambda: visit().change(method="typical-days"),
    )


def fold(
    label: str, content: Callable[[], None], key: str = "", *, is_small_print: bool = False
) -> None:
    """An expander whose content costs nothing while it is shut."""
    expander = st.expander(
        literal(label),
        key=f"fold-{key or label.split()[0].lower()}",
        type="compact" if is_small_print else "default",
        on_change="rerun",
    )
    if expander.open:
        with expander:
            content()


def tabs(key: str, names: Iterable[str]) -> Iterator[str]:
    """Lay out the tabs, and yield the name of the open one from inside it."""
    names = list(names)
    st.session_state[f"first-tabs-{key}"] = names[0]  # the address leaves this one out
    for tab, name in zip(st.tabs(names, key=f"tabs-{key}", on_change="rerun"), names, strict=True):
        if tab.open:
            with tab:
                yield name


def tab_asked_for(key: str) -> str:
    """The tab that is open, or that the address names."""
    return st.session_state.get(f"tabs-{key}") or ""


def long_list_of_tabs(key: str, label: str, labels: Mapping[str, str]) -> str:
    """As ``tabs``, but as a drop-down list, for more than fit in a row. Gives the open one."""
    first = st.session_state[f"first-tabs-{key}"] = next(iter(labels))
    if tab_asked_for(key) not in labels:
        st.session_state[f"tabs-{key}"] = first
    st.selectbox(label, list(labels), format_func=labels.__getitem__, key=f"tabs-{key}", width=480)
    return tab_asked_for(key)

"""The Site page's ways to choose a place and its data."""

from collections.abc import Callable
from datetime import date

import streamlit as st

import solarcore as sc
from solarcore import Project
from solarcore.choices import (
    ANGSTROM,
    BAGHDAD_FACTORS,
    CLEARNESS,
    FIRST_YEAR,
    INDIRECT,
    PVGIS_YEARS,
    SAMPLE_LABELS,
    SIZING_YEARS,
    UNITS,
    unit_label,
)
from solarui.widgets import draw, jobs
from solarui.widgets.fetching import PRIVACY, SERVICES, Fetch, with_climate
from solarui.widgets.state import attempt, draft, mirror, setting, visit
from solarui.widgets.upload import angstrom_inputs, upload_panel
from solarui.widgets.world_map import world_map


def choose_data(project: Project) -> None:
    """A row of choices, and the panel of the one that is open."""
    panels: dict[str, Callable[[Project], None]] = {
        "Map": _map,
        "Samples": _samples,
        "NASA or PVGIS": _services,
        "Upload a file": upload_panel,
        "Type values": _typed,
        "Clear sky": _clear_sky,
    }
    chosen = st.pills(
        "**Choose the sunlight data**", wrap=True, **draft("panel", None, list(panels))
    )
    with st.container(border=bool(chosen)):
        if chosen:
            panels[chosen](project)
    with st.container():
        if project.settings["source"] == "atlas":
            st.caption(
                "The answer uses the built-in atlas, which is good for angles but rough for "
                "energy. Before you spend money, fetch NASA's or PVGIS's data."
            )


def real_years(project: Project) -> None:
    """One click to enough years of hours to size a system off the grid, if it lacks them."""
    if not project.needs_more_years or project.climate.longitude is None:
        return
    fetch = Fetch("pvgis-years", project.climate.latitude, project.climate.longitude, SIZING_YEARS)
    st.button(
        "Size it on real years: use PVGIS's hours of {} to {}".format(*SIZING_YEARS),
        key="real-years",
        help=PRIVACY,
        disabled=jobs.is_running("quick"),
        on_click=fetch.start,
        args=("quick",),
    )
    jobs.status("quick")


def _position(project: Project, key: str) -> None:
    """Boxes for a latitude and a longitude, which show the present site until they are typed in."""
    held = visit().held
    latitude, longitude = f"{project.climate.latitude:.6g}", f"{project.climate.longitude or 0:.6g}"
    if held.chosen.get(f"{key}-site") != (latitude, longitude):
        held.chosen[f"{key}-site"] = latitude, longitude
        held.typed.pop(f"{key}-lat", None)
        held.typed.pop(f"{key}-lon", None)
    left, right = st.columns(2)
    left.text_input(
        "Latitude", help="Such as 41.02, -33.87 or 41°01'N", **draft(f"{key}-lat", latitude)
    )
    right.text_input(
        "Longitude", help="Such as 28.97, -79.95 or 28°58'E", **draft(f"{key}-lon", longitude)
    )


def _map(project: Project) -> None:
    world_map(project)
    _position(project, "map")
    st.button(
        "Go there",
        on_click=lambda: attempt("map", lambda: visit().go_to(sc.place_at(*_entered("map")))),
    )
    draw.refusal("map")


def _entered(key: str) -> tuple[str, str]:
    return st.session_state[f"{key}-lat"], st.session_state[f"{key}-lon"]


def _samples(project: Project) -> None:
    source = project.settings["source"] if project.settings["source"] in SAMPLE_LABELS else None
    st.selectbox(
        "Sample site",
        index=None,
        required=True,
        **mirror("sample", source, lambda key: visit().go_to(source=key), SAMPLE_LABELS),
    )
    draw.refusal("sample")


def _fetch() -> None:
    service = st.session_state["service"]
    years = st.session_state.get(f"years-{service}")
    Fetch(service, *_entered("fetch"), years).start("fetch")


def _services(project: Project) -> None:
    _position(project, "fetch")
    usual = "pvgis-years" if project.needs_more_years else "monthly"
    service = st.selectbox("Data", **draft("service", usual, SERVICES))
    if service in FIRST_YEAR:
        # NASA's sunlight lags by months, so the last whole year may not be there yet.
        last = date.today().year - 1
        years = last - 3, last - 1
        st.slider("Years", FIRST_YEAR[service], last, years, **draft(f"years-{service}", years))
    elif service == "pvgis-years":
        st.slider("Years", *PVGIS_YEARS, SIZING_YEARS, **draft(f"years-{service}", SIZING_YEARS))
    st.button("Fetch", type="primary", on_click=_fetch)
    jobs.status("fetch")
    st.caption(f"{PRIVACY} Replies are kept, so a place fetched once also works offline.")


def _use_typed() -> None:
    state, entry = visit(), st.session_state
    angstrom = (entry.get("typed-a", ANGSTROM[0]), entry.get("typed-b", ANGSTROM[1]))
    unit = entry["typed-unit"] or None
    climate = sc.typed_climate(
        entry["typed"], *_entered("typed"), unit, entry["typed-diffuse"], angstrom
    )
    project = with_climate(state.project, climate)
    if entry["typed-albedo"] or state.settings["albedo_months"]:
        project = project.changed(albedo_months=entry["typed-albedo"])
    state.load(project)
    state.held.typed.pop("typed-albedo", None)  # the box now shows the setting


def _typed(project: Project) -> None:
    st.text_area(
        "Sunlight on level ground, January to December",
        placeholder="1.5 2.3 3.4 4.6 5.8 6.6 6.9 5.9 4.5 2.8 1.7 1.3",
        help=(
            "Twelve values in a row or a column, 365 daily values, or a table pasted from a "
            "spreadsheet."
        ),
        **draft("typed"),
    )
    units = {"": "kWh/m²/day, or MJ/m²/day if they are too large for that"}
    units |= {key: INDIRECT.get(key, unit_label(key)) for key in (*UNITS, *INDIRECT)}
    unit = st.selectbox("Unit", **draft("typed-unit", next(iter(units)), units))
    if unit in INDIRECT and unit != CLEARNESS:
        angstrom_inputs("typed")
    _position(project, "typed")
    st.text_input(
        "Diffuse light, if measured (twelve values in the same unit)", **draft("typed-diffuse")
    )
    st.text_input(
        "Albedo by month, if you know it",
        placeholder="0.7 0.7 0.4 0.2 0.2 0.2 0.2 0.2 0.2 0.2 0.2 0.4",
        **draft("typed-albedo", project.settings["albedo_months"]),
    )
    st.checkbox(
        "Use the textbooks' method: Liu–Jordan, on each month's mean day",
        **mirror(
            "textbook",
            project.settings["method"] == "liu-jordan",
            lambda on: visit().change(method="liu-jordan" if on else ""),
        ),
    )
    st.button(
        "Use these values",
        key="use-typed",
        type="primary",
        on_click=lambda: attempt("typed-values", _use_typed),
    )
    draw.refusal("typed-values")


def _clear_sky(project: Project) -> None:
    state, climate = visit(), project.climate
    st.caption(
        "A sky with no clouds, which needs only a latitude: the ASHRAE model as Kadhim et al. "
        "(2023) corrected it."
    )

    def switch(on: bool) -> None:
        name = "" if project.is_what_if else project.given_name
        state.change(
            source="clear-sky" if on else "atlas",
            lat=climate.latitude,
            lon=climate.longitude,
            name=name,
        )

    st.toggle(
        "Use the clear sky at this latitude",
        **mirror("clear", project.settings["source"] == "clear-sky", switch),
    )
    st.text_input(
        "Haze factors M_o, January to December",
        help=(
            "These are Baghdad's. They are for northern seasons, and move by six months south of "
            "the equator."
        ),
        **setting("haze", project.settings["haze"] or " ".join(map(str, BAGHDAD_FACTORS))),
    )
    draw.refusal("clear", "haze")

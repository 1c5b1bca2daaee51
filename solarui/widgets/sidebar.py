"""The sidebar: the place, the three sliders, the units, the models and the take-aways."""

from functools import partial

import streamlit as st

from solarcore.models.diffuse import DIFFUSE_LABELS
from solarcore.models.sky import SKY_MODELS
from solarcore.models.transpose import METHODS, methods_for, skies_for
from solarui.analysis import Analysis
from solarui.exports.project import open_project, save_project
from solarui.phrases import compass_point, gamma
from solarui.settings import TILT_STEPS, Settings
from solarui.sites import EVERYWHERE
from solarui.widgets.draw import download, fold, refusal
from solarui.widgets.place import place_search
from solarui.widgets.state import attempt, mirror, setting, visit

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def sidebar(path: str) -> None:
    """Draw it, with only the controls that act on the page at ``path``."""
    a = visit().analysis
    with st.sidebar:
        place_search("place")
        if path != "studies" or a.settings.study == "review":
            _sliders(a)
            if path != "studies":
                st.segmented_control("Units", ("kWh", "MJ"), required=True, **setting("units"))
            fold("Models", partial(_models, a))
        fold("Save and share", partial(_take_away, a))


def _move_latitude(latitude: float) -> None:
    state = visit()
    renamed = {"name": ""} if state.settings.source in EVERYWHERE else {}
    state.change(lat=latitude, **renamed)


def _sliders(a: Analysis) -> None:
    state = visit()
    st.slider(
        "Latitude (°)",
        -90.0,
        90.0,
        step=0.5,
        help="North is positive. With the atlas this looks up the new place; with other data it "
        "is a what-if.",
        **mirror("lat", a.climate.latitude, _move_latitude),
    )
    azimuth = a.best.azimuth if a.settings.azimuth is None else a.settings.azimuth
    st.slider(
        "Azimuth (°)",
        0.0,
        360.0,
        step=1.0,
        format="%g",
        help="The compass bearing that the panels face, from true north: 90 is east and 180 south.",
        **setting("azimuth", azimuth),
    )
    st.caption(f"Facing {compass_point(azimuth)}; γ = {gamma(azimuth):g}° from south")
    st.toggle(
        "Face the best way",
        **mirror(
            "best-way",
            a.settings.azimuth is None,
            lambda on: state.change(azimuth=None if on else azimuth),
        ),
    )
    st.slider(
        "Albedo",
        0.0,
        1.0,
        step=0.01,
        help="The share of light that the ground reflects: grass 0.2, concrete 0.3, snow 0.7. "
        "Moving it replaces any monthly values from the Your roof page.",
        **mirror(
            "albedo",
            round(sum(a.albedo) / 12, 4),
            lambda value: state.change(albedo=value, albedo_months=""),
        ),
    )
    refusal("lat", "azimuth", "albedo")


def _models(a: Analysis) -> None:
    if a.method != "clear-sky":
        methods, skies = methods_for(a.climate), skies_for(a.method)
        # The first of each is stored as "automatic", so that better data gets its better method.
        method = mirror(
            "method",
            a.method,
            lambda name: visit().change(method="" if name == methods[0] else name),
        )
        st.selectbox("Method", methods, format_func=METHODS.__getitem__, **method)
        sky = mirror(
            "sky", a.exposure.sky, lambda name: visit().change(sky="" if name == skies[0] else name)
        )
        st.selectbox("Sky model", skies, format_func=lambda name: SKY_MODELS[name].label, **sky)
    if a.method not in ("clear-sky", "hourly"):
        labels = {
            **DIFFUSE_LABELS,
            "": "Automatic" if a.climate.monthly_dhi is None else "As measured",
        }
        diffuse = setting("diffuse", a.settings.diffuse.replace("measured", ""))
        st.selectbox(
            "Diffuse share",
            ("", "erbs", "collares-pereira-rabl"),
            format_func=labels.__getitem__,
            **diffuse,
        )
    st.selectbox("Tilt step", TILT_STEPS, format_func="{:g}°".format, **setting("tilt_step"))
    refusal("method", "sky", "diffuse", "tilt_step")


def _report(a: Analysis, as_workbook: bool) -> bytes:
    from solarui.exports import report  # it imports every view

    return report.workbook(a) if as_workbook else report.report(a)


def _open() -> None:
    if file := st.session_state["project"]:
        attempt("project", lambda: visit().load(*open_project(file.getvalue())))
    else:
        visit().refused.pop("project", None)


def _take_away(a: Analysis) -> None:
    if a.settings.source == "own":
        st.caption("A link cannot carry your data. Save the project to keep it.")
    else:
        st.caption("The address of this page restores the whole analysis.")
    wide = {"width": "stretch"}
    download("Report (HTML)", partial(_report, a, False), "report", ".html", "text/html", **wide)
    download("All tables (xlsx)", partial(_report, a, True), "tables", ".xlsx", _XLSX, **wide)
    download(
        "Save project", partial(save_project, a), "project", ".json", "application/json", **wide
    )
    st.file_uploader("Open a project", key="project", on_change=_open)
    refusal("project")
    site = {key: getattr(a.settings, key) for key in ("source", "name", "lat", "lon", "units")}
    st.button(
        "Reset all but the site",
        on_click=lambda: visit().load(Settings(**site), visit().own),
        width="stretch",
    )

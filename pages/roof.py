"""Your system: where the panels go, what they are for, and what they make."""

from functools import partial

import streamlit as st

from solarcore import tables
from solarcore.year import MONTH_NAMES
from solarui.exports.series import electricity_by_hour
from solarui.views import answer, household, scene, surroundings, system
from solarui.widgets import (
    draw,
    household_inputs,
    jobs,
    scene_inputs,
    shell,
    surroundings_inputs,
    system_inputs,
)
from solarui.widgets.production import production_panel
from solarui.widgets.site_inputs import real_years
from solarui.widgets.state import setting

shell.require_app(__file__)
project = shell.heading("Your system")
lead = answer.over_own_figures(project)


def advice() -> None:
    """Weighing many objects takes seconds, so it is done in the background."""
    if scene.has_objects(project) and not jobs.prepare(
        "objects", "Weighing each object", tables.object_costs
    ):
        return
    draw.view(partial(system.advice, with_headline=lead != answer.headline(project)))


def row_spacing() -> None:
    """Each spacing is a search of its own, so these too are tried in the background."""
    if jobs.prepare("rows", "Trying other spacings", tables.row_spacing):
        draw.view(surroundings.rows)


with st.container(key="system-answer", horizontal=True, vertical_alignment="center"):
    st.subheader(draw.literal(lead), anchor=False)
    draw.key_figures("", answer.system_figures(project, project.year), "figures")
with st.container():
    real_years(project)
system_inputs.choose_mount(project)
questions, results = st.container(key="system").columns([2, 3], gap="medium")

with questions:
    with st.container():
        system_inputs.panels(project)
    scene_inputs.measures(project)
    household_inputs.choose_purpose(project)
    household_inputs.household(project)

with results:
    st.caption(draw.literal(" ".join(answer.assumptions(project, of_system=True))))
    scene_inputs.add_objects(project)
    worth = ["Worth"] if project.household else []
    for name in draw.tabs("roof", ("Advice", "Electricity", *worth, "Shade and snow")):
        if name == "Advice":
            advice()
            if project.mount == "rack":
                label = "Other angles and layouts"
                draw.fold(label, partial(draw.view, system.alternatives), key="alternatives")
        elif name == "Electricity":
            draw.fold("Already have panels?", production_panel)
            draw.view(system.electricity)
            periods = ("Whole year", *MONTH_NAMES)
            period = st.selectbox(
                "Through the day", periods, key="day-period", persist_state="session"
            )
            draw.view(partial(system.day_profile, month=periods.index(period)))
            draw.series("Electricity in every hour (CSV)", electricity_by_hour, "kw-by-hour")
        elif name == "Shade and snow":
            scene_inputs.shadows(project)
            draw.view(surroundings.skyline)
            surroundings_inputs.horizon(project)
            draw.fold("Sloping ground", partial(scene_inputs.slope, project))
            draw.fold("Ground and snow", partial(surroundings_inputs.ground, project))
            if surroundings.has_rows(project):
                draw.fold("Row spacing", row_spacing)
        elif project.household and project.household.off_grid:
            draw.view(household.days_short)
            st.slider(
                "Days short a year that you accept",
                0.0,
                60.0,
                step=1.0,
                format="%g",
                **setting("days_allowed"),
            )
            draw.view(household.sizes)
        else:
            draw.view(household.savings)

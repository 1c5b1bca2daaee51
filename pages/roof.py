"""Your system: where the panels go, what they are for, and what they make."""

from functools import partial

import streamlit as st

from solarcore.year import MONTH_NAMES
from solarui.exports.series import electricity_by_hour
from solarui.views import answer, household, surroundings, system
from solarui.widgets import (
    draw,
    household_inputs,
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
            draw.view(partial(system.advice, with_headline=lead != answer.headline(project)))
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
                draw.fold("Row spacing", partial(draw.view, surroundings.rows))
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

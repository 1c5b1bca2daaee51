"""What only one of the papers does, for this site."""

from datetime import date
from functools import partial

import streamlit as st

from solarui.views import days, methods
from solarui.widgets import draw, shell
from solarui.widgets.goal import clock_input

shell.require_app(__file__)
project = shell.heading("The papers' methods")
shell.scope_of_light(project)

name = draw.long_list_of_tabs("methods", "Method", methods.LABELS)
if name == "A clear day":
    with st.container(horizontal=True, vertical_alignment="bottom"):
        day = st.date_input("Day", date.today(), key="day", persist_state="session")
        time = st.radio(
            "Time", ("Solar", "Clock"), horizontal=True, key="time", persist_state="session"
        )
        if time == "Clock" and project.settings["goal"] != "value":  # else it is in the sidebar
            clock_input(project)
    draw.view(partial(days.one_clear_day, day=day or date.today(), clock=time == "Clock"))
else:
    draw.view(methods.VIEWS[name])

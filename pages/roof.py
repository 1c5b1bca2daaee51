"""A given roof, and what stands around it."""

from functools import partial

import streamlit as st

from solarcore.year import MONTH_NAMES
from solarui.views import roof, surroundings
from solarui.widgets import draw, roof_inputs, shell
from solarui.widgets.strategy_inputs import clock_input

shell.require_app(__file__)
analysis = shell.heading("Your roof")

for name, view in draw.tabs("roof", roof.VIEWS | surroundings.VIEWS):
    if name == "Through the day":
        periods = ("Whole year", *MONTH_NAMES)
        with st.container(horizontal=True):
            period = st.selectbox("Period", periods, key="day-period", persist_state="session")
            clock_input(analysis)
        draw.view(partial(roof.day_profile, month=periods.index(period)))
    else:
        with st.container():
            roof_inputs.INPUTS[name](analysis)
        draw.view(view)

"""The answer, and the place and data that it comes from."""

from datetime import date
from functools import partial

import streamlit as st

from solarui.views import answer, site
from solarui.widgets import draw, shell, site_inputs
from solarui.widgets.place import place_search
from solarui.widgets.state import setting
from solarui.widgets.strategy_inputs import clock_input

shell.require_app(__file__)
analysis = shell.heading()

st.subheader(draw.literal(answer.headline(analysis)), anchor=False)
st.markdown(draw.literal(answer.explanation(analysis)))
with st.container(horizontal=True):
    for label, value, small_print in answer.key_figures(analysis):
        st.metric(label, value, border=True, delta_description=small_print)
with st.container(horizontal=True):
    st.page_link("pages/roof.py", label="Will my roof do?", icon=":material/roofing:")
    st.page_link("pages/strategy.py", label="When should I adjust?", icon=":material/event_repeat:")
with st.container():
    if analysis.notes:
        st.caption(draw.literal(" ".join(analysis.notes)))
    if analysis.settings.source == "atlas":
        site_inputs.better_data(analysis)
place_search("place-site")  # here as well as in the sidebar, which a phone hides
site_inputs.choose_data(analysis)

for name, view in draw.tabs("site", site.VIEWS):
    if name == "A clear day":
        with st.container(horizontal=True, vertical_alignment="bottom"):
            day = st.date_input("Day", date.today(), key="day", persist_state="session")
            time = st.radio(
                "Time", ("Solar", "Clock"), horizontal=True, key="time", persist_state="session"
            )
            if time == "Clock":
                clock_input(analysis)
        draw.view(partial(site.one_clear_day, day=day or date.today(), clock=time == "Clock"))
    else:
        draw.view(view)

st.text_input("Name this site, for its files and reports", max_chars=120, **setting("name"))

"""The answer, and the place and data that it comes from."""

import streamlit as st

from solarui.views import answer, site
from solarui.widgets import draw, live, shell, site_inputs
from solarui.widgets.state import setting

shell.require_app(__file__)
project = shell.heading()
(title, figures), *others = answer.key_figures(project).items()

with st.container(key="answer", horizontal=True, vertical_alignment="center"):
    with st.container(key="advice", gap="xxsmall"):
        st.subheader(draw.literal(answer.headline(project)), anchor=False)
        st.markdown(draw.literal(answer.explanation(project)))
    draw.key_figures(title, figures, "figures")
with st.container(gap="xsmall"):
    if assumptions := answer.assumptions(project):
        st.caption(draw.literal(" ".join(assumptions)))
    if too_wide := answer.too_wide(project):
        st.warning(draw.literal(f"{too_wide} You can choose better sunlight data below."))

with st.container(key="stage"):
    send_grids = live.view(project)
    with st.container():
        shell.cost_of_own_plane(project)
        for title, figures in others:
            draw.key_figures(title, figures, "figures-of-the-other")
    with st.container(key="next-steps", horizontal=True, vertical_alignment="center"):
        st.page_link("pages/roof.py", label="Where do your panels go?", icon=":material/roofing:")
        st.page_link(
            "pages/strategy.py", label="When should I adjust?", icon=":material/event_repeat:"
        )
site_inputs.choose_data(project)
with st.container():
    draw.notes(project.notes, "How good is this data?")

send_grids()  # before the charts, as loading Plotly holds up the picture
draw.view(site.sunlight)
draw.view(site.year_by_year)

st.text_input("Name this site, for its files and reports", max_chars=120, **setting("name"))

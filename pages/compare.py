"""The present site beside others."""

import streamlit as st

from solarui.views import compare, compare_basis
from solarui.widgets import draw, shell
from solarui.widgets.compare import cautions, choose_places, nothing_yet

shell.require_app(__file__)
project = shell.heading("Compare", with_cost=False)
is_comparing = len(project.compared) > 1

with st.container():  # one slot, so that the search keeps its place and its focus
    if not is_comparing:
        nothing_yet(project)
choose_places(project)
if is_comparing:
    with st.container():
        cautions(project)
    for tab in draw.tabs("compare", compare.TABS):
        for view in compare.TABS[tab].values():
            draw.view(view)
    st.caption(draw.literal(compare_basis.fairness(project)))

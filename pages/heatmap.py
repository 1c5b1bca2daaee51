"""Every tilt at every azimuth."""

from functools import partial

import streamlit as st

from solarui.live.payload import angles_to_choose
from solarui.views import heatmap
from solarui.widgets import draw, live, shell
from solarui.widgets.state import setting, visit

shell.require_app(__file__)
# The finding says what the user's angle loses in light, so only another cost is said above it.
is_of_another_kind = visit().project.is_judged_by_system and visit().settings["period"] == "year"
hint = shell.LIVE_HINT
project = shell.heading("Azimuth heatmap", with_cost=is_of_another_kind, at_the_best=hint)
shell.scope_of_light(project)

st.selectbox("Period", width=280, **setting("period", options=heatmap.period_labels(project)))
draw.view(heatmap.every_plane)
with st.container():
    if angles := angles_to_choose(project):
        st.caption(f"Click the map, or drag the blue dot, to set your {' and '.join(angles)}.")
draw.fold("The best tilt at each azimuth", partial(draw.view, heatmap.by_azimuth), key="by-azimuth")
live.charts(project, "heatmap")

"""Every tilt at every azimuth."""

import streamlit as st

from solarui.views import heatmap
from solarui.widgets import draw, shell
from solarui.widgets.state import setting

shell.require_app(__file__)
analysis = shell.heading("Azimuth heatmap")

for name, view in draw.tabs("heatmap", heatmap.VIEWS):
    if name != "Month by azimuth":
        labels = heatmap.period_labels(analysis)
        st.selectbox(
            "Period", list(labels), format_func=labels.__getitem__, width=280, **setting("period")
        )
    draw.view(view)

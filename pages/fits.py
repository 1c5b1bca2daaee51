"""Equations fitted to the optima."""

import streamlit as st

from solarcore.choices import YEARLY_TILTS
from solarui.views import fits, methods
from solarui.widgets import draw, live, shell
from solarui.widgets.state import setting

shell.require_app(__file__)
project = shell.heading("Correlation fits", at_the_best=shell.LIVE_HINT)
shell.scope_of_light(project)

views = dict(fits.VIEWS)
if (asked := draw.tab_asked_for("fits")) in methods.VIEWS:  # links to these here must keep working
    views[asked] = methods.VIEWS[asked]

for name in draw.tabs("fits", views):
    if name == "Against azimuth":
        st.radio("Yearly tilt", horizontal=True, **setting("yearly_tilt", options=YEARLY_TILTS))
    draw.view(views[name])
live.charts(project, "fit-declination")

"""Whether and when to adjust, and what other goals and rules would give."""

from functools import partial

import streamlit as st

from solarui.views import plans, strategy
from solarui.widgets import draw, live, shell, strategy_inputs

shell.require_app(__file__)
project = shell.heading("Strategy", at_the_best=shell.LIVE_HINT)


for name in draw.tabs("strategy", ("When to adjust", "Other goals", "Rules and trackers")):
    if name == "When to adjust":
        if project.answer.plan:
            strategy_inputs.how_often(project)
        left, right = st.columns(2, gap="medium")
        with left:
            draw.view(plans.the_plan)
            strategy_inputs.reminders(project)
        with right:
            draw.view(strategy.calendar)
        if project.best.has_sun:
            draw.fold("Tilts by season and by month", partial(draw.view, strategy.calendar_tilts))
        if project.answer.plan:
            draw.fold("Use dates of your own", strategy_inputs.own_dates, key="own-dates")
            draw.fold("What more or fewer settings gain", partial(draw.view, plans.by_settings))
            if project.is_judged_by_system:
                draw.fold("Fixed tilts", partial(draw.view, plans.by_tilt))
    else:
        shell.scope_of_light(project)
        if name == "Other goals":
            draw.view(strategy.goals)
        else:
            draw.view(strategy.rules)
            draw.view(strategy.tracking)

if project.answer.can_tilt:
    draw.fold("Limits of the mount", partial(strategy_inputs.mount_limits, project))
live.charts(project, "strategies")

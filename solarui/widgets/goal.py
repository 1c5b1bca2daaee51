"""The goal, which every page follows, and what each goal needs to be told."""

import streamlit as st

from solarcore import Project
from solarcore.choices import GOALS
from solarcore.year import MONTH_LABELS
from solarui.widgets.draw import refusal
from solarui.widgets.state import mirror, setting, visit

MONTHS = dict(enumerate(MONTH_LABELS, 1))


def clock_input(project: Project) -> None:
    """The time zone of clock hours."""
    st.text_input(
        "Your clock's hours ahead of UTC",
        help="In standard time. It starts from the town, the data or the longitude.",
        **mirror(
            "utc_offset",
            f"{project.utc_offset:g}",
            lambda hours: visit().change(utc_offset=hours, timezone=""),
        ),
    )


def choose_goal(project: Project) -> None:
    """A list of the goals, with the months or the hours if it is one of those."""
    goal = project.settings["goal"]
    st.selectbox("Goal", **setting("goal", options=GOALS))
    if goal == "months":
        months = setting("months", list(project.goal_months), MONTHS)
        st.pills("Months", selection_mode="multi", wrap=True, **months)
    if goal == "value" or "goal" in visit().refused:
        st.text_area(
            "What each hour is worth",
            help="Type 16-21: 3 to make 16:00 to 21:00 count three times as much as other hours. "
            "Or give 24 numbers. For real prices, choose the goal of savings.",
            **setting("hour_weights"),
        )
        clock_input(project)
    refusal("goal", "months", "hour_weights", "utc_offset")

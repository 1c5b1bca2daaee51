"""The one plan: its sentence, its dates, and what more or fewer settings would gain."""

from datetime import date

import numpy as np
import pandas as pd

from solarcore import Plan, Project, tables
from solarcore.choices import WORTH_ADJUSTING
from solarcore.year import DAY_NUMBERS, date_label, in_words
from solarui.phrases import (
    NEGLIGIBLE,
    NOTHING_TO_CHOOSE,
    Units,
    direction,
    faced_azimuth,
    facing,
    leaning_note,
    percent,
    plane,
    tilt_words,
)
from solarui.views.blocks import Chart, Section, Table
from solarui.views.figures import (
    BLUE,
    MONTH_TICKS,
    ORANGE,
    TILT_AXIS,
    bars,
    figure,
    line,
    own_plane_line,
)
from solarui.views.goal_words import counted, difference, for_own_goal, unit_heading

NOTHING_TO_ADJUST = "Panels on this mount stay where they are, so there is nothing to adjust."
#: A brief sentence lists no more settings than this.
_MOST_LISTED = 4
_TILTS_DRAWN = np.arange(0.0, 91, 5)


def day_label(day: date) -> str:
    """'7 Mar'."""
    return date_label(day.timetuple().tm_yday - 1)


def steps(project: Project, plan: Plan) -> str:
    """'50° on 19 Mar and 13° on 25 Sep'."""
    leans = min(period.tilt for period in plan.periods) < 0
    is_turned = plan.azimuth != project.answer.azimuth
    return in_words(
        f"{tilt_words(period.tilt, plan.azimuth, leans or is_turned)} on {day_label(period.start)}"
        for period in plan.periods
    )


def sentence(project: Project, briefly: bool = False) -> str:
    """The plan and its gain on the best fixed tilt; '' if there is to be no adjusting."""
    found = project.answer.plan
    if found is None or (project.settings["adjustments"] == 1 and not found.is_own):
        return ""
    count, goal = len(found.plan.periods), for_own_goal(project)
    size = difference(project, found.gain, found.gain_share) + goal
    is_nothing = abs(found.gain_share) < NEGLIGIBLE
    is_listed = count <= _MOST_LISTED or not briefly
    to_do = f": set {steps(project, found.plan)}." if is_listed else "."
    if found.is_own:
        outcome = "does as well as" if is_nothing else f"gains {size} over"
        if found.gain < 0 and not is_nothing:
            outcome = f"loses {size} against"
        limits = "" if found.is_allowed else " But the mount's limits do not allow all these tilts."
        own = f" Its tilts are {steps(project, found.plan)}." if is_listed else ""
        return f"Your own plan {outcome} the best fixed tilt.{own}{limits}"
    adjusting, answer = "Adjusting", project.answer
    if briefly and answer.yours != answer.advised and answer.best.azimuth != answer.azimuth:
        adjusting = f"Facing {direction(answer.azimuth)}, adjusting"  # the headline faces elsewhere
    if project.settings["goal"] == "days-short":  # whose gains, if any, name their own unit
        goal = " in days of power"
    if count == 1:
        return f"{adjusting} gains nothing{goal}."
    adjusting += f" {'twice' if count == 2 else f'{count} times'} a year gains"
    if answer.own_tilt != answer.tilt:
        size += " over the best fixed tilt"
    elif not briefly:  # or else it follows the headline, which gives that tilt
        size += " over a fixed tilt"
    if found.is_worth_it:
        return f"{adjusting} {size}{to_do}"
    if not is_nothing:
        return f"{adjusting} only {size}, which is too little to matter."
    text = f"{adjusting} nothing{goal}"
    if goal and found.yearly_gain >= WORTH_ADJUSTING and not briefly:
        more = f"{percent(found.yearly_gain)} more {counted(project)}"
        return f"{text}, but gives {more} in the year as a whole{to_do}"
    return f"{text}."


def finding(project: Project) -> str:
    """Whether to adjust or to fix the panels, and at what."""
    answer, plan = project.answer, sentence(project)
    fixed = f"fix the panels at {plane(answer.tilt, answer.azimuth)}"
    if answer.azimuth != answer.best.azimuth:
        fixed += ", which is the best tilt for the direction that you chose"
    if answer.plan and answer.plan.is_own:
        return plan
    if answer.plan and answer.plan.is_worth_it:
        return f"{plan} If the mount is hard to reach, {fixed}."
    return f"{fixed.capitalize()}. {plan}".strip()


def _through_the_year(project: Project, plan: Plan, title: str) -> Chart:
    periods, azimuth = plan.periods, plan.azimuth
    columns = {
        "From": [day_label(period.start) for period in periods],
        "To": [day_label(period.end) for period in periods],
        "Tilt (°)": [abs(period.tilt) for period in periods],
        "Facing": [facing(period.tilt, azimuth) for period in periods],
        "Azimuth (°)": [faced_azimuth(period.tilt, azimuth) for period in periods],
        "Can be earlier by (days)": [earlier for earlier, _ in plan.slack_days],
        "Can be later by (days)": [later for _, later in plan.slack_days],
    }
    if max(plan.limit_losses) > NEGLIGIBLE:
        columns["Lost at the mount's limit (%)"] = (np.multiply(plan.limit_losses, 100), 1)
    strip = line(
        DAY_NUMBERS,
        plan.daily_tilts,
        "The plan",
        BLUE,
        fill="tozeroy",
        line_shape="hv",
        customdata=[date_label(day) for day in range(365)],
        hovertemplate="%{customdata}: %{y}°<extra></extra>",
    )
    own = own_plane_line([1, 365], [project.answer.own_tilt] * 2)
    chart = figure([strip, own], "Date", TILT_AXIS, height=280, **MONTH_TICKS)
    return Chart(chart, Table.of("plan", title, columns))


def the_plan(project: Project) -> Section:
    """The plan through the year."""
    found = project.answer.plan
    if not project.best.has_sun:
        return Section(NOTHING_TO_CHOOSE)
    if found is None:
        return Section(NOTHING_TO_ADJUST)
    plan, text = found.plan, finding(project)
    if len(plan.periods) == 1:
        return Section(text)
    title = "The plan through the year"
    if not (found.is_worth_it or found.is_own):
        title = "The best dates, if you adjust anyway"
    notes = ["You can be early or late by the days in the table, and lose next to nothing."]
    if len(plan.periods) < project.settings["adjustments"] and not found.is_own:
        notes.append("Adjusting more often than this would not help.")
    if any(period.tilt < 0 for period in plan.periods):
        notes.append(leaning_note(plan.azimuth))
    if project.settings["goal"] == "worst-month":
        notes.append("The plan puts the darkest month before the rest of the year.")
    strip = _through_the_year(project, plan, title)
    return Section(text, (strip,), (strip.data,), tuple(notes))


def gain_column(project: Project, found: pd.DataFrame, fixed: float) -> tuple[str, np.ndarray]:
    """The heading and values of the gains of ``plans`` or ``strategies`` on a fixed value."""
    if project.settings["goal"] == "days-short" and project.answer.can_adjust:
        return "Gain over fixed (days)", fixed - found["value"].to_numpy()
    return "Gain over fixed (%)", 100 * found["gain_over_fixed"].to_numpy()


def by_settings(project: Project) -> Section:
    """The best plan's gain against the number of settings."""
    plan = project.answer.plan
    if plan is None or not project.best.has_sun:
        return Section("")
    units, found = Units.of(project), tables.plans(project)
    found, fixed = found[~found["is_own"]], found["value"].iloc[0]
    counts, (heading, gains) = found["settings"].to_numpy(), gain_column(project, found, fixed)
    data = Table.of(
        "gain-by-settings",
        f"What adjusting more often gains{for_own_goal(project)}",
        {
            "Settings a year": counts,
            f"Light in the year ({units.total})": (found["irradiation"] * units.scale, 1),
            heading: (gains, 1),
        },
    )
    count = (
        min(len(plan.plan.periods), counts[-1]) if plan.is_own else project.settings["adjustments"]
    )
    colours = [ORANGE if each == count else BLUE for each in counts]
    trace = bars(counts, gains, colours, [f"{gain:z.1f}" for gain in gains])
    chart = Chart(figure([trace], "Settings a year", heading, height=280, xaxis_dtick=1), data)

    def gain(settings: int) -> str:
        row = found.iloc[settings - 1]
        return difference(project, row["value"] - fixed, row["gain_over_fixed"])

    if found["gain_over_fixed"].max() < NEGLIGIBLE:
        return Section(f"However often you adjust, it gains nothing{for_own_goal(project)}.")
    most = f"{gain(counts[-1])}{for_own_goal(project)}"
    text = f"Adjusting twelve times a year would gain {most} over a fixed tilt."
    if plan.is_own:
        text = f"{text} Adjusting as often as you do, on the best dates, would gain {gain(count)}."
    return Section(text, (chart,))


def by_tilt(project: Project) -> Section:
    """What a system's goal gets from each fixed tilt, beside the plan."""
    answer = project.answer
    if not project.is_judged_by_system or answer.plan is None or not project.best.has_sun:
        return Section("")
    curve, heading = project.advice.by_tilt(_TILTS_DRAWN)["value"].to_numpy(), unit_heading(project)
    table = Table.of(
        "goal-by-tilt",
        "What each fixed tilt gives",
        {"Tilt (°)": _TILTS_DRAWN, heading: (curve, 1)},
    )
    planned = answer.plan.value
    traces = [
        line(_TILTS_DRAWN, curve, "Fixed all year", BLUE),
        line([0, 90], [planned] * 2, "With the plan", ORANGE, "dash"),
        own_plane_line([answer.own_tilt] * 2, [min(*curve, planned), max(*curve, planned)]),
    ]
    low, high = answer.tilt_band
    return Section(
        f"Fixed all year, the best tilt is {answer.tilt:g}°."
        + (f" Anything from {low:g}° to {high:g}° does about as well." if low < high else ""),
        (Chart(figure(traces, TILT_AXIS, heading, height=360), table),),
        (table,),
    )

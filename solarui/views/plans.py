"""Plans with dates: the best for a number of settings, and the user's own."""

import numpy as np

from solarcore import Plan
from solarcore.decisions.schedule import starts_of
from solarcore.sources.typed import parse_periods
from solarcore.year import DAY_NUMBERS, MONTH_LABELS, MONTH_START, date_label, in_words
from solarui.analysis import Analysis
from solarui.phrases import (
    LIMIT_MATTERS,
    Units,
    faced_azimuth,
    facing,
    gain,
    gamma,
    leaning_note,
    percent,
    plane,
    tilt_words,
)
from solarui.views.answer import goal_words
from solarui.views.blocks import Chart, Section, Table
from solarui.views.figures import BLUE, ORANGE, TILT_AXIS, bars, figure, line

_WORTH_A_CLIMB = 0.005


def _counting(a: Analysis) -> str:
    return "" if a.counts_all_light else f", counting only {goal_words(a)}"


def best_plan(a: Analysis) -> Plan:
    """The plan for the chosen number of settings."""
    return a.plans[a.settings.adjustments - 1]


def own_plan(a: Analysis) -> Plan | None:
    """The plan for the periods that the user typed, if any."""
    if not a.settings.own_periods:
        return None
    return a.planner.plan(starts_of(parse_periods(a.settings.own_periods)))


def _described(a: Analysis, plan: Plan, key: str) -> tuple[str, Chart, Table]:
    """A plan as a sentence, a strip of the year and a table."""
    periods, azimuth = plan.periods, plan.azimuth
    starts = [period.start.timetuple().tm_yday - 1 for period in periods]
    faced = [faced_azimuth(period.tilt, azimuth) for period in periods]
    columns = {
        "From": [date_label(start) for start in starts],
        "To": [date_label(period.end.timetuple().tm_yday - 1) for period in periods],
        "Tilt β (°)": [abs(period.tilt) for period in periods],
        "Facing": [facing(period.tilt, azimuth) for period in periods],
        "Azimuth (°)": faced,
        "Azimuth from south γ (°)": [gamma(value) for value in faced],
        "Can be earlier by (days)": [earlier for earlier, _ in plan.slack_days],
        "Can be later by (days)": [later for _, later in plan.slack_days],
    }
    if max(plan.limit_losses) > LIMIT_MATTERS:
        columns["Lost at the mount's limit (%)"] = (np.multiply(plan.limit_losses, 100), 1)
    table = Table.of(key, "The plan through the year", columns)
    tilts = np.array([period.tilt for period in periods])[
        np.searchsorted(starts, np.arange(365), "right") - 1
    ]
    strip = line(
        DAY_NUMBERS,
        tilts,
        "Tilt",
        BLUE,
        fill="tozeroy",
        line_shape="hv",
        customdata=[date_label(day) for day in range(365)],
        hovertemplate="%{customdata}: %{y}°<extra></extra>",
    )
    chart = figure(
        [strip],
        "Date",
        TILT_AXIS,
        height=260,
        xaxis_tickvals=MONTH_START + 1,
        xaxis_ticktext=MONTH_LABELS,
    )
    if len(periods) == 1:
        return (
            f"Keep the panels at {plane(periods[0].tilt, azimuth)} all year.",
            Chart(chart, table),
            table,
        )
    leans = min(period.tilt for period in periods) < 0 or azimuth != a.best.azimuth
    steps = in_words(
        f"{tilt_words(period.tilt, azimuth, leans)} on {date_label(start)}"
        for period, start in zip(periods, starts, strict=True)
    )
    change = gain(a.plan_score(plan), a.plan_score(a.plans[0]))
    sentence = (
        f"Set {steps}." if len(periods) <= 3 else f"Follow these {len(periods)} settings."
    ) + (
        f" That gives {Units(a.settings.units).amount(plan.irradiation)} a year, "
        f"{percent(abs(change))} {'less' if change < 0 else 'more'} than a fixed panel"
        f"{_counting(a)}."
    )
    if 0 <= change < _WORTH_A_CLIMB and a.settings.goal != "worst-month":
        sentence += " That is hardly worth the trouble."
    return sentence, Chart(chart, table), table


def _notes(a: Analysis, plan: Plan) -> tuple[str, ...]:
    off_grid = "The darkest month keeps close to its best tilt; the year's light comes second."
    return (
        f"A date can move by its slack for 0.1% of the light{_counting(a)}. Days follow a smooth "
        "curve through the months, so one cloudy week in the data cannot pick a date.",
        *[leaning_note(plan.azimuth)] * any(period.tilt < 0 for period in plan.periods),
        *[off_grid] * (a.settings.goal == "worst-month"),
    )


def best_dates(a: Analysis) -> Section:
    """The best plan, and the gain against the number of settings."""
    units, plan = Units(a.settings.units), best_plan(a)
    sentence, strip, table = _described(a, plan, "plan")
    if len(plan.periods) < a.settings.adjustments:
        sentence += " More settings would not help."
    counts, energy = (
        np.arange(1, len(a.plans) + 1),
        np.array([each.irradiation for each in a.plans]),
    )
    gains = [gain(a.plan_score(each), a.plan_score(a.plans[0])) for each in a.plans]
    data = Table.of(
        "gain-by-settings",
        f"Gain against the number of settings{_counting(a)}",
        {
            "Settings a year": counts,
            f"Year ({units.total})": (energy * units.scale, 1),
            "Gain over fixed (%)": (np.multiply(gains, 100), 2),
        },
    )
    colours = [ORANGE if count == a.settings.adjustments else BLUE for count in counts]
    trace = bars(counts, np.multiply(gains, 100), colours, [percent(value) for value in gains])
    chart = figure([trace], "Settings a year", "Gain over fixed (%)", height=300, xaxis_dtick=1)
    return Section(sentence, (strip, Chart(chart, data)), (table,), _notes(a, plan))


def _can_take(a: Analysis, tilt: float) -> bool:
    tilts = np.abs(a.search.tilts)
    if tilt < min(a.search.tilts[0], 0):
        return False
    return abs(tilt) in tilts if a.settings.tilt_stops else tilts.min() <= abs(tilt) <= tilts.max()


def own_dates(a: Analysis) -> Section:
    """The user's periods beside the best plan with as many."""
    plan = own_plan(a)
    if plan is None:
        return Section(
            "No periods of your own are given. Type some to see their best tilts and what they "
            "collect."
        )
    sentence, strip, table = _described(a, plan, "own-plan")
    rival = a.plans[min(len(plan.periods), len(a.plans)) - 1]
    more = gain(a.plan_score(rival), a.plan_score(plan))
    if more > LIMIT_MATTERS and a.settings.goal != "worst-month":
        sentence += f" The best plan with as many settings gives {percent(more)} more."
    if beyond := [f"{p.tilt:g}°" for p in plan.periods if not _can_take(a, p.tilt)]:
        sentence += f" But the mount's limits do not allow {in_words(beyond)}."
    return Section(sentence, (strip,), (table,), _notes(a, plan)[1:])

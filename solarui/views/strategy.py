"""The Strategy page: calendar plans, goals, rules of thumb and tracking."""

import math

import pandas as pd

from solarcore import Project, Settings, tables
from solarcore.choices import LIGHT_GOALS
from solarcore.year import MONTH_LABELS, month_span
from solarui.phrases import (
    NEGLIGIBLE,
    NO_SUN,
    NOTHING_TO_CHOOSE,
    Units,
    a_loss,
    change,
    direction,
    leaning_note,
    percent,
    plane,
)
from solarui.views import plans
from solarui.views.blocks import Section, Table, View
from solarui.views.figures import ranking
from solarui.views.goal_words import counted, difference, for_light_goal, for_own_goal


def _set_to(tilt: float, azimuth: float) -> str:
    return NO_SUN if pd.isna(tilt) else plane(tilt, azimuth)


def _periods_table(periods: pd.DataFrame, units: Units) -> Table:
    spans = zip(periods.index, periods["first_month"], periods["last_month"], strict=True)
    columns = {
        "Strategy": periods.index.get_level_values("strategy"),
        "Period": [
            name
            if first == last or name == "Year"
            else f"{name} ({MONTH_LABELS[first - 1]} to {MONTH_LABELS[last - 1]})"
            for (_, name), first, last in spans
        ],
        "Set to": list(map(_set_to, periods["tilt"], periods["azimuth"])),
        "Tilt (°)": periods["tilt"].to_numpy(),
        "As good from (°)": periods["tilt_low"].to_numpy(),
        "As good to (°)": periods["tilt_high"].to_numpy(),
        f"Light ({units.total})": (periods["irradiation"] * units.scale, 1),
    }
    if periods["limit_loss"].max() > NEGLIGIBLE:
        columns["Lost at the mount's limit (%)"] = (100 * periods["limit_loss"], 1)
    return Table.of("strategy-tilts", "The tilts of each strategy", columns)


def _axis_end(longest_bar: float) -> int:
    """A multiple of five with room to spare, so that it can stay while a slider moves."""
    return 5 * math.ceil((1.5 * longest_bar + 2) / 5)


def calendar(project: Project) -> Section:
    """Flat, fixed, half-yearly, seasonal and monthly, all against the fixed panel."""
    units, strategies = Units.of(project), tables.strategies(project)
    fixed = strategies["value"]["Fixed"]
    if not project.best.has_sun:
        return Section("")
    heading, gains = plans.gain_column(project, strategies, fixed)
    can_adjust = project.answer.can_adjust
    goal = for_own_goal(project) if can_adjust else f" in light{for_light_goal(project)}"
    columns = {
        "Strategy": strategies.index,
        f"Light in the year ({units.total})": (strategies["irradiation"] * units.scale, 0),
        heading: (gains, 1),
    }
    if project.settings["goal"] != "days-short":
        columns["Gain over flat (%)"] = (100 * strategies["gain_over_flat"], 1)
        columns["Loss against monthly (%)"] = (100 * strategies["loss_against_monthly"], 1)
    what = (
        f", in {counted(project)}" if can_adjust and project.settings["goal"] in LIGHT_GOALS else ""
    )
    summary = Table.of("strategies", f"What each calendar strategy gains{goal}{what}", columns)

    def gain(name: str) -> str:
        share = strategies["gain_over_fixed"][name]
        return (
            difference(project, strategies["value"][name] - fixed, share)
            if can_adjust
            else percent(share)
        )

    what = goal or (" in days of power" if project.settings["goal"] == "days-short" else "")
    finding = f"Against a fixed panel, changing the tilt every month gains nothing{what}."
    if strategies["gain_over_fixed"]["Monthly"] >= NEGLIGIBLE:
        finding = (
            "For comparison, changing the tilt on 1 April and 1 October gains "
            f"{gain('Half-yearly')}{goal} over a fixed tilt. Changing it every month gains "
            f"{gain('Monthly')}."
        )
    span = [-_axis_end(-gains.min()), _axis_end(gains.max())]
    chart = ranking(summary, heading, [f"{each:z.1f}" for each in gains], xaxis_range=span)
    return Section(finding, (chart,), (summary,))


def calendar_tilts(project: Project) -> Section:
    """What each of those strategies sets the panels to."""
    if not project.best.has_sun:
        return Section("")
    periods = tables.strategy_tilts(project)
    leans = periods[periods["tilt"] < 0]
    return Section(
        "Each calendar strategy sets these tilts, on the first day of each period.",
        tables=(_periods_table(periods, Units.of(project)),),
        advice=() if leans.empty else (leaning_note(leans["azimuth"].iloc[0]),),
    )


def rules(project: Project) -> Section:
    """The rules of thumb, each with what it loses here."""
    if not project.best.has_sun:
        return Section(NOTHING_TO_CHOOSE)
    units, found = Units.of(project), tables.rules_of_thumb(project)
    spans = zip(found["tilt_low"].round(1), found["tilt_high"].round(1), strict=True)
    table = Table.of(
        "rules-of-thumb",
        f"What each rule of thumb in the latitude L loses{for_light_goal(project)}, against the "
        "best plan that adjusts as often",
        {
            "Rule": found.index,
            "Settings a year": found["settings"].to_numpy(),
            "Tilts": [
                f"{low:g}°" if low == high else f"{low:g}° to {high:g}°" for low, high in spans
            ],
            f"Year ({units.total})": (found["irradiation"] * units.scale, 0),
            "Loss (%)": (100 * found["loss"], 2),
        },
    )
    return Section(
        f"The usual rule sets the tilt to the latitude L, which gives "
        f"{found['tilt_low']['L']:.0f}° here. Against the best tilt, that loses "
        f"{a_loss(found['loss']['L'])}{for_light_goal(project)}. The best rule for a fixed "
        f"panel is “{found.index[0]}”, which loses {a_loss(found['loss'].iloc[0])}.",
        (ranking(table, "Loss (%)", list(map(percent, found["loss"]))),),
        (table,),
        (
            f"Each rule faces {direction(found['azimuth'].iloc[0])} and stays within the "
            "mount's limits. It is compared with the best plan that adjusts as often. δ is the "
            "sun's declination.",
        ),
    )


def tracking(project: Project) -> Section:
    """Moving mounts beside the fixed one."""
    if not project.best.has_sun:
        return Section(NOTHING_TO_CHOOSE)
    units, mounts = Units.of(project), tables.trackers(project)
    gains = mounts["gain_over_fixed"]
    table = Table.of(
        "tracking",
        f"What tracking would gain{for_light_goal(project)}",
        {
            "Mount": mounts.index,
            f"Year ({units.total})": (mounts["irradiation"] * units.scale, 0),
            "Gain over fixed (%)": (100 * gains, 1),
            "Motion": mounts["motion"].to_numpy(),
        },
    )
    return Section(
        f"Against a fixed panel{for_light_goal(project)}, a tracker on one axis would collect "
        f"{change(gains['One axis'])}, and one on two axes {change(gains['Two axes'])}.",
        (ranking(table, "Gain over fixed (%)", list(map(percent, gains))),),
        (table,),
        ("This is for one panel in the open. In rows, trackers shade each other and gain less.",),
    )


def goals(project: Project) -> Section:
    """The best plane for each goal, with its cost in yearly light."""
    units, found, own = Units.of(project), tables.goals(project), project.settings["goal"]
    has_weights = own == "value" or project.settings["hour_weights"] != Settings()["hour_weights"]
    if not has_weights:  # the default ones are only an example
        found = found.drop("value", errors="ignore")
    names = {
        "total": "The year",
        "months": month_span(found["months"]["months"]),
        "worst-month": "The darkest month",
        "value": "The weighted hours",
    }
    planes = dict(zip(found.index, map(_set_to, found["tilt"], found["azimuth"]), strict=True))
    darkest, costs = found["worst_month_poa"], found["yearly_cost"]
    table = Table.of(
        "goals",
        "What each goal costs",
        {
            "Best for": [f"{names[goal]}: {planes[goal]}" for goal in found.index],
            f"Year ({units.total})": (found["irradiation"] * units.scale, 0),
            "Cost in yearly light (%)": (100 * costs, 1),
            f"Darkest month ({units.daily})": (darkest * units.scale, 2),
        },
    )
    marked = list(found.index).index(own) if own in found.index else -1
    note = (
        "“The weighted hours” counts each hour's light by the weight that is set under Goal. Those "
        f"hours are clock time at UTC{project.utc_offset:+g}, with no daylight saving."
    )
    finding = "The best angle for the year is also the best for the darkest month."
    if planes["worst-month"] != planes["total"]:
        finding = (
            f"The best angle for the darkest month is {planes['worst-month']}. It gets "
            f"{units.per_day(darkest['worst-month'])} then, where the best angle for the year gets "
            f"{units.per_day(darkest['total'])}. Over the year it loses "
            f"{a_loss(costs['worst-month'])}."
        )
    return Section(
        finding,
        (ranking(table, "Cost in yearly light (%)", list(map(percent, costs)), marked),),
        (table,),
        (note,) if "value" in found.index else (),
    )


VIEWS: dict[str, View] = {
    "The plan": plans.the_plan,
    "More or fewer settings": plans.by_settings,
    "Fixed tilts": plans.by_tilt,
    "Calendar strategies": calendar,
    "Calendar tilts": calendar_tilts,
    "Goals": goals,
    "Rules of thumb": rules,
    "Tracking": tracking,
}

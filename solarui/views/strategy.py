"""The Strategy page: calendar plans, rules of thumb, tracking and goals."""

import numpy as np

from solarcore import sun
from solarcore.decisions.optimum import best_plane, darkest_light
from solarcore.decisions.search import Curves
from solarcore.decisions.strategies import Strategy, rules_of_thumb
from solarcore.decisions.tracking import trackers, without_rows
from solarcore.year import MONTH_LABELS, MONTH_NAMES, half_years, seasons
from solarui.analysis import Analysis
from solarui.phrases import (
    LIMIT_MATTERS,
    NOTHING_TO_CHOOSE,
    Units,
    best_plane_words,
    direction,
    gain,
    leaning_note,
    percent,
    plane,
    tilt_words,
)
from solarui.settings import GOALS
from solarui.views import plans
from solarui.views.answer import goal_words
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import BLUE, ORANGE, bars, figure

#: Gains under this share seldom repay a movable mount and the trouble.
_WORTH_ADJUSTING = 0.02


def _ranking(table: Table, column: str, labels: list[str], marked: int = -1) -> Chart:
    """Level bars of one column, a row each."""
    names = table.frame.iloc[:, 0].tolist()
    colours = [ORANGE if i == marked else BLUE for i in range(len(names))]
    values = table.frame[column].to_numpy()
    trace = bars(values, names, colours, labels, orientation="h")
    span = max(np.abs(values).max(), 0.1) * 1.2
    layout = {"yaxis_autorange": "reversed", "xaxis_range": [-span * (values.min() < -0.05), span]}
    return Chart(
        figure([trace], column, table.frame.columns[0], height=130 + 36 * len(names), **layout),
        table,
    )


def _recommendation(a: Analysis) -> tuple[str, str]:
    """The strategy to follow, and why."""
    gains = {
        name: gain(s.irradiation, a.best.yearly_irradiation) for name, s in a.strategies.items()
    }
    fixed = best_plane_words(a.best)
    if not a.best.has_sun:
        return "Fixed", NOTHING_TO_CHOOSE
    if a.settings.goal != "total":
        return "Fixed", (
            f"For {goal_words(a)}, fix the panels at {fixed}. Against that, adjusting twice a "
            f"year changes the year's light by {gains['Half-yearly']:+.1%}, and every month by "
            f"{gains['Monthly']:+.1%}."
        )
    if gains["Half-yearly"] < _WORTH_ADJUSTING:
        return (
            "Fixed",
            f"Fix the panels at {fixed}. Even adjusting them every month gains only "
            f"{percent(gains['Monthly'])}.",
        )
    halves = half_years(a.climate.latitude)
    leans = (
        a.strategies["Half-yearly"].monthly_tilts.min() < 0 or a.curves.azimuth != a.best.azimuth
    )
    steps = " and ".join(
        f"{tilt_words(best.tilt, best.azimuth, leans)} from {MONTH_NAMES[halves[name][0] - 1]}"
        for name, best in a.strategies["Half-yearly"].settings.items()
    )
    return "Half-yearly", (
        "If the mount is easy to reach, adjust it twice a year for "
        f"{percent(gains['Half-yearly'])} more: {steps}. Adjusting every month gains "
        f"{percent(gains['Monthly'])}. Otherwise fix it at {fixed}."
    )


def calendar(a: Analysis) -> Section:
    """Flat, fixed, half-yearly, seasonal and monthly."""
    units, strategies = Units(a.settings.units), a.strategies
    energy = np.array([strategy.irradiation for strategy in strategies.values()])
    flat, fixed, *_, monthly = energy
    advice, finding = _recommendation(a)

    def tilts(strategy: Strategy) -> str:
        low, high = strategy.monthly_tilts.min(), strategy.monthly_tilts.max()
        if len(strategy.settings) > 4:
            return f"{low:g}° to {high:g}°"
        return ", ".join(f"{best.tilt:g}°" for best in strategy.settings.values()) or "0°"

    over_flat = [gain(value, flat) for value in energy]
    summary = Table.of(
        "strategies",
        "What each strategy collects",
        {
            "Strategy": list(strategies),
            "Tilts": [tilts(strategy) for strategy in strategies.values()],
            f"Year ({units.total})": (energy * units.scale, 0),
            "Gain over flat (%)": (np.multiply(over_flat, 100), 1),
            "Gain over fixed (%)": ([100 * gain(value, fixed) for value in energy], 1),
            "Loss against monthly (%)": ([-100 * gain(value, monthly) for value in energy], 1),
        },
    )
    latitude = a.climate.latitude
    months = {"Half-yearly": half_years(latitude), "Seasonal": seasons(latitude)}
    rows = [
        (name, label, best)
        for name, strategy in strategies.items()
        for label, best in strategy.settings.items()
    ]

    def period(name: str, label: str) -> str:
        span = months.get(name, {}).get(label)
        return (
            f"{label} ({MONTH_LABELS[span[0] - 1]} to {MONTH_LABELS[span[-1] - 1]})"
            if span
            else label
        )

    columns = {
        "Strategy": [name for name, _, _ in rows],
        "Period": [period(name, label) for name, label, _ in rows],
        "Set to": [best_plane_words(best) for _, _, best in rows],
        "Tilt β (°)": [best.tilt if best.has_sun else np.nan for _, _, best in rows],
        "Within 1% from (°)": [best.tilt_band[0] for _, _, best in rows],
        "Within 1% to (°)": [best.tilt_band[1] for _, _, best in rows],
        f"Light ({units.total})": ([best.irradiation * units.scale for _, _, best in rows], 1),
    }
    if any(best.limit_loss > LIMIT_MATTERS for _, _, best in rows):
        columns["Lost at the mount's limit (%)"] = (
            [100 * best.limit_loss for _, _, best in rows],
            1,
        )
    return Section(
        finding,
        (
            _ranking(
                summary,
                "Gain over flat (%)",
                [percent(g) for g in over_flat],
                list(strategies).index(advice),
            ),
        ),
        (summary, Table.of("strategy-tilts", "The tilts of each strategy", columns)),
        (leaning_note(a.curves.azimuth),) * bool(strategies["Monthly"].monthly_tilts.min() < 0),
    )


def rules(a: Analysis) -> Section:
    """The rules of thumb, each with what it loses here."""
    units, curves, equator = (
        Units(a.settings.units),
        a.curves,
        sun.equator_azimuth(a.climate.latitude),
    )
    if a.chosen_azimuth is None and curves.azimuth != equator:
        curves = Curves.of(a.exposure, equator, a.search)  # the rules are made for this
    found = sorted(rules_of_thumb(curves), key=lambda rule: (rule.settings, rule.loss))
    spans = [
        sorted({round(rule.monthly_tilts.min(), 1), round(rule.monthly_tilts.max(), 1)})
        for rule in found
    ]
    table = Table.of(
        "rules-of-thumb",
        "What each rule of thumb loses",
        {
            "Rule": [rule.name for rule in found],
            "Settings a year": [rule.settings for rule in found],
            "Tilts": [" to ".join(f"{tilt:g}°" for tilt in span) for span in spans],
            f"Year ({units.total})": ([rule.irradiation * units.scale for rule in found], 0),
            "Loss (%)": ([100 * rule.loss for rule in found], 2),
        },
    )
    latitude = next(rule for rule in found if rule.name == "L")
    return Section(
        f"Tilting by the latitude L, {latitude.monthly_tilts[0]:.0f}° here, loses "
        f"{percent(latitude.loss)}. The best fixed rule here is “{found[0].name}”, which loses "
        f"{percent(found[0].loss)}.",
        (_ranking(table, "Loss (%)", [percent(rule.loss) for rule in found]),),
        (table,),
        (
            f"Each rule faces {direction(curves.azimuth)}, is held to the mount's limits, and is "
            "compared with the best yearly total of a plan that adjusts as often. δ is the sun's "
            "declination.",
        ),
    )


def tracking(a: Analysis) -> Section:
    """Moving mounts beside the fixed one."""
    units, moving = Units(a.settings.units), trackers(a.exposure)
    fixed = a.best
    if a.settings.ground_cover:
        fixed = best_plane(without_rows(a.exposure), a.chosen_azimuth, a.search.forwards())
    energy = [fixed.yearly_irradiation, *(tracker.irradiation for tracker in moving)]
    gains = [gain(value, energy[0]) for value in energy]
    table = Table.of(
        "tracking",
        "What tracking would collect",
        {
            "Mount": ["Fixed", *(tracker.name for tracker in moving)],
            f"Year ({units.total})": (np.multiply(energy, units.scale), 0),
            "Gain over fixed (%)": (np.multiply(gains, 100), 1),
            "Motion": [plane(fixed.tilt, fixed.azimuth), *(tracker.motion for tracker in moving)],
        },
    )
    return Section(
        f"A tracker on one axis would collect {percent(gains[2])} more than the fixed panel, and "
        f"one on two axes {percent(gains[3])} more.",
        (_ranking(table, "Gain over fixed (%)", [percent(g) for g in gains]),),
        (table,),
        (
            "All four stand alone here. In a field of rows, trackers shade each other and gain "
            "less.",
        ),
    )


def goals(a: Analysis) -> Section:
    """The best plane for each goal, with its cost in yearly energy."""
    units = Units(a.settings.units)
    optima = {
        goal: best_plane(a.exposure, a.chosen_azimuth, a.search_for(goal).forwards())
        for goal in GOALS
        if goal != "value" or a.has_instants
    }
    costs = [
        -gain(best.yearly_irradiation, optima["total"].irradiation) for best in optima.values()
    ]
    darkest = {goal: darkest_light(best, a.curves) for goal, best in optima.items()}
    table = Table.of(
        "goals",
        "What each goal costs",
        {
            "Best for": [
                goal_words(a, goal).capitalize() if goal != "months" else goal_words(a, goal)
                for goal in optima
            ],
            "Set to": [best_plane_words(best) for best in optima.values()],
            f"Year ({units.total})": (
                [best.yearly_irradiation * units.scale for best in optima.values()],
                0,
            ),
            "Cost in yearly light (%)": (np.multiply(costs, 100), 1),
            f"Darkest month ({units.daily})": (np.multiply(list(darkest.values()), units.scale), 2),
        },
    )
    return Section(
        f"Off the grid, {best_plane_words(optima['worst-month'])} gives the darkest month "
        f"{units.per_day(darkest['worst-month'])} against {units.per_day(darkest['total'])}, for "
        f"{percent(costs[2])} less over the year.",
        (_ranking(table, "Cost in yearly light (%)", [percent(cost) for cost in costs]),),
        (table,),
        (
            f"The hours' worth is “{' '.join(a.settings.hour_weights.split())[:80]}”, on a clock "
            f"at UTC{a.utc_offset:+g}. Change these, the months or the goal in “Goal and mount”.",
        ),
    )


VIEWS: dict[str, View] = {
    "Calendar plans": calendar,
    "Best dates": plans.best_dates,
    "Your own dates": plans.own_dates,
    "Goals": goals,
    "Rules of thumb": rules,
    "Tracking": tracking,
}

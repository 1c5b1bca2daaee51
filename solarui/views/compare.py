"""The Compare page: the present site beside others, all under the same settings."""

from typing import Any

import numpy as np
import pandas as pd

from solarcore import Project, tables
from solarcore.year import MONTH_LABELS
from solarui.phrases import NO_SUN, Units, compass_point, facing, percent, rounded
from solarui.views import compare_basis, compare_fits, compare_sources
from solarui.views import compare_parts as parts
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.compare_parts import FACING_THE_POLE, SIGNED_TILT, PlaceMarks, when_comparing
from solarui.views.figures import BLUE, GREEN, ORANGE, bars, figure, line

#: Degrees between the points of a drawn curve.
_CURVE_STEP = 2
_ADJUSTED = {"Half-yearly": BLUE, "Seasonal": ORANGE, "Monthly": GREEN}


def _rows_layout(count: int, row_height: int) -> dict[str, Any]:
    """For a chart with a row for each place, from the top. A name such as 2020 is still a name."""
    return {
        "height": 110 + row_height * count,
        "yaxis_type": "category",
        "yaxis_range": [count - 0.5, -0.8],
    }


def _ranges(project: Project, data: Table, axis: str, texts: list[str]) -> Chart:
    """A labelled dot on a line for each row of place, value, lowest and highest."""
    marks, traces = PlaceMarks(project), []
    for (label, middle, low, high), text in zip(data.frame.to_numpy(), texts, strict=True):
        if np.isnan(middle):
            continue
        row = marks.on_axis(label)
        above = {"mode": "markers+text", "text": [text], "textposition": "top center"}
        traces += [
            line(
                [low, high],
                [row, row],
                "Range",
                marks.colour(label),
                hoverinfo="x",
                showlegend=False,
            ),
            marks.points(label, [middle], [row], 10, hoverinfo="x", cliponaxis=False, **above),
        ]
    low, high = data.frame.iloc[:, 2].min(), data.frame.iloc[:, 3].max()
    room = 0.08 * (high - low) or 1  # for the labels at either end
    layout = _rows_layout(len(traces) // 2, 42) | {"xaxis_range": [low - room, high + room]}
    return Chart(figure(traces, axis, "", showlegend=False, **layout), data)


def _light_unit(project: Project) -> tuple[str, str]:
    """The unit of the light that the goal counts, and when that is."""
    units, goal = Units.of(project), parts.present(project).settings["goal"]
    if goal == "worst-month":
        return units.daily, "in the darkest month"
    is_part = goal == "months" and parts.goal(project) != "the year"
    return units.total, f"in {parts.goal(project)}" if is_part else "a year"


def _light_words(project: Project, light: float) -> str:
    """An amount that is in ``_light_unit`` already."""
    return rounded(light, is_daily=_light_unit(project)[0] == Units.of(project).daily)


def _summary_finding(project: Project, summary: pd.DataFrame) -> str:
    lit, (unit, when) = summary.dropna(subset="tilt"), _light_unit(project)
    tilts = parts.extremes(lit["tilt"], "{:g}°".format)
    verb = "runs" if lit["tilt"].nunique() > 1 else "is"
    first = f"The best tilt{parts.for_the_goal(project)} {verb}"
    light = lit[["goal_light", "goal_light_low", "goal_light_high"]] * Units.of(project).scale
    light = light.sort_values("goal_light")
    least, most = light.iloc[0], light.iloc[-1]
    lowest, highest = (_light_words(project, row.iloc[0]) for row in (least, most))
    if lowest == highest:
        return f"{first} {tilts}. A panel gets about {highest} {unit} {when}."
    doubt = ", though their ranges overlap" if most.iloc[1] <= least.iloc[2] else ""
    return (
        f"{first} {tilts}. A panel gets the most light in {most.name}, about {highest} "
        f"{unit} {when}, and the least in {least.name}, about {lowest}{doubt}."
    )


def _summary_table(project: Project, summary: pd.DataFrame, basis: str) -> Table:
    units, planes = Units.of(project), zip(summary["tilt"], summary["azimuth"], strict=True)
    columns = {
        "Place": summary.index,
        "Best tilt (°)": summary["tilt"].to_numpy(),
        "Facing": [NO_SUN if np.isnan(tilt) else facing(tilt, way) for tilt, way in planes],
        f"Level ground ({units.total} a year)": (summary["ghi"] * units.scale, 0),
        f"On the panel ({units.total} a year)": (summary["irradiation"] * units.scale, 0),
        "Likely from": (summary["irradiation_low"] * units.scale, 0),
        "Likely to": (summary["irradiation_high"] * units.scale, 0),
        "Gain over flat (%)": (100 * summary["gain_over_flat"], 1),
    }
    return Table.of("compare-summary", "The places side by side", columns, True, basis=basis)


def _data_table(project: Project, summary: pd.DataFrame, basis: str) -> Table:
    columns = {
        "Place": summary.index,
        "Position": [project.compared[label].position for label in summary.index],
        "Data": parts.data_words(summary),
        "Method": parts.method_words(summary),
    }
    return Table.of("compare-data", "Each place's data and method", columns, True, basis=basis)


@when_comparing
def side_by_side(project: Project) -> Section:
    """Each place's best tilt and its light, with their ranges."""
    summary, (unit, when) = tables.compare_places(project), _light_unit(project)
    if summary["tilt"].isna().all():
        return Section("None of the places has sun in the chosen months. Choose other months.")
    basis, scale = parts.basis(project, summary), Units.of(project).scale
    angles = {
        "Place": summary.index,
        "Best tilt (°)": summary["tilt"].to_numpy(),
        "Within 1% from (°)": summary["tilt_low"].to_numpy(),
        "Within 1% to (°)": summary["tilt_high"].to_numpy(),
    }
    light = summary[["goal_light", "goal_light_low", "goal_light_high"]].to_numpy() * scale
    headings = (f"Light on the panel {when} ({unit})", "Likely from", "Likely to")
    digits = 2 if unit.endswith("day") else 0
    lights = {"Place": summary.index} | {
        heading: (values, digits) for heading, values in zip(headings, light.T, strict=True)
    }
    planes = zip(summary["tilt"].fillna(0), summary["azimuth"].fillna(0), strict=True)
    texts = [f"{tilt:g}° {compass_point(way) if tilt else '(flat)'}" for tilt, way in planes]
    title = "Best tilt and direction, with the tilts that lose under 1%"
    tilt_table = Table.of("compare-tilts", title, angles, basis=basis)
    title = f"Light on the panel {when}, with its likely range"
    light_table = Table.of("compare-light", title, lights, basis=basis)
    amounts = [_light_words(project, value) for value in np.nan_to_num(light[:, 0])]
    charts = (
        _ranges(project, tilt_table, "Best tilt (°)", texts),
        _ranges(project, light_table, f"Light ({unit})", amounts),
    )
    finding, notes = _summary_finding(project, summary), []
    if compare_sources.is_all_one_place(project):
        finding = compare_sources.differences(project)
    if len(dark := summary.index[summary["tilt"].isna()]):
        notes.append(f"There is no sun in those months in {parts.places_in_words(dark)}.")
    return Section(
        finding,
        charts,
        (_summary_table(project, summary, basis), _data_table(project, summary, basis)),
        tuple(notes),
    )


@when_comparing
def curves(project: Project) -> Section:
    """Light against tilt at each place."""
    summary, units, marks = tables.compare_places(project), Units.of(project), PlaceMarks(project)
    found = tables.compare_curves(project).dropna().reset_index()
    if found.empty:
        return Section("")
    lowest = summary["signed_tilt"].min()
    is_shown = found["tilt"] >= (lowest - 15 if lowest < 0 else 0)
    found = found[is_shown & (found["tilt"] % _CURVE_STEP == 0)]
    heading, light = (
        f"Light on the panel ({units.total} a year)",
        found["irradiation"] * units.scale,
    )
    if parts.goal(project) != "the year":
        heading, light = "Share of the best for the goal (%)", 100 * found["share_of_best"]
    tilt = "Tilt towards the equator (°)"
    traces = [
        marks.marked_line(str(label), rows["tilt"].to_numpy(), light[rows.index].to_numpy())
        for label, rows in found.groupby("place", sort=False)
    ]
    columns = {"Place": found["place"].to_numpy(), tilt: found["tilt"].to_numpy()}
    data = Table.of(
        "compare-curves",
        "Light against tilt at each place",
        columns | {heading: (light, 1)},
        basis=parts.basis(project, summary),
    )
    gains = parts.extremes(summary.dropna(subset="tilt")["gain_over_flat"], percent)
    return Section(
        f"Against a flat panel, the best tilt gains {gains}{parts.for_the_goal(project)}.",
        (Chart(marks.figure(traces, tilt, heading), data),),
        notes=(FACING_THE_POLE,) if lowest < 0 else (),
    )


@when_comparing
def by_month(project: Project) -> Section:
    """Each place's best tilt and its light, month by month."""
    summary, units, marks = tables.compare_places(project), Units.of(project), PlaceMarks(project)
    found, basis = tables.compare_months(project), parts.basis(project, summary)
    tilts, light = (found[name].unstack().loc[summary.index] for name in ("tilt", "poa"))
    charts = []
    for key, title, axis, values, digits in (
        ("compare-monthly-tilts", "Best tilt by month (°)", SIGNED_TILT, tilts, 1),
        (
            "compare-monthly-light",
            f"Light at each month's best tilt ({units.daily})",
            f"Light on the panel ({units.daily})",
            light * units.scale,
            2,
        ),
    ):
        rows = zip(values.index, values.to_numpy(), strict=True)
        traces = [marks.marked_line(label, MONTH_LABELS, row) for label, row in rows]
        data = parts.month_table(key, title, values, digits, basis)
        charts.append(Chart(marks.figure(traces, "Month", axis), data))
    steepest = parts.extremes(tilts.abs().max(axis=1), "{:g}°".format)
    finding, notes = f"The steepest tilt that any month needs is {steepest}.", []
    if len(leaning := tilts.index[(tilts < 0).any(axis=1)]):
        finding += f" In {parts.places_in_words(leaning)} the panel faces the pole in some months."
        notes.append(FACING_THE_POLE)
    if summary["latitude"].min() < 0 <= summary["latitude"].max():
        notes.append("The seasons are opposite across the equator, so those lines cross.")
    if tilts.isna().any(axis=None):
        notes.append("A gap in a line is the polar night.")
    return Section(
        finding,
        tuple(charts),
        tuple(chart.data for chart in charts),
        tuple(notes),
    )


@when_comparing
def adjusting(project: Project) -> Section:
    """What adjusting the tilt gains at each place."""
    summary, units, marks = tables.compare_places(project), Units.of(project), PlaceMarks(project)
    found, basis = tables.compare_strategies(project), parts.basis(project, summary)
    gains, light, is_advised = (
        found[name].unstack().loc[summary.index]
        for name in ("gain_over_fixed", "irradiation", "is_advised")
    )
    columns = {
        "Place": summary.index,
        **{f"{name} gain (%)": (100 * gains[name], 1) for name in _ADJUSTED},
        **{
            f"{name} ({units.total} a year)": (light[name] * units.scale, 0)
            for name in found.index.unique("strategy")
        },
    }
    title = f"Gain from adjusting the tilt{parts.for_the_goal(project)}"
    data = Table.of("compare-strategies", title, columns, basis=basis)
    rows = [marks.on_axis(label) for label in summary.index]
    traces = [
        bars(
            100 * gains[name].to_numpy(),
            rows,
            colour,
            list(map(percent, gains[name])),
            name=name,
            orientation="h",
        )
        for name, colour in _ADJUSTED.items()
    ]
    axis = "Gain over fixed (%)"
    most = max(100 * gains["Monthly"].max(), 0.1)
    layout = _rows_layout(len(rows), 60) | {"xaxis_range": [0, 1.2 * most]}
    not_worth = summary.index[~is_advised["Half-yearly"]]
    verdict = "That is worth considering at all of them."
    if len(not_worth) == len(summary):
        verdict = "That is too little to matter."
    elif len(not_worth):
        verdict = f"That is too little to matter in {parts.places_in_words(not_worth)}."
    twice = parts.extremes(gains["Half-yearly"], percent)
    return Section(
        f"Against a fixed tilt, adjusting twice a year gains {twice}{parts.for_the_goal(project)}. "
        f"{verdict}",
        (Chart(figure(traces, axis, "", **layout), data),),
        (data,),
    )


#: The page's tabs, and the views in each.
TABS: dict[str, dict[str, View]] = {
    "Overview": {
        "The places side by side": side_by_side,
        "Sources for one place": compare_sources.sources,
        "Light against tilt at each place": curves,
    },
    "Through the year": {
        "The places month by month": by_month,
        "Adjusting at each place": adjusting,
    },
    "Latitude and fits": {
        "Best tilt against latitude": compare_fits.against_latitude,
        "The places against declination": compare_fits.against_declination,
    },
}
VIEWS: dict[str, View] = {
    **{name: view for views in TABS.values() for name, view in views.items()},
    "What the comparison rests on": compare_basis.assumptions,
}

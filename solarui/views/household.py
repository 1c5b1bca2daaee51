"""What the electricity is worth: savings on the grid, and days without power off it."""

import numpy as np
from plotly.colors import get_colorscale

from solarcore import Project
from solarcore.year import MONTH_LABELS, MONTH_NAMES
from solarui.phrases import about, years
from solarui.views.answer import small_print
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PINK,
    RED,
    SKY,
    TILT_AXIS,
    bars,
    colour_scale,
    figure,
    line,
    own_plane_line,
    points,
)
from solarui.views.goal_words import days, money_a_year

#: Where the power goes and where it comes from: (column, label, colour, side of the axis).
_FLOWS = (
    ("direct", "Used at once", GREEN, 1),
    ("charged", "Into the battery", SKY, 1),
    ("exported", "Sent to the grid", ORANGE, 1),
    ("curtailed", "Unused", GREY, 1),
    ("discharged", "From the battery", BLUE, -1),
    ("imported", "Bought", PINK, -1),
    ("unmet", "Not met", RED, -1),
)
_TILTS_DRAWN = np.arange(0.0, 91, 5)
_LEAVE_A_MARGIN = "Leave a margin: a bad winter can be duller than any in this data."


def savings(project: Project) -> Section:
    """Money a year, and the share used at home."""
    year, cost = project.year, project.settings["cost"]
    if year.savings is None or year.savings_range is None:
        return Section("")
    finding = f"You use {year.self_used_share:.0%} of the electricity yourself."
    if project.household is None or not project.household.has_prices:
        finding += " Give a price to see what that saves."
    else:
        _, span = about(year.savings, *year.savings_range)
        saved = money_a_year(project, year.savings)
        finding = f"These panels save about {saved} (likely {span}). {finding}"
        if cost and year.savings <= 0:
            finding += " At these prices they never pay for themselves."
        elif cost and year.savings_range[0] > 0:
            finding += f" They pay for themselves in about {years(year.payback_years(cost))} years."
    notes = small_print(project, year.notes)
    return Section(finding, (typical_days(project),), notes=notes)


def typical_days(project: Project) -> Chart:
    """A mean day of each season, side by side."""
    seasons = project.year.typical_days
    season, hour = np.repeat(list(seasons), 24), np.tile(np.arange(24), len(seasons))
    x = np.arange(season.size) + 2 * (np.arange(season.size) // 24)  # a gap between seasons
    traces, columns = [], {}
    for name, label, colour, side in _FLOWS:
        power = np.concatenate([day[name].to_numpy() for day in seasons.values()])
        if power.max() > 0:
            columns[f"{label} (kW)"] = (power, 3)
            hover = {"customdata": hour, "hovertemplate": "%{customdata}:00: %{y:.2f} kW"}
            traces.append(bars(x, side * power, colour, name=label, **hover))
    table = Table.of(
        "typical-days",
        "A typical day in each season, from midnight to midnight",
        {"Season": season, "Clock hour": hour, **columns},
    )
    layout = {
        "barmode": "relative",
        "bargap": 0,
        "xaxis_tickvals": x[12::24],
        "xaxis_ticktext": list(seasons),
        "height": 380,
    }
    return Chart(
        figure(traces, "Season", "From the panels (+) and elsewhere (−), kW", **layout), table
    )


def days_short(project: Project) -> Section:
    """When the power runs out, and how the tilt changes that."""
    year = project.year
    if year.monthly_days_short is None or year.days_short is None or not year.days_short_range:
        return Section("")
    (low, high), monthly = year.days_short_range, year.monthly_days_short
    finding = f"The power runs out on about {days(year.days_short)} a year "
    finding += f"(likely {low:.0f} to {high:.0f})"
    if year.days_short >= 1:
        finding += f", most of all in {MONTH_NAMES[int(monthly.argmax())]}"
    table = Table.of(
        "days-short", "Days short of power", {"Month": MONTH_LABELS, "Days short": (monthly, 1)}
    )
    chart = Chart(figure([bars(MONTH_LABELS, monthly, RED)], "Month", "Days", height=300), table)
    if project.advice.can_tilt:
        chart = _days_by_tilt(project)
    notes = small_print(project, year.notes)
    return Section(f"{finding}.", (chart, typical_days(project)), (chart.data,), notes)


def _days_by_tilt(project: Project) -> Chart:
    found = project.advice.days_short_by_tilt(_TILTS_DRAWN)
    columns = {str(month): (count, 1) for month, count in found.items()}
    table = Table.of(
        "days-short",
        "Days short of power by month, against tilt",
        {"Tilt (°)": _TILTS_DRAWN, "Year": (found.sum(axis=1), 1), **columns},
    )
    cells = {
        "type": "heatmap",
        "x": _TILTS_DRAWN,
        "y": MONTH_LABELS,
        "z": found.to_numpy().T,
        "zmin": 0,
        "zmax": max(found.to_numpy().max(), 1),
        "hovertemplate": "%{y} at %{x}°: %{z:.1f} days<extra></extra>",
        **colour_scale("Days short"),
        "colorscale": get_colorscale("OrRd"),
    }
    own = own_plane_line([project.answer.own_tilt] * 2, [MONTH_LABELS[0], MONTH_LABELS[-1]])
    layout = {"yaxis_autorange": "reversed", "height": 380, "showlegend": True}
    return Chart(figure([cells, own], TILT_AXIS, "Month", **layout), table)


def sizes(project: Project) -> Section:
    """The kW and battery sizes that meet the chosen reliability."""
    if project.year.days_short is None:
        return Section("")
    allowed, system = project.settings["days_allowed"], project.system
    found, wanted = project.year.sizes(allowed), f"at most {days(allowed)} a year"
    possible = found.dropna(subset="kw")
    if possible.empty:
        return Section(
            f"No number of panels keeps power cuts to {wanted} here, even with a battery for two "
            f"weeks. Plan for a generator{' or a larger inverter' if system.inverter_kw else ''}, "
            "or allow more days."
        )
    example = possible.iloc[int(np.abs(possible["battery_kwh"] - system.battery_kwh).argmin())]
    dull = "no number of panels is enough"
    if not np.isnan(example["kw_if_dull"]):
        dull = f"it needs {_kw(example['kw_if_dull'])} kW"
    inverter = f" on your {system.inverter_kw:g} kW inverter" if system.inverter_kw else ""
    battery = possible["battery_kwh"].to_numpy()
    lead = "As a rough guide, to" if project.needs_more_years else "To"
    table = Table.of(
        "sizes",
        f"Sizes that keep power cuts to {wanted}",
        {
            "Battery (kWh)": battery,
            "Panels (kW)": possible["kw"].to_numpy(),
            "If it is duller (kW)": [
                "none is enough" if np.isnan(kw) else _kw(kw) for kw in possible["kw_if_dull"]
            ],
            "Days of storage": possible["days_of_storage"].to_numpy(),
        },
    )
    marked = {"mode": "lines+markers"}
    traces = [
        line(battery, possible["kw"].to_numpy(), "Enough", BLUE, **marked),
        line(
            battery, possible["kw_if_dull"].to_numpy(), "If it is duller", ORANGE, "dash", **marked
        ),
        points([system.battery_kwh], [system.kw], "Your system", RED, "star", 16),
    ]
    layout = {"height": 360, "yaxis_rangemode": "tozero", "xaxis_rangemode": "tozero"}
    return Section(
        f"{lead} keep power cuts to {wanted}, a battery of {example['battery_kwh']:,g} kWh needs "
        f"{_kw(example['kw'])} kW of panels{inverter}. If the sunlight is at the low end of its "
        f"likely range, {dull}.",
        (Chart(figure(traces, "Usable battery (kWh)", "Panels (kW)", **layout), table),),
        (table,),
        advice=(_LEAVE_A_MARGIN,) if project.needs_more_years else (),
    )


def _kw(size: float) -> str:
    """To three figures, as the sizes are found."""
    return f"{float(f'{size:.3g}'):,g}"


VIEWS: dict[str, View] = {
    "Savings": savings,
    "Days without power": days_short,
    "Sizes": sizes,
}

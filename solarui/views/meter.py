"""What was understood of a meter's export."""

from solarcore import Project, tables
from solarcore.year import MONTH_NAMES
from solarui.views.blocks import Chart, Section, Table
from solarui.views.figures import bars, figure

_HOUR, _USE = "Hour of the day", "Use (kWh)"


def understood(project: Project) -> Section:
    """The year's kWh and the mean day, for the user to hold against their bill and habits."""
    day = tables.metered_day(project)
    kwh_year, last = day.attrs["kwh_year"], day.attrs["last_day"]
    hours, use = day.index.to_numpy(), day["kwh"].to_numpy()
    finding = (
        f"Your meter shows {kwh_year:,.0f} kWh in the year to {last.day} "
        f"{MONTH_NAMES[last.month - 1]} {last.year}."
    )
    if use.max() > 1.05 * use.mean():
        finding += f" You use most from {use.argmax():02}:00 to {use.argmax() + 1:02}:00."
    advice = ["Check this against a bill."]
    if (typed := project.settings["use_kwh"]) is not None:
        advice.append(f"The readings are scaled to the {typed:,.0f} kWh a year that you gave.")
    table = Table.of(
        "metered-day",
        "Your average day",
        {_HOUR: hours, _USE: (use, 2)},
        method="The mean of the meter's latest year",
    )
    # Each bar covers its hour, from the tick at which that starts.
    trace = bars(hours, use, offset=0.05, width=0.9)
    drawing = figure(
        [trace], _HOUR, _USE, height=220, xaxis_tickvals=(0, 6, 12, 18, 24), xaxis_range=(0, 24.1)
    )
    return Section(
        finding,
        (Chart(drawing, table),),
        notes=tuple(day.attrs["notes"]),
        advice=(" ".join(advice),),
    )

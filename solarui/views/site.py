"""The site's sunlight: by month, and from year to year."""

import numpy as np
import pandas as pd

from solarcore import Climate, Project, tables
from solarcore.year import DAYS_IN_MONTH, MONTH_LABELS, MONTH_NAMES
from solarui.phrases import Units, a_loss, percent
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import BLUE, GREY, ORANGE, SKY, bars, figure, line


def sunlight_table(months: pd.DataFrame, units: Units) -> Table:
    """``tables.sunlight`` with its labels: δ, H0, H, Hd, Hb, K_T and the temperature."""
    energies = {
        "Above the atmosphere": "extraterrestrial",
        "Global": "ghi",
        "Diffuse": "dhi",
        "Beam": "beam",
    }
    return Table.of(
        "sunlight",
        "Sunlight on level ground",
        {
            "Month": MONTH_LABELS,
            **{
                f"{label} ({units.daily})": (months[name].to_numpy() * units.scale, 2)
                for label, name in energies.items()
            },
            "Clearness index": (months["clearness"], 3),
            "Sun's declination (°)": (months["declination"], 1),
            "Air (°C)": (months["temp_air"], 0),
        },
        method=f"Monthly means, with the diffuse part {months.attrs['diffuse']}",
    )


def sunlight(project: Project) -> Section:
    """Beam and diffuse on level ground, month by month."""
    units, months = Units.of(project), tables.sunlight(project)
    table = sunlight_table(months, units)
    ghi, dhi = months["ghi"].to_numpy(), months["dhi"].to_numpy()
    traces = [
        bars(MONTH_LABELS, months["beam"].to_numpy() * units.scale, ORANGE, name="Beam"),
        bars(MONTH_LABELS, dhi * units.scale, SKY, name="Diffuse"),
        line(MONTH_LABELS, months["extraterrestrial"] * units.scale, "Above the atmosphere", GREY),
    ]
    layout = {"barmode": "stack", "hovermode": "x unified", "height": 360}
    year = ghi @ DAYS_IN_MONTH
    return Section(
        f"Level ground gets {units.amount(year)} a year, most in {MONTH_NAMES[int(ghi.argmax())]} "
        f"and least in {MONTH_NAMES[int(ghi.argmin())]}. Of that, "
        f"{percent(dhi @ DAYS_IN_MONTH / year)} is diffuse: it comes from the sky, not straight "
        "from the sun.",
        (Chart(figure(traces, "Month", f"Light ({units.daily})", **layout), table),),
        (table,),
        (f"The diffuse part is {months.attrs['diffuse']}.",),
    )


def year_by_year(project: Project) -> Section:
    """The spread of several years, and how little the best tilt moves."""
    units, years = Units.of(project), tables.year_by_year(project)
    if years.empty:
        return Section("")
    light, heading = years["irradiation"].to_numpy(), f"Light on the panel ({units.total})"
    table = Table.of(
        "year-by-year",
        "Each year at the best angle",
        {
            "Year": years.index.astype(str),
            heading: (light * units.scale, 0),
            "That year's best tilt (°)": years["best_tilt"].to_numpy(),
            "Lost by keeping one tilt (%)": (100 * years["loss"], 2),
        },
    )
    labels = [f"{tilt:g}°" for tilt in years["best_tilt"]]
    trace = bars(years.index.to_numpy(), light * units.scale, BLUE, labels)
    return Section(
        f"In these {len(years)} years, panels at the best angle got {units.amount(light.min())} to "
        f"{units.amount(light.max())} a year. Each year's own best tilt was between "
        f"{years['best_tilt'].min():g}° and {years['best_tilt'].max():g}°. Against that, keeping "
        f"one tilt lost {a_loss(years['loss'].max())} at worst.",
        (Chart(figure([trace], "Year", heading, height=300, xaxis_type="category"), table),),
        (table,),
    )


def preview(climate: Climate, units: Units) -> Table:
    """What was understood from a file, as one row of months."""
    rows = {"Global": climate.monthly_ghi, "Diffuse": climate.monthly_dhi}
    found = {name: values * units.scale for name, values in rows.items() if values is not None}
    by_month = np.transpose(list(found.values()))
    return Table.of(
        "preview",
        "What was read",
        {
            units.daily: list(found),
            **{label: (row, 2) for label, row in zip(MONTH_LABELS, by_month, strict=True)},
        },
    )


VIEWS: dict[str, View] = {"Sunlight by month": sunlight, "Year by year": year_by_year}

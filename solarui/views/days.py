"""The papers' special methods, by day: the year's 365, and one that is cloudless."""

from datetime import date

from solarcore import Project, tables
from solarcore.year import DAY_NUMBERS, MONTH_LABELS, date_label
from solarui.phrases import Units, plane
from solarui.views.blocks import Section, Table
from solarui.views.figures import MONTH_TICKS, columns_chart

DAILY_METHOD = "Daily Liu–Jordan in an open field"


def day_by_day(project: Project) -> Section:
    """Daily H_T and its ratio to H through the year."""
    units, own, days = Units.of(project), project.answer.yours, tables.day_by_day(project)
    first = {"Day of the year": DAY_NUMBERS, "Date": [date_label(day) for day in range(365)]}
    light = {
        f"Level ground ({units.daily})": (days["ghi"] * units.scale, 2),
        f"Panel ({units.daily})": (days["poa"] * units.scale, 2),
    }
    ratios = {"Panel over level": (days["ratio"], 3), "Clearness index": (days["clearness"], 3)}
    method = f"{DAILY_METHOD}, at {plane(own.tilt, own.azimuth)}"
    light_table = Table.of("daily-light", "Light day by day", first | light, method=method)
    ratio_table = Table.of(
        "daily-ratio", "Ratio and clearness day by day", first | ratios, method=method
    )
    notes = [
        "These charts always use the daily Liu–Jordan method with no shade, as Umoette et al. do."
    ]
    if (days["ratio"].isna() & (days["ghi"] > 0)).any():
        notes.append("The method overstates the beam on the darkest days, so they have no ratio.")
    if project.climate.resolution == "monthly":
        notes.append(
            "The data is monthly, so the days follow a smooth curve. Upload or paste daily values "
            "to see real ones."
        )
    ratio = days["ratio"]
    finding = (
        f"At {plane(own.tilt, own.azimuth)}, a day's light is {ratio.min():.2f} to "
        f"{ratio.max():.2f} times that on level ground, and {ratio.mean():.3f} times on average."
    )
    return Section(
        finding if own.tilt else "A flat panel gets the same light as level ground, every day.",
        (
            columns_chart(
                light_table, list(light), f"Light, H and H_T ({units.daily})", **MONTH_TICKS
            ),
            columns_chart(
                ratio_table, list(ratios), "Ratio H_T/H and clearness K_T", **MONTH_TICKS
            ),
        ),
        notes=tuple(notes),
    )


def one_clear_day(project: Project, day: date = date(2001, 3, 21), clock: bool = False) -> Section:
    """The clear sky's beam, diffuse and reflected light through a day."""
    own, poa = project.answer.yours, tables.clear_day(project, day, clock)
    label = f"{day.day} {MONTH_LABELS[day.month - 1]}"
    time = f"Clock time, UTC{project.utc_offset:+g} (h)" if clock else "Solar time (h)"
    parts = {f"{str(name).title()} (W/m²)": (values, 0) for name, values in poa.items()}
    basis = (
        f"{project.position}, at {plane(own.tilt, own.azimuth)}. Method: ASHRAE clear-sky model "
        "in an open field, with no weather data"
    )
    table = Table.of(
        "clear-day", f"A clear {label} on the panel", {time: (poa.index, 2), **parts}, basis=basis
    )
    return Section(
        f"On a cloudless {label}, a panel at {plane(own.tilt, own.azimuth)}, gets "
        f"{Units.of(project).amount(poa.attrs['irradiation'])}, with a peak of "
        f"{poa['total'].max():.0f} W/m².",
        (columns_chart(table, list(parts), "Irradiance (W/m²)", xaxis_dtick=3),),
        notes=(
            "This is the clear-sky model of Kadhim et al. (2023) in an open field, not the "
            "site's weather.",
        ),
    )

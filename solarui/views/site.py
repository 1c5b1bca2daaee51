"""The Site page: the sunlight by month and by day, and one clear day."""

from datetime import date

import numpy as np

from solarcore import Climate, sun
from solarcore.models.clear_sky import clear_day
from solarcore.models.daily import daily_irradiation, has_a_ratio, year_of_days
from solarcore.models.diffuse import DIFFUSE_LABELS, mean_days
from solarcore.year import (
    DAY_NUMBERS,
    DAYS_IN_MONTH,
    MONTH_LABELS,
    MONTH_NAMES,
    MONTH_START,
    date_label,
)
from solarui.analysis import Analysis
from solarui.phrases import Units, percent, plane
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import (
    GREEN,
    GREY,
    ORANGE,
    SKY,
    bars,
    columns_chart,
    figure,
    line,
    second_axis,
)

_MONTH_TICKS = {"xaxis_tickvals": MONTH_START + 1, "xaxis_ticktext": MONTH_LABELS}


def sunlight(a: Analysis) -> Section:
    """δ, H0, H, Hd, Hb and K_T."""
    units, climate = Units(a.settings.units), a.climate
    measured = climate.monthly_dhi is not None and (
        a.method in ("hourly", "clear-sky") or a.settings.diffuse in ("", "measured")
    )
    diffuse = "measured" if measured else a.settings.diffuse.replace("measured", "") or "erbs"
    days = mean_days(climate, diffuse)
    dhi, how = days.dhi, "from the data" if measured else f"estimated by {DIFFUSE_LABELS[diffuse]}"
    if not measured and a.has_instants and (a.method == "hourly" or diffuse != a.settings.diffuse):
        beam = a.exposure_by(a.method, "isotropic", shaded=False).components(0, 180).beam.ravel()
        dhi, how = np.maximum(days.ghi - beam, 0), "estimated hour by hour"
    top, ghi, dhi = (x * units.scale for x in (days.extraterrestrial, days.ghi, dhi))
    clearness = np.where(top > 0, days.clearness, np.nan)
    table = Table.of(
        "sunlight",
        "Sunlight on level ground",
        {
            "Month": MONTH_LABELS,
            "Declination δ (°)": (sun.declination(days.day), 1),
            f"Above the air H0 ({units.daily})": (top, 2),
            f"Global H ({units.daily})": (ghi, 2),
            f"Diffuse Hd ({units.daily})": (dhi, 2),
            f"Beam Hb ({units.daily})": (ghi - dhi, 2),
            "Clearness K_T": (clearness, 3),
        },
    )
    traces = [
        bars(MONTH_LABELS, ghi - dhi, ORANGE, name="Beam Hb"),
        bars(MONTH_LABELS, dhi, SKY, name="Diffuse Hd"),
        line(MONTH_LABELS, top, "Above the air H0", GREY),
    ]
    chart = figure(
        traces,
        "Month",
        f"Irradiation ({units.daily})",
        barmode="stack",
        hovermode="x unified",
        height=360,
    )
    traces = [
        line(MONTH_LABELS, np.minimum(clearness, 1), "Clearness K_T", GREEN, mode="lines+markers"),
        line(MONTH_LABELS, sun.declination(days.day), "Declination δ", GREY, "dash", yaxis="y2"),
    ]
    layout = {"yaxis_range": [0, 1], "yaxis2": second_axis("Declination δ (°)"), "height": 280}
    sky = Chart(
        figure(traces, "Month", "Clearness K_T", **layout),
        table.retitled("clearness", "How clear the sky is, and how far north the sun"),
    )
    return Section(
        f"Level ground gets {units.amount(days.ghi @ DAYS_IN_MONTH)} a year, most in "
        f"{MONTH_NAMES[int(ghi.argmax())]} and least in {MONTH_NAMES[int(ghi.argmin())]}. "
        f"{percent(dhi @ DAYS_IN_MONTH / (ghi @ DAYS_IN_MONTH))} of it is diffuse: light from the "
        "sky rather than straight from the sun.",
        (Chart(chart, table), sky),
        (table,),
        (
            f"The diffuse part is {how}. δ and H0 are for each month's mean day, and K_T is H "
            "over H0.",
        ),
    )


def day_by_day(a: Analysis) -> Section:
    """Daily H_T and its ratio to H through the year."""
    units, best, days = Units(a.settings.units), a.best, year_of_days(a.climate)
    tilted = daily_irradiation(
        a.climate.latitude, days, np.array([best.tilt]), best.azimuth, np.array(a.albedo)
    )[:, 0]
    lit = has_a_ratio(days)
    ratio = tilted / np.where(lit, days.ghi, np.nan)
    level, panel = f"Level H ({units.daily})", f"Panel H_T ({units.daily})"
    first = {"Day of the year": DAY_NUMBERS, "Date": [date_label(day) for day in range(365)]}
    light = Table.of(
        "daily-light",
        "Light day by day",
        {**first, level: (days.ghi * units.scale, 2), panel: (tilted * units.scale, 2)},
    )
    ratios = Table.of(
        "daily-ratio",
        "Transposition ratio and clearness day by day",
        {
            **first,
            "Panel over level H_T/H": (ratio, 3),
            "Clearness K_T": (np.where(lit, days.clearness, np.nan), 3),
        },
    )
    twilight = "It overstates the beam of the darkest winter days, so they are given no ratio."
    smooth = (
        "The data is monthly, so the days follow a smooth curve. Upload or paste daily values to "
        "see real ones."
    )
    return Section(
        f"At {plane(best.tilt, best.azimuth)}, a day's light is {np.nanmin(ratio):.2f} to "
        f"{np.nanmax(ratio):.2f} times that on level ground, and {np.nanmean(ratio):.3f} times on "
        "average.",
        (
            columns_chart(light, [level, panel], f"Irradiation ({units.daily})", **_MONTH_TICKS),
            columns_chart(ratios, list(ratios.frame.columns[2:]), "Ratio", **_MONTH_TICKS),
        ),
        notes=(
            "This is daily Liu–Jordan in an open field, as in Umoette et al., whichever method "
            "the rest uses.",
            *[twilight] * bool((~lit & (days.ghi > 0)).any()),
            *[smooth] * (a.climate.resolution == "monthly"),
        ),
    )


def one_clear_day(a: Analysis, day: date = date(2001, 3, 21), clock: bool = False) -> Section:
    """The clear sky's beam, diffuse and reflected light through a day."""
    best, climate = a.best, a.climate
    number = int(MONTH_START[day.month - 1]) + min(day.day, int(DAYS_IN_MONTH[day.month - 1]))
    hours = np.arange(0, 24.01, 0.25)
    lead = float(sun.solar_time_lead(number, climate.longitude or 0, a.utc_offset)) * clock
    light = clear_day(
        climate.latitude, number, hours + lead, best.tilt, best.azimuth, a.albedo, a.haze
    )
    parts = {
        "Total": light.total,
        "Beam": light.beam,
        "Diffuse": light.diffuse,
        "Reflected": light.reflected,
    }
    table = Table.of(
        "clear-day",
        f"A clear {date_label(number - 1)} on the panel",
        {
            f"Clock time, UTC{a.utc_offset:+g} (h)" if clock else "Solar time (h)": (hours, 2),
            **{f"{name} (W/m²)": (values, 0) for name, values in parts.items()},
        },
    )
    total = Units(a.settings.units).amount(float(light.total.sum()) / 4000)
    return Section(
        f"A cloudless {date_label(number - 1)} gives a panel at {plane(best.tilt, best.azimuth)} "
        f"{total}, peaking at {light.total.max():.0f} W/m².",
        (columns_chart(table, list(table.frame.columns[1:]), "Irradiance (W/m²)", xaxis_dtick=3),),
        notes=(
            "This is the clear-sky model of Kadhim et al. (2023) in an open field, not the "
            "site's weather.",
        ),
    )


def preview(climate: Climate, units: Units) -> Table:
    """What was understood from a file, as one row of months."""
    rows = {"Global": climate.monthly_ghi, "Diffuse": climate.monthly_dhi}
    found = {name: values * units.scale for name, values in rows.items() if values is not None}
    by_month = np.transpose(list(found.values()))
    return Table.of(
        "preview",
        "What was understood",
        {
            units.daily: list(found),
            **{label: (row, 2) for label, row in zip(MONTH_LABELS, by_month, strict=True)},
        },
    )


VIEWS: dict[str, View] = {
    "Sunlight by month": sunlight,
    "Day by day": day_by_day,
    "A clear day": one_clear_day,
}

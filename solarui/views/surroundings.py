"""The Your roof page: the horizon, the rows and the ground."""

from dataclasses import replace

import numpy as np

from solarcore import sun
from solarcore.decisions.comparisons import by_spacing
from solarcore.year import MONTH_LABELS, date_label
from solarui.analysis import Analysis
from solarui.phrases import Units, best_plane_words, gain, percent
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import (
    GREY,
    MONTH_COLOURS,
    RED,
    columns_chart,
    compass_axis,
    figure,
    line,
    points,
)
from solarui.views.monthly import tilts_of

#: The sun's path is drawn for the solstices and an equinox: (day number, month index).
_PATHS = ((172, 5), (80, 2), (355, 11))


def skyline(a: Analysis) -> Section:
    """The horizon over the sun's paths."""
    latitude = a.climate.latitude
    first = sun.equator_azimuth(latitude) - 180
    bearings = first + np.arange(0, 360.1, 0.5)
    heights = a.horizon.elevation(bearings % 360)
    hover = {"hovertemplate": "Bearing %{customdata:.0f}°, height %{y:.1f}°"}
    traces = [
        line(bearings, heights, "Horizon", GREY, fill="tozeroy", customdata=bearings % 360, **hover)
    ]
    rows = [("Horizon", bearings[:-1] % 360, heights[:-1])]
    for day, month in _PATHS:
        azimuth, height = sun.bearing_and_elevation(
            *sun.direction(latitude, day, np.arange(-179.0, 180, 2))
        )
        x, name = (azimuth - first) % 360 + first, f"Sun, {date_label(day - 1)}"
        broken = (height < -2) | (np.abs(np.diff(x, prepend=x[0])) > 180)
        traces.append(
            line(
                x,
                np.where(broken, np.nan, height),
                name,
                MONTH_COLOURS[month],
                customdata=azimuth,
                **hover,
            )
        )
        rows.append((name, azimuth[height > 0], height[height > 0]))
    table = Table.of(
        "horizon",
        "Your horizon and the sun's paths",
        {
            "Line": np.concatenate([[name] * x.size for name, x, _ in rows if x.size]),
            "Azimuth (°)": (np.concatenate([x for _, x, _ in rows]), 1),
            "Elevation (°)": (np.concatenate([y for _, _, y in rows]), 1),
        },
    )
    finding = "The horizon is open. Add hills, trees or buildings to see what they cost."
    if not a.horizon.is_level:
        finding = "The horizon is drawn, but this method cannot take it."
        if a.has_instants:
            clear = Analysis(replace(a.settings, horizon="", obstacles=()), a.own)
            finding = (
                "The horizon costs "
                f"{percent(-gain(a.ideal.irradiation, clear.ideal.irradiation))} of the year's "
                f"light. The best plane is {best_plane_words(a.best)}; with an open horizon it is "
                f"{best_plane_words(clear.best)}."
            )
    chart = figure(
        traces,
        "Compass bearing",
        "Height above level (°)",
        yaxis_range=[0, 90],
        **compass_axis(first),
    )
    return Section(
        finding,
        (Chart(chart, table),),
        notes=(
            "The horizon hides the sun, the bright sky around it, and its own share of the rest "
            "of the sky. It reflects as the ground does.",
        ),
    )


def rows(a: Analysis) -> Section:
    """The best tilt against the spacing of rows."""
    units, cover = Units(a.settings.units), a.settings.ground_cover
    azimuth = a.ideal.azimuth if a.chosen_azimuth is None else a.chosen_azimuth
    optima = by_spacing(a.exposure, azimuth, a.search_for("total"))
    alone = optima[0]
    losses = [
        -100 * gain(best.yearly_irradiation, alone.yearly_irradiation) for best in optima.values()
    ]
    table = Table.of(
        "row-spacing",
        "Best tilt against row spacing",
        {
            "Ground cover ratio (0 is a single row)": list(optima),
            "Best tilt β_opt (°)": [best.tilt for best in optima.values()],
            f"Year ({units.total})": (
                [best.yearly_irradiation * units.scale for best in optima.values()],
                0,
            ),
            "Loss against a single row (%)": (losses, 1),
        },
    )
    chart = columns_chart(table, ["Best tilt β_opt (°)"], "Best tilt β_opt (°)", height=340)
    best = optima[cover or 0.4]
    if cover:
        chart.figure.add_trace(points([cover], [best.tilt], "Your rows", RED, "star", 16))
    return Section(
        f"{'Your rows, at' if cover else 'For example, rows at'} a ground cover of "
        f"{cover or 0.4:.2f}{',' if cover else ''} do best at {best.tilt:g}° and lose "
        f"{percent(-gain(best.yearly_irradiation, alone.yearly_irradiation))} to each other. A "
        f"single row does best at {alone.tilt:g}°.",
        (chart,),
        (table,),
        (
            "These tilts are for the year's light, with rows many and long on level ground. "
            "Shade also unbalances a string's cells, which is left out and favours flatter tilts.",
        ),
    )


def ground(a: Analysis) -> Section:
    """Albedo by month, and what it does to the monthly tilts."""
    usual = Analysis(replace(a.settings, albedo=0.2, albedo_months=""), a.own)
    table = Table.of(
        "albedo",
        "Best tilt by month on this ground",
        {
            "Month": MONTH_LABELS,
            "Albedo": (a.albedo, 2),
            "On this ground (°)": tilts_of(a.monthly),
            "At an albedo of 0.2 (°)": tilts_of(usual.monthly),
        },
    )
    change = gain(a.ideal.irradiation, usual.ideal.irradiation)
    finding = (
        "Albedo is the share of light that the ground reflects. Grass gives 0.2; snow gives far "
        "more, and rewards steeper panels."
    )
    if a.albedo != usual.albedo:
        tilt = (
            "the same best tilt"
            if a.best.tilt == usual.best.tilt
            else f"a best tilt of {a.best.tilt:g}° against {usual.best.tilt:g}°"
        )
        finding = (
            f"This ground gives {percent(abs(change))} {'less' if change < 0 else 'more'} light "
            f"than grass, and {tilt}."
        )
    return Section(
        finding,
        (columns_chart(table, list(table.frame.columns[2:]), "Best tilt β_opt (°)", height=340),),
        (table,),
    )


VIEWS: dict[str, View] = {"Horizon": skyline, "Rows": rows, "Ground": ground}
